set(crypto_suites sortition delay-proofs)

# Each layer gets as many cases as it can run in about half a second.
set(layers field scalar hash point vrf ring gcd form form-encoding vdf)
set(layer_cases 1000 1000 300 100 100 1000 1000 1000 500 60)
foreach(layer cases IN ZIP_LISTS layers layer_cases)
  add_test(NAME properties.fast-${layer} COMMAND properties fast-${layer})
  set_tests_properties(properties.fast-${layer} PROPERTIES ENVIRONMENT "RC_PARAMS=seed=1 max_success=${cases}")
endforeach()
