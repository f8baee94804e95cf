//! The records that the measuring programs print for xtask, each as one line of JSON. Both sides
//! use these types.

mod device;
#[cfg(feature = "std")]
mod host;
mod inquiry;
mod new_graph;
pub mod slices;

pub use device::*;
#[cfg(feature = "std")]
pub use host::*;
pub use inquiry::*;
pub use new_graph::*;
