find_package(Boost REQUIRED COMPONENTS unit_test_framework)
find_package(benchmark REQUIRED)

add_library(test_support STATIC support.cpp)
target_link_libraries(test_support PUBLIC touchstone_impl Boost::unit_test_framework)
target_compile_definitions(test_support PRIVATE TOUCHSTONE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# Each NAME_test.cpp holds the suite NAME.
file(GLOB suites CONFIGURE_DEPENDS *_test.cpp)
add_executable(unit_tests main.cpp ${suites})
target_link_libraries(unit_tests PRIVATE test_support)
touchstone_precompile(unit_tests <filesystem> <boost/test/unit_test.hpp> <nlohmann/json.hpp>)
# Suites use different papers' namespaces, so in a unity build each gets a namespace of its own, after all headers.
set(includes "")
foreach(path IN LISTS suites)
  file(STRINGS ${path} lines REGEX "^#include")
  list(APPEND includes ${lines})
endforeach()
list(REMOVE_DUPLICATES includes)
list(JOIN includes "\n" includes)
file(CONFIGURE OUTPUT suite_headers.hpp CONTENT "#pragma once\n${includes}\n")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${suites})
set_target_properties(unit_tests PROPERTIES
  UNITY_BUILD_BATCH_SIZE 10
  UNITY_BUILD_UNIQUE_ID SUITE_SCOPE
  UNITY_BUILD_CODE_BEFORE_INCLUDE "#include \"${CMAKE_CURRENT_BINARY_DIR}/suite_headers.hpp\"\nnamespace SUITE_SCOPE {"
  UNITY_BUILD_CODE_AFTER_INCLUDE "}")
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
# The suites need no optimizing. The libraries are linked first, so that their copies of inline functions are the ones kept.
target_compile_options(unit_tests PRIVATE -O0 $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
target_link_options(unit_tests PRIVATE
  "LINKER:--whole-archive,$<TARGET_FILE:touchstone_impl>,$<TARGET_FILE:touchstone_spec>,--no-whole-archive")
foreach(path IN LISTS suites)
  cmake_path(GET path STEM name)
  string(REGEX REPLACE "_test$" "" name ${name})
  add_test(NAME ${name} COMMAND unit_tests --run_test=${name})
endforeach()
set_tests_properties(scenarios private_chain PROPERTIES LABELS campaigns COST 100)

# The suites above take the fastest code path, or each path by name. These go through the setting.
add_test(NAME portable-path COMMAND unit_tests --run_test=fast_crypto/a_code_path* --run_test=traces)
set_tests_properties(portable-path PROPERTIES ENVIRONMENT TOUCHSTONE_CODE_PATH=portable)
add_test(NAME unknown-path COMMAND touchstone call rsa.square modulus=07 x=02 iterations=1)
set_tests_properties(unknown-path PROPERTIES
  ENVIRONMENT TOUCHSTONE_CODE_PATH=avx2 PASS_REGULAR_EXPRESSION "TOUCHSTONE_CODE_PATH: unknown code path 'avx2'")

add_executable(shared_data_tests main.cpp shared_data/shared_data.cpp shared_data/chia_proofs.cpp)
target_link_libraries(shared_data_tests PRIVATE test_support)
add_test(NAME shared_data COMMAND shared_data_tests)
set_tests_properties(shared_data PROPERTIES SKIP_RETURN_CODE 77)

add_subdirectory(secrets)

add_executable(benchmarks bench/simulation.cpp bench/cryptography.cpp)
target_link_libraries(benchmarks PRIVATE touchstone_impl benchmark::benchmark_main)
set_target_properties(benchmarks PROPERTIES EXCLUDE_FROM_ALL ${TOUCHSTONE_SANITIZE})
