if(NOT TOUCHSTONE_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)  # libFuzzer wants some coverage, even to replay.
endif()

# Each folder of corpus/ names a target: a file of that name, a reader that readers.cpp knows, or else a protocol.
set(readers trace-file scenario-file stake-file report-file checkpoint-file line-protocol)
foreach(harness readers protocol)
  add_library(harness_${harness} OBJECT ${harness}.cpp)
  target_link_libraries(harness_${harness} PUBLIC touchstone_impl)
  set_target_properties(harness_${harness} PROPERTIES UNITY_BUILD OFF)
endforeach()

add_custom_target(fuzzers)
file(GLOB corpora CONFIGURE_DEPENDS LIST_DIRECTORIES true corpus/*)
foreach(corpus IN LISTS corpora)
  cmake_path(GET corpus FILENAME name)
  file(CONFIGURE OUTPUT name-${name}.cpp CONTENT "const char* fuzz_target() { return \"${name}\"; }\n")
  add_executable(fuzz-${name} ${CMAKE_CURRENT_BINARY_DIR}/name-${name}.cpp)
  string(REPLACE "-" "_" own_harness ${name}.cpp)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${own_harness})
    target_sources(fuzz-${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR}/${own_harness})
    target_link_libraries(fuzz-${name} PRIVATE touchstone_impl)
  elseif(name IN_LIST readers)
    target_link_libraries(fuzz-${name} PRIVATE harness_readers)
  else()
    target_link_libraries(fuzz-${name} PRIVATE harness_protocol)
  endif()
  set_target_properties(fuzz-${name} PROPERTIES UNITY_BUILD OFF)
  target_link_options(fuzz-${name} PRIVATE ${TOUCHSTONE_FUZZ_ENGINE})
  add_dependencies(fuzzers fuzz-${name})
  add_test(NAME corpus.${name} COMMAND fuzz-${name} -runs=0 ${corpus})
endforeach()

# The harness must be able to fail.
add_test(NAME fuzz.finds-fault-1 COMMAND fuzz-bba -seed=1 -runs=100000)
set_tests_properties(fuzz.finds-fault-1 PROPERTIES
  ENVIRONMENT TOUCHSTONE_SCENARIO=bba-small-quorum PASS_REGULAR_EXPRESSION "bba violates theorem-3.1")
