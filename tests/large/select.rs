//! Selection among many items, or large ones.
