//! Tests `UnifiedHeap` through its public interface. The tests of its structure are in `src/heap`.

#![cfg_attr(target_os = "none", no_std, no_main)]
#![cfg(not(target_os = "none"))]

mod comparisons;
mod faults;
mod interface;
mod memory;
mod model;

use model::order_by_cmp;
