# Builds the sample library, and tests adapter.py against it.
find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)

set(reference crypto/ecvrf crypto/ed25519 crypto/edwards25519 crypto/hash crypto/hash_to_curve model/bytes model/text)
list(TRANSFORM reference REPLACE ".+" ${PROJECT_SOURCE_DIR}/spec/\\0.cpp)
add_library(sample_vrf MODULE ${CMAKE_CURRENT_LIST_DIR}/sample_library.cpp ${reference})
target_include_directories(sample_vrf PRIVATE ${PROJECT_SOURCE_DIR})
target_link_libraries(sample_vrf PRIVATE Boost::headers PkgConfig::gmp PkgConfig::sodium)
touchstone_warnings(sample_vrf)
# Python cannot load a library that needs a sanitizer's runtime.
target_compile_options(sample_vrf PRIVATE -fno-sanitize=all)
target_link_options(sample_vrf PRIVATE -fno-sanitize=all)

set(adapter ${Python3_EXECUTABLE} ${CMAKE_CURRENT_LIST_DIR}/adapter.py $<TARGET_FILE:sample_vrf>)
foreach(op prove verify verify_many)
  add_test(NAME vrf-library.${op} COMMAND touchstone diff vrf.${op} --suite draft03 --cases 6 -- ${adapter})
endforeach()
