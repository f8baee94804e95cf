//! Graphs, keys and peers for the benchmark.
