# Each folder of corpus/ names a target: a reader if readers.cpp knows the name, and otherwise a protocol.
set(readers trace-file scenario-file stake-file line-protocol)
file(GLOB corpora CONFIGURE_DEPENDS LIST_DIRECTORIES true corpus/*)
foreach(corpus IN LISTS corpora)
  cmake_path(GET corpus FILENAME name)
  if(name IN_LIST readers)
    add_executable(fuzz-${name} readers.cpp)
  else()
    add_executable(fuzz-${name} protocol.cpp)
  endif()
  target_compile_definitions(fuzz-${name} PRIVATE TOUCHSTONE_TARGET="${name}")
  target_link_libraries(fuzz-${name} PRIVATE touchstone_impl)
  target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
  add_test(NAME corpus.${name} COMMAND fuzz-${name} -runs=0 ${corpus})
endforeach()

# The harness must be able to fail.
add_test(NAME fuzz.finds-fault-1 COMMAND fuzz-bba -seed=1 -runs=100000)
set_tests_properties(fuzz.finds-fault-1 PROPERTIES
  ENVIRONMENT TOUCHSTONE_SCENARIO=bba-small-quorum PASS_REGULAR_EXPRESSION "bba violates theorem-3.1")
