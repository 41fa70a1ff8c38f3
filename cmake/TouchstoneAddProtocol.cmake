cmake_policy(VERSION 3.25)
include(CheckCXXSourceCompiles)

function(_touchstone_check_libfuzzer)
  set(CMAKE_REQUIRED_FLAGS -fsanitize=fuzzer)
  check_cxx_source_compiles([[extern "C" int LLVMFuzzerTestOneInput(const char*, unsigned long) { return 0; }]]
    Touchstone_HAS_LIBFUZZER)
endfunction()

# touchstone_add_protocol(NAME SOURCES file... [LIBRARIES library...])
#
# The sources define touchstone::user_protocol. This makes the program NAME and the libFuzzer target fuzz-NAME.
function(touchstone_add_protocol name)
  cmake_parse_arguments(PARSE_ARGV 1 given "" "" "SOURCES;LIBRARIES")
  if(NOT given_SOURCES OR given_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "usage: touchstone_add_protocol(NAME SOURCES file... [LIBRARIES library...])")
  endif()

  # Nothing refers to the part of an entry point that registers the protocol, so it must be linked whole.
  add_executable(${name} ${given_SOURCES})
  target_link_libraries(${name} PRIVATE "$<LINK_LIBRARY:WHOLE_ARCHIVE,Touchstone::_program>" ${given_LIBRARIES})

  _touchstone_check_libfuzzer()
  if(NOT Touchstone_HAS_LIBFUZZER)
    add_custom_target(fuzz-${name}
      COMMAND ${CMAKE_COMMAND} -E echo "error: fuzz-${name} needs libFuzzer, which ${CMAKE_CXX_COMPILER} lacks."
        "Configure another folder with Clang, such as with -DCMAKE_CXX_COMPILER=clang++-19."
      COMMAND ${CMAKE_COMMAND} -E false
      VERBATIM)
    return()
  endif()
  add_executable(fuzz-${name} ${given_SOURCES})
  target_link_libraries(fuzz-${name} PRIVATE "$<LINK_LIBRARY:WHOLE_ARCHIVE,Touchstone::_fuzzer>" ${given_LIBRARIES})
  target_compile_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
  target_link_options(fuzz-${name} PRIVATE -fsanitize=fuzzer)
endfunction()
