find_package(rapidcheck REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(properties ${sources})
target_link_libraries(properties PRIVATE touchstone_impl rapidcheck)
set_target_properties(properties PROPERTIES UNITY_BUILD_BATCH_SIZE 0)

include(crypto.cmake)
foreach(suite bba gc ba algorand1 algorand2 sleepy sleepy-adaptive instant-committee instant-gradecast
    instant-bba instant-gc instant vdf-consensus clock-sync psync-bba clock-sync-sublinear psync-bba-sublinear
    yabba freeze wba enig-hbd enig-sps ghost justifications ${crypto_suites})
  add_test(NAME properties.${suite} COMMAND properties ${suite})
  if(TOUCHSTONE_SANITIZE)
    set_tests_properties(properties.${suite} PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1 max_success=60")
  endif()
endforeach()

# The suites must be able to fail.
add_test(NAME properties.finds-fault-1 COMMAND properties --as-published bba)
set_tests_properties(properties.finds-fault-1 PROPERTIES PASS_REGULAR_EXPRESSION "bba violates theorem-3.1")
add_test(NAME properties.finds-fault-25 COMMAND properties --as-published justifications)
set_tests_properties(properties.finds-fault-25 PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1 max_success=300 noshrink=1"
  PASS_REGULAR_EXPRESSION "after\\[i\\] >= before")
