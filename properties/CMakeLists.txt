find_package(rapidcheck REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(properties ${sources})
target_link_libraries(properties PRIVATE touchstone_impl rapidcheck)

foreach(suite bba gc ba algorand1 algorand2 sleepy sleepy-adaptive instant-committee instant-gradecast
    instant-bba instant-gc instant sortition)
  add_test(NAME properties.${suite} COMMAND properties ${suite})
endforeach()

# The suites must be able to fail.
add_test(NAME properties.finds-fault-1 COMMAND properties --as-published bba)
set_tests_properties(properties.finds-fault-1 PROPERTIES PASS_REGULAR_EXPRESSION "bba violates theorem-3.1")
