touchstone_library(touchstone_spec)
target_link_libraries(touchstone_spec PUBLIC Boost::headers PkgConfig::gmp PkgConfig::sodium)
touchstone_precompile(touchstone_spec)
