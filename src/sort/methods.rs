//! Makes the methods of [`Sorter`](super::sorter::Sorter) inherent, so that calling one needs no import.
//!
//! One inner type with aliases cannot do that: a fixed sorter's methods have a generic parameter, the plan's capacity,
//! that a growable one's lack, and callers may spell it out.

macro_rules! impl_sorter {
    (
        impl[$($generics:tt)*] $sorter:ty, $name:literal, $algorithm:ident,
        plan[$($plan_generics:tt)*] $plan:ty, $buffer:ty, $word:ty
    ) => {
        impl<$($generics)* $($plan_generics)*> Sealed<$plan, $buffer> for $sorter {
            #[inline(always)]
            fn vertex_count(plan: &$plan) -> usize {
                plan.len()
            }

            #[inline(always)]
            fn tables(plan: &$plan) -> Option<Tables<'_, $word>> {
                plan.tables()
            }

            #[inline(always)]
            fn buffers(&mut self) -> Buffers<&mut $buffer> {
                self.buffers.as_mut()
            }

            #[inline(always)]
            fn prepare(&mut self, plan: &$plan) -> Result<(), Error> {
                self.make_room(plan)
            }

            #[inline(always)]
            fn sort_first(&mut self, plan: Tables<'_, $word>, count: impl Count, keys: impl Keys) -> Option<usize> {
                $algorithm::sort(plan, &mut self.state, self.buffers.as_mut(), count, keys)
            }

            #[inline(always)]
            fn sort_from(&mut self, plan: Tables<'_, $word>, first_rank: usize, keys: impl Keys) -> Option<usize> {
                $algorithm::sort_from(plan, &mut self.state, self.buffers.as_mut(), first_rank, keys)
            }
        }

        impl<$($generics)* $($plan_generics)*> Sorter<$plan> for $sorter {
            type Buffer = $buffer;
        }

        impl<$($generics)*> $sorter {
            /// Orders `items`, where item `v` is vertex `v` of the plan. The items do not move until
            /// [`Order::permute`]. The cost is the sorter's, given above.
            ///
            /// The sort is stable if every edge goes from a lower to a higher number, as in the four shapes: equal items
            /// stay in slice order. Otherwise they come in one fixed order that keeps every edge, the same for both
            /// sorters. If the items contradict the graph, or their order is not total, the result is still some
            /// permutation.
            ///
            /// # Errors
            ///
            /// [`Error::WrongLength`] unless there is one item per vertex; otherwise as [`sort_by`](Self::sort_by).
            #[inline]
            pub fn sort<'a, T: Ord, $($plan_generics)*>(
                &'a mut self,
                plan: &'a $plan,
                items: &[T],
            ) -> Result<Order<'a, $buffer>, Error> {
                Sorter::sort(self, plan, items)
            }

            /// Like [`sort`](Self::sort), with a comparator that gets two **indices**, not two items. The cost is the same.
            ///
            /// Write `|a, b| keys[a].cmp(&keys[b])`. `|a, b| a.cmp(&b)` compiles too, but compares only the indices.
            ///
            /// # Errors
            ///
            /// [`Error::PlanTooLarge`] from a fixed sorter, or [`Error::OutOfMemory`] from a growable one.
            #[inline]
            pub fn sort_by<'a, $($plan_generics)*>(
                &'a mut self,
                plan: &'a $plan,
                compare_indices: impl FnMut(usize, usize) -> Ordering,
            ) -> Result<Order<'a, $buffer>, Error> {
                Sorter::sort_by(self, plan, compare_indices)
            }

            /// Like [`sort`](Self::sort), by a key of each **item**. `key` is called twice a comparison.
            ///
            /// # Errors
            ///
            /// As [`sort`](Self::sort).
            #[inline]
            pub fn sort_by_key<'a, 'i, T, K: Ord, $($plan_generics)*>(
                &'a mut self,
                plan: &'a $plan,
                items: &'i [T],
                key: impl FnMut(&'i T) -> K,
            ) -> Result<Order<'a, $buffer>, Error> {
                Sorter::sort_by_key(self, plan, items, key)
            }

            /// Like [`sort_by`](Self::sort_by), with a comparator that gets two **indices** and may fail.
            ///
            /// It stops at the first failure, and the sorter can be used again.
            ///
            /// # Errors
            ///
            /// [`TrySortError::Comparator`] with that failure, or [`TrySortError::Rejected`] where `sort_by` fails.
            #[inline]
            pub fn try_sort_by<'a, E, $($plan_generics)*>(
                &'a mut self,
                plan: &'a $plan,
                compare_indices: impl FnMut(usize, usize) -> Result<Ordering, E>,
            ) -> Result<Order<'a, $buffer>, TrySortError<E>> {
                Sorter::try_sort_by(self, plan, compare_indices)
            }

            /// The first `count` vertices of [`sort`](Self::sort)'s order, or all if there are fewer. The smaller `count`
            /// is, the fewer comparisons it takes.
            ///
            /// # Errors
            ///
            /// As [`sort`](Self::sort).
            #[inline]
            pub fn smallest<'a, T: Ord, $($plan_generics)*>(
                &'a mut self,
                plan: &'a $plan,
                items: &[T],
                count: usize,
            ) -> Result<Order<'a, $buffer>, Error> {
                Sorter::smallest(self, plan, items, count)
            }

            /// Like [`smallest`](Self::smallest), with a comparator that gets two **indices**. The cost is the same.
            ///
            /// # Errors
            ///
            /// As [`sort_by`](Self::sort_by).
            #[inline]
            pub fn smallest_by<'a, $($plan_generics)*>(
                &'a mut self,
                plan: &'a $plan,
                count: usize,
                compare_indices: impl FnMut(usize, usize) -> Ordering,
            ) -> Result<Order<'a, $buffer>, Error> {
                Sorter::smallest_by(self, plan, count, compare_indices)
            }

            /// The last `count` vertices of [`sort`](Self::sort)'s order, or all if there are fewer, **largest first**.
            /// It takes the same plan as `sort`, and with `usize::MAX` gives the whole order descending.
            ///
            /// A `MergeSorter` takes fewer comparisons the smaller `count` is. A `HeapSorter` sorts everything; there,
            /// [`smallest_by`](Self::smallest_by) on a [reversed](crate::Graph::reversed) graph takes fewer.
            ///
            /// # Errors
            ///
            /// As [`sort`](Self::sort).
            #[inline]
            pub fn largest<'a, T: Ord, $($plan_generics)*>(
                &'a mut self,
                plan: &'a $plan,
                items: &[T],
                count: usize,
            ) -> Result<Order<'a, $buffer>, Error> {
                Sorter::largest(self, plan, items, count)
            }

            /// Like [`largest`](Self::largest), with a comparator that gets two **indices**. The cost is the same.
            ///
            /// # Errors
            ///
            /// As [`sort_by`](Self::sort_by).
            #[inline]
            pub fn largest_by<'a, $($plan_generics)*>(
                &'a mut self,
                plan: &'a $plan,
                count: usize,
                compare_indices: impl FnMut(usize, usize) -> Ordering,
            ) -> Result<Order<'a, $buffer>, Error> {
                Sorter::largest_by(self, plan, count, compare_indices)
            }
        }

        $crate::storage::working_memory_traits!(impl[$($generics)*] $sorter, $name);
    };
}
pub(super) use impl_sorter;
