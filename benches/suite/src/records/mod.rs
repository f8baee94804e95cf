//! What the measuring programs report to xtask, a line of JSON each. Both ends use these types.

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
