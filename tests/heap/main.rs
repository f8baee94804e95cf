//! Tests `UnifiedHeap` through its public interface. The tests of its structure are in `src/heap`.

#![cfg_attr(target_os = "none", no_std, no_main)]
#![cfg(not(target_os = "none"))]

mod comparisons;
mod faults;
mod interface;
mod memory;
mod model;

/// Implements `PartialOrd`, `PartialEq` and `Eq` through `Ord::cmp`.
macro_rules! order_by_cmp {
    ($item:ty) => {
        impl PartialOrd for $item {
            fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
                Some(self.cmp(other))
            }
        }

        impl PartialEq for $item {
            fn eq(&self, other: &Self) -> bool {
                self.cmp(other).is_eq()
            }
        }

        impl Eq for $item {}
    };
}
use order_by_cmp;
