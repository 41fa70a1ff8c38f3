# Programs written against release 0.1. Every later release must build and run them as they are: add, and never edit.
cmake_minimum_required(VERSION 3.25)
project(Promised LANGUAGES CXX)

find_package(Touchstone 0.1 REQUIRED)
find_package(Touchstone REQUIRED)  # As a second part of one project would.

add_library(settings INTERFACE)
target_compile_definitions(settings INTERFACE PROMISED_ID="pledge")
target_compile_options(settings INTERFACE -Wall -Wextra -Wconversion -Werror)
touchstone_add_protocol(pledge SOURCES pledge.cpp LIBRARIES settings)

add_executable(answers answers.cpp)
target_link_libraries(answers PRIVATE Touchstone::Touchstone settings)
