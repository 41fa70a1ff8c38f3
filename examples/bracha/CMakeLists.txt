cmake_minimum_required(VERSION 3.25)
project(Bracha LANGUAGES CXX)

find_package(Touchstone 0.1 REQUIRED)
# The program `bracha`, and with Clang also `fuzz-bracha`.
touchstone_add_protocol(bracha SOURCES bracha.cpp)
