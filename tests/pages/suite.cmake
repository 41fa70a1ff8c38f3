# `view` and `check --html`, as a user runs them. Without Chromium the second suite is skipped, unless CI is true.
find_program(python python3 HINTS /usr/bin REQUIRED)

function(touchstone_page_suite name)
  add_test(NAME pages.${name} COMMAND ${python} -B ${CMAKE_CURRENT_LIST_DIR}/test_${name}.py ${ARGN})
  set_tests_properties(pages.${name} PROPERTIES ENVIRONMENT TOUCHSTONE=$<TARGET_FILE:touchstone> SKIP_RETURN_CODE 77)
endfunction()

if(TOUCHSTONE_SANITIZE)
  touchstone_page_suite(files -kevery_protocol_has_a_page)
else()
  touchstone_page_suite(files)
  touchstone_page_suite(browser)
endif()
