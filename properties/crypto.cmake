set(crypto_suites sortition delay-proofs)
