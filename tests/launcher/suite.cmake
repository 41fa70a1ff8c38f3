# These test shell scripts, so the sanitizers have nothing to add.
if(NOT TOUCHSTONE_SANITIZE)
  find_program(python python3 HINTS /usr/bin REQUIRED)
  foreach(suite launcher deps)
    add_test(NAME launcher.${suite} COMMAND ${python} -B ${CMAKE_CURRENT_LIST_DIR}/test_${suite}.py)
    set_tests_properties(launcher.${suite} PROPERTIES ENVIRONMENT TOUCHSTONE=$<TARGET_FILE:touchstone>)
  endforeach()
endif()
