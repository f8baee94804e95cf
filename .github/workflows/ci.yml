name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    runs-on: ubuntu-latest
    # Debian 12, the only system tested, with rustup. The cycle model needs its QEMU 7.2, and the code
    # sizes in benches/baseline.tsv were recorded with Rust 1.95.
    container: rust:1.95-bookworm
    timeout-minutes: 120
    steps:
      - uses: actions/checkout@v4
      # The container runs as root, which does not own the checkout.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: rustup component add rustfmt clippy
      # This installs the Rust targets, QEMU, Node.js and Valgrind itself.
      - run: .ci/run
