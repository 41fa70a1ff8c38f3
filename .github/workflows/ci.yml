# All the work is in the scripts of ci/, so that any of it can be repeated by hand.
name: CI

on:
  push:
    branches: [main]
  pull_request:
  schedule:
    - cron: "17 2 * * *"
  workflow_dispatch:

permissions:
  contents: read

env:
  # In a container the checkout belongs to another user, and git would refuse to read it.
  GIT_CONFIG_COUNT: 1
  GIT_CONFIG_KEY_0: safe.directory
  GIT_CONFIG_VALUE_0: "*"

jobs:
  test:
    if: github.event_name != 'schedule'
    runs-on: ubuntu-latest
    container: buildpack-deps:bookworm-scm  # Debian 12 with git, which the checkout and ci/lint need.
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - run: ci/deps build test browser
      # CI=true would require ../shared, which is no part of the repository.
      - run: CI=false ci/test
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: violations
          path: build/violations
          if-no-files-found: ignore

  lint:
    if: github.event_name != 'schedule'
    runs-on: ubuntu-latest
    container: buildpack-deps:bookworm-scm
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v4
      - run: ci/lint

  fuzz:
    if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    container: buildpack-deps:bookworm-scm
    timeout-minutes: 150
    steps:
      - uses: actions/checkout@v4
      # A cache cannot be changed, so each night stores its own and starts from the latest.
      - uses: actions/cache/restore@v4
        with:
          path: build/corpus
          key: corpus-${{ github.run_id }}-${{ github.run_attempt }}
          restore-keys: corpus-
      - run: ci/fuzz --time 1h
      - if: always()
        uses: actions/cache/save@v4
        with:
          path: build/corpus
          key: corpus-${{ github.run_id }}-${{ github.run_attempt }}
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: findings
          path: build/findings

  soak:
    if: github.event_name == 'schedule' || github.event_name == 'workflow_dispatch'
    runs-on: ubuntu-latest
    container: buildpack-deps:bookworm-scm
    timeout-minutes: 90
    steps:
      - uses: actions/checkout@v4
      - run: ci/deps build test
      - run: ci/soak --time 30m
      - if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: soak
          path: build/soak
