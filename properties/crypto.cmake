set(crypto_suites sortition)
