//! The methods and traits that the fixed and the growable plan share.

/// Implements the shared methods and traits for one plan type. It is a macro because the methods are `const`, and those
/// of a trait cannot be.
macro_rules! plan_interface {
    (impl[$($generics:tt)*] $plan:ty, $word:ty) => {
        impl<$($generics)*> $plan {
            /// The number of vertices, which is also the number of items in each sort. O(1).
            #[must_use]
            pub const fn len(&self) -> usize {
                self.header().vertices
            }

            /// Whether the plan has no vertices. O(1).
            #[must_use]
            pub const fn is_empty(&self) -> bool {
                self.len() == 0
            }

            /// The number of vertices on a longest path of the graph. The order of these items is already known. O(1).
            #[must_use]
            pub const fn longest_path_len(&self) -> usize {
                self.header().longest_path_len
            }

            #[inline(always)]
            const fn header(&self) -> super::format::Header {
                super::format::Header::read(match *self.program.as_slice() {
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
pub(super) use plan_interface;
