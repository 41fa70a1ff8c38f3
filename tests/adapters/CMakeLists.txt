# These run the program as a user does, against other programs. Debian's own Python has the package jsonschema.
find_program(python python3 HINTS /usr/bin REQUIRED)

# The sanitizers see every protocol's nodes once.
set(protocols_cases $<$<BOOL:${TOUCHSTONE_SANITIZE}>:-ksilent_adversary>)
foreach(suite protocols failures)
  add_test(NAME adapters.${suite} COMMAND ${python} -B ${CMAKE_CURRENT_LIST_DIR}/test_${suite}.py ${${suite}_cases} COMMAND_EXPAND_LISTS)
  set_tests_properties(adapters.${suite} PROPERTIES ENVIRONMENT TOUCHSTONE=$<TARGET_FILE:touchstone>)
endforeach()
if(NOT TOUCHSTONE_SANITIZE)
  add_test(NAME example-nodes COMMAND ${python} -B ${PROJECT_SOURCE_DIR}/tests/examples/test_nodes.py $<TARGET_FILE:touchstone>)
endif()
