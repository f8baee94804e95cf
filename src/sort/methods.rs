//! Implements [`Sorter`](super::sorter::Sorter) for a sorter type, and repeats its methods as inherent ones, so that a
//! caller needs no import.
//!
//! This has to be a macro, and not one inner type with four aliases. The methods of a fixed sorter have one more
//! generic parameter than those of a growable one: the plan's capacity, which callers may write out.

/// `$sorter` must have the fields `state` and `buffers`, and the methods `new` and `make_room`. `$algorithm` is the
/// module whose `sort` and `sort_from` it runs.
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

            // With `inline(always)` here, a sort of 128 items takes 88 cycles more on a Cortex-M0.
            #[inline]
            fn prepare(&mut self, plan: &$plan) -> Result<(), Error> {
                self.make_room(plan)
            }

            #[inline(always)]
            fn sort_first(&mut self, plan: Tables<'_, $word>, count: impl Limit, keys: impl Keys) -> Option<usize> {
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
            /// Returns the order of `items`, where item `v` is vertex `v` of the plan. The items do not move until you
            /// call [`Order::permute`]. The top of this page gives the cost, and [`MergeSorter`](crate::MergeSorter)
            /// has examples.
            ///
            /// The sort is stable if every edge goes from a lower to a higher vertex number. That is true of the graphs
            /// from `Graph::runs`, `grid`, `sorted_plus`, `jitter` and `unsorted`. For other graphs, equal items come
            /// in a fixed order that agrees with every edge, and that is the same for both sorters.
            ///
            /// If the items contradict the graph, or their order is not total, the result is unspecified, but it still
            /// contains each vertex exactly once.
            ///
            /// # Errors
            ///
            /// Returns [`Error::WrongLength`] unless there is one item per vertex. The other errors are those of
            /// [`sort_by`](Self::sort_by).
            #[inline]
            pub fn sort<'a, T: Ord, $($plan_generics)*>(
                &'a mut self,
                plan: &'a $plan,
                items: &[T],
            ) -> Result<Order<'a, $buffer>, Error> {
                Sorter::sort(self, plan, items)
            }

            /// Like [`sort`](Self::sort), with a comparator that gets two **indices**, not two items. The cost is the
            /// same.
            ///
            /// Write `|a, b| keys[a].cmp(&keys[b])`. `|a, b| a.cmp(&b)` compiles too, but compares only the indices.
            ///
            /// # Errors
            ///
            /// A fixed sorter returns [`Error::PlanTooLarge`] if the plan has more than `N` vertices. A growable sorter
            /// returns [`Error::OutOfMemory`] if it cannot allocate.
            #[inline]
            pub fn sort_by<'a, $($plan_generics)*>(
                &'a mut self,
                plan: &'a $plan,
                compare_indices: impl FnMut(usize, usize) -> Ordering,
            ) -> Result<Order<'a, $buffer>, Error> {
                Sorter::sort_by(self, plan, compare_indices)
            }

            /// Like [`sort`](Self::sort), but compares a key of each **item**. It calls `key` twice per comparison.
            ///
            /// # Errors
            ///
            /// The errors are those of [`sort`](Self::sort).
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
            /// The sort stops at the first failure, and the sorter can be used again.
            ///
            /// # Errors
            ///
            /// Returns [`TrySortError::Comparator`] with the comparator's error, or [`TrySortError::Rejected`] with an
            /// error of [`sort_by`](Self::sort_by).
            #[inline]
            pub fn try_sort_by<'a, E, $($plan_generics)*>(
                &'a mut self,
                plan: &'a $plan,
                compare_indices: impl FnMut(usize, usize) -> Result<Ordering, E>,
            ) -> Result<Order<'a, $buffer>, TrySortError<E>> {
                Sorter::try_sort_by(self, plan, compare_indices)
            }

            /// Returns the first `count` vertices of [`sort`](Self::sort)'s order, or all of them if there are fewer. A
            /// smaller `count` takes fewer comparisons.
            ///
            /// # Errors
            ///
            /// The errors are those of [`sort`](Self::sort).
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
            /// The errors are those of [`sort_by`](Self::sort_by).
            #[inline]
            pub fn smallest_by<'a, $($plan_generics)*>(
                &'a mut self,
                plan: &'a $plan,
                count: usize,
                compare_indices: impl FnMut(usize, usize) -> Ordering,
            ) -> Result<Order<'a, $buffer>, Error> {
                Sorter::smallest_by(self, plan, count, compare_indices)
            }

            /// Returns the last `count` vertices of [`sort`](Self::sort)'s order, **largest first**, or all of them if
            /// there are fewer. It takes the same plan as `sort`. Pass `usize::MAX` to get the whole order descending.
            ///
            /// With a `MergeSorter`, a smaller `count` takes fewer comparisons. A `HeapSorter` always sorts everything
            /// here. To save comparisons with it, call [`smallest_by`](Self::smallest_by) with a reversed comparator
            /// and the plan of the [reversed](crate::Graph::reversed) graph.
            ///
            /// # Errors
            ///
            /// The errors are those of [`sort`](Self::sort).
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
            /// The errors are those of [`sort_by`](Self::sort_by).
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
