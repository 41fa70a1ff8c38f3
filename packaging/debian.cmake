set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME touchstone)
set(CPACK_PACKAGE_CONTACT "Touchstone maintainers" CACHE STRING "The Maintainer field of the .deb")
set(CPACK_PACKAGE_VENDOR "")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "executable specification of proof-of-stake consensus papers")
set(CPACK_PACKAGE_DESCRIPTION [[
Simulates consensus protocols under attack and checks their papers' theorems.
The package also has a C++20 library with a VRF, VDFs and the means to check a
protocol of your own. It is a reference and a test tool, and its cryptography
is unaudited.]])
set(CPACK_STRIP_FILES ON)
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/finish_staging.cmake)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_SOURCE_IGNORE_FILES "/\\.git(/|$)" "/build/" "/touchstone-out/")

set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_COMPRESSION_TYPE zstd)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# The headers include Boost's, and TouchstoneConfig.cmake links the rest.
set(CPACK_DEBIAN_PACKAGE_DEPENDS
  "libboost-dev, libfmt-dev, libgmp-dev, libmpfr-dev, libsodium-dev, libtomlplusplus-dev, libz3-dev")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "bash-completion, clang-19, cmake (>= 3.25), g++ (>= 4:12), libclang-rt-19-dev, man-db")

include(CPack)
