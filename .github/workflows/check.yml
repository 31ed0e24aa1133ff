# Runs the linters, every test and the proofs. For main, pages.yml calls this before it publishes.
name: Check

on:
  pull_request:
  push:
    branches-ignore: [main]
  workflow_call:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # As root on Debian, the scripts install the browsers, Spin, Graphviz, TeX and Coq themselves.
    container:
      image: rust:1.95-bookworm
      options: --init --shm-size=2g
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-node@v7
        with:
          node-version: 20
          cache: npm
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: .ci/run
