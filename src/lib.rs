//! Sorting under partial information.

#![no_std]
#![deny(unsafe_code)]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(all(test, not(target_os = "none")))]
extern crate std;

pub mod heap;
mod storage;
