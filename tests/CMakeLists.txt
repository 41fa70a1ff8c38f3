find_package(Boost REQUIRED COMPONENTS unit_test_framework)
find_package(benchmark REQUIRED)

add_library(test_support STATIC support.cpp)
target_link_libraries(test_support PUBLIC touchstone_impl Boost::unit_test_framework)
target_compile_definitions(test_support PRIVATE TOUCHSTONE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

# Each NAME_test.cpp holds the suite NAME.
file(GLOB suites CONFIGURE_DEPENDS *_test.cpp)
add_executable(unit_tests main.cpp ${suites})
target_link_libraries(unit_tests PRIVATE test_support)
# Suites use different papers' namespaces, so they stay apart and share a precompiled header. The work that they test is
# in the libraries, so they need no optimizing.
set_target_properties(unit_tests PROPERTIES UNITY_BUILD OFF)
target_precompile_headers(unit_tests PRIVATE support.hpp)
set_source_files_properties(main.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_options(unit_tests PRIVATE -O0)
foreach(path IN LISTS suites)
  cmake_path(GET path STEM name)
  string(REGEX REPLACE "_test$" "" name ${name})
  add_test(NAME ${name} COMMAND unit_tests --run_test=${name})
endforeach()

add_executable(shared_data_tests main.cpp shared_data/shared_data.cpp shared_data/chia_proofs.cpp)
target_link_libraries(shared_data_tests PRIVATE test_support)
add_test(NAME shared_data COMMAND shared_data_tests)
set_tests_properties(shared_data PROPERTIES SKIP_RETURN_CODE 77)

add_executable(benchmarks bench/simulation.cpp)
target_link_libraries(benchmarks PRIVATE touchstone_impl benchmark::benchmark_main)
