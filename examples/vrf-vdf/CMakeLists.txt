cmake_minimum_required(VERSION 3.25)
project(VrfVdf LANGUAGES CXX)

find_package(Touchstone 0.1 REQUIRED)
add_executable(beacon beacon.cpp)
target_link_libraries(beacon PRIVATE Touchstone::Touchstone)
