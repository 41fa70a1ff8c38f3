# These run the program as a user does, with real signals and files.
find_program(python python3 HINTS /usr/bin REQUIRED)

foreach(suite merge resume files cluster help)
  add_test(NAME campaigns.${suite} COMMAND ${python} -B ${CMAKE_CURRENT_LIST_DIR}/test_${suite}.py)
  set_tests_properties(campaigns.${suite} PROPERTIES TIMEOUT 600 ENVIRONMENT TOUCHSTONE=$<TARGET_FILE:touchstone>)
endforeach()
# Under the sanitizers, the default suite's runs and the examples' searches would take minutes.
if(TOUCHSTONE_SANITIZE)
  set_property(TEST campaigns.merge campaigns.resume campaigns.help APPEND PROPERTY ENVIRONMENT TOUCHSTONE_SLOW=1)
endif()
