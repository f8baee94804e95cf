//! Everything that can be worked out from the graph alone, before any comparison.

mod action;
mod bounds;
mod build;
mod columns;
mod components;
mod cover;
mod cuts;
mod expected;
mod fixed;
#[cfg(feature = "alloc")]
pub(crate) mod growable;
mod huffman;
mod masks;
mod parts;
mod program;
mod reduction;
mod schedule;
mod subgraph;
mod tables;
#[cfg(all(test, not(target_os = "none")))]
mod tests;
mod topology;

pub(crate) use action::{Action, Source};
pub use bounds::Bounds;
pub use fixed::{Plan, Planner};
pub(crate) use program::Program;
pub(crate) use tables::{Record, Tables, is_sparse};

/// The methods and traits that the fixed and the growable plan share.
macro_rules! plan_interface {
    (impl[$($generics:tt)*] $plan:ty, $word:ty) => {
        impl<$($generics)*> $plan {
            /// The number of vertices, and so of items in each sort. O(1).
            #[must_use]
            pub const fn len(&self) -> usize {
                self.header().vertices
            }

            /// Whether there is no vertex. O(1).
            #[must_use]
            pub const fn is_empty(&self) -> bool {
                self.len() == 0
            }

            /// The number of vertices on a longest path of the graph. O(1).
            #[must_use]
            pub const fn longest_path_len(&self) -> usize {
                self.header().longest_path_len
            }

            #[inline(always)]
            const fn header(&self) -> super::program::Header {
                super::program::Header::read(match *self.program.as_slice() {
                    [a, b, c, d, ..] => [a as usize, b as usize, c as usize, d as usize],
                    [short, ..] => [short as usize, 0, 0, 0],
                    [] => [0; 4],
                })
            }

            #[inline(always)]
            pub(crate) fn tables(&self) -> Option<Tables<'_, $word>> {
                Tables::new(self.header(), &self.layout, &self.records, &self.program)
            }
        }

        impl<$($generics)*> Default for $plan {
            fn default() -> Self {
                Self::new()
            }
        }

        impl<$($generics)*> core::fmt::Debug for $plan {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct("Plan")
                    .field("len", &self.len())
                    .field("longest_path_len", &self.longest_path_len())
                    .finish_non_exhaustive()
            }
        }

        #[cfg(feature = "defmt")]
        impl<$($generics)*> defmt::Format for $plan {
            fn format(&self, f: defmt::Formatter<'_>) {
                defmt::write!(
                    f,
                    "Plan {{ len: {=usize}, longest_path_len: {=usize}, .. }}",
                    self.len(),
                    self.longest_path_len()
                );
            }
        }
    };
}
use plan_interface;
