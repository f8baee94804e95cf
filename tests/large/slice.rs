//! Slice sorts of many items, or of large ones.
