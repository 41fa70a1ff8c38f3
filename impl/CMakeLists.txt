find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(toml REQUIRED IMPORTED_TARGET tomlplusplus)
pkg_check_modules(z3 REQUIRED IMPORTED_TARGET z3)

# The stored scenarios are compiled in, so that the program finds them from any folder.
file(GLOB scenarios CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/scenarios/*.toml)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${scenarios})
set(scenario_entries "")
foreach(path IN LISTS scenarios)
  cmake_path(GET path STEM name)
  file(READ ${path} content)
  string(APPEND scenario_entries "{\"${name}\", R\"toml(${content})toml\"},\n")
endforeach()
configure_file(files/stored_scenarios.cpp.in stored_scenarios.cpp @ONLY)

touchstone_library(touchstone_impl)
target_sources(touchstone_impl PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/stored_scenarios.cpp)
include(view/embed.cmake)
target_link_libraries(touchstone_impl
  PUBLIC touchstone_spec Threads::Threads nlohmann_json::nlohmann_json
  PRIVATE CLI11::CLI11 fmt::fmt PkgConfig::toml PkgConfig::z3)
touchstone_precompile(touchstone_impl <chrono> <filesystem> <fmt/core.h> <nlohmann/json.hpp>)
set_source_files_properties(cli/arguments.cpp PROPERTIES COMPILE_DEFINITIONS TOUCHSTONE_VERSION="${PROJECT_VERSION}")

add_executable(touchstone cli/main.cpp)
target_link_libraries(touchstone PRIVATE touchstone_impl)
touchstone_warnings(touchstone)
