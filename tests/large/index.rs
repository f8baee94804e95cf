//! The heap's index trees, which only large heaps build.
