# What `cmake --install` and CPack deliver. docs/installation.md lists it.
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

# The two entry points of a user's protocol.
set(entry ${PROJECT_SOURCE_DIR}/impl/library/entry)
add_library(touchstone_adoption OBJECT EXCLUDE_FROM_ALL ${entry}/adoption.cpp)
add_library(touchstone_program STATIC EXCLUDE_FROM_ALL ${PROJECT_SOURCE_DIR}/impl/cli/main.cpp)
add_library(touchstone_fuzzer STATIC EXCLUDE_FROM_ALL ${entry}/fuzzer.cpp)
foreach(target touchstone_adoption touchstone_program touchstone_fuzzer)
  target_link_libraries(${target} PRIVATE touchstone_impl)
  touchstone_warnings(${target})
  set_target_properties(${target} PROPERTIES UNITY_BUILD OFF)
endforeach()
target_link_libraries(touchstone_program PRIVATE touchstone_adoption)
target_link_libraries(touchstone_fuzzer PRIVATE touchstone_adoption)

# Nobody else could link libraries that need a sanitizer's runtime.
if(TOUCHSTONE_SANITIZE)
  return()
endif()

add_custom_command(OUTPUT touchstone.1
  COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/write-manual $<TARGET_FILE:touchstone> touchstone.1
  DEPENDS touchstone write-manual manual.awk
  VERBATIM)

file(GLOB public_headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/include/touchstone/*.hpp)
file(GLOB model_headers CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/spec/model/*.hpp)
add_custom_command(OUTPUT headers.stamp
  COMMAND ${CMAKE_COMMAND} -Droot=${PROJECT_SOURCE_DIR} -Dstage=${CMAKE_CURRENT_BINARY_DIR}/headers
    -P ${CMAKE_CURRENT_SOURCE_DIR}/stage_headers.cmake
  COMMAND ${CMAKE_COMMAND} -E touch headers.stamp
  DEPENDS stage_headers.cmake ${public_headers} ${model_headers}
  VERBATIM)

add_custom_target(installables ALL DEPENDS touchstone.1 headers.stamp)
add_dependencies(installables touchstone touchstone_program touchstone_fuzzer)

set(library_dir ${CMAKE_INSTALL_LIBDIR}/touchstone)
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/Touchstone)
set(data_dir ${CMAKE_INSTALL_DATADIR}/touchstone)
configure_package_config_file(${PROJECT_SOURCE_DIR}/cmake/TouchstoneConfig.cmake.in TouchstoneConfig.cmake
  INSTALL_DESTINATION ${config_dir} PATH_VARS library_dir CMAKE_INSTALL_INCLUDEDIR)
write_basic_package_version_file(TouchstoneConfigVersion.cmake COMPATIBILITY AnyNewerVersion)

function(touchstone_install_folder from to)
  install(DIRECTORY ${from} DESTINATION ${to} REGEX "/(examples/[^/]+/build|touchstone-out|__pycache__)$" EXCLUDE)
endfunction()

install(TARGETS touchstone)
install(TARGETS touchstone_spec touchstone_impl touchstone_program touchstone_fuzzer ARCHIVE DESTINATION ${library_dir})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/TouchstoneConfig.cmake ${CMAKE_CURRENT_BINARY_DIR}/TouchstoneConfigVersion.cmake
  ${PROJECT_SOURCE_DIR}/cmake/TouchstoneAddProtocol.cmake DESTINATION ${config_dir})
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/touchstone.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions RENAME touchstone)
install(FILES ${PROJECT_SOURCE_DIR}/README.md DESTINATION ${data_dir})
touchstone_install_folder(${CMAKE_CURRENT_BINARY_DIR}/headers/ ${CMAKE_INSTALL_INCLUDEDIR}/touchstone)
touchstone_install_folder(${PROJECT_SOURCE_DIR}/scenarios ${data_dir})
touchstone_install_folder(${PROJECT_SOURCE_DIR}/docs ${data_dir})
foreach(example bracha vrf-vdf bba-python yabba-javascript)
  touchstone_install_folder(${PROJECT_SOURCE_DIR}/examples/${example} ${data_dir}/examples)
endforeach()

include(debian.cmake)
