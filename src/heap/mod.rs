//! A priority queue with the unified bound.
