//! The methods that all four sorters share.

/// Each sorter supplies `prepare`, which makes room for a plan or refuses it, and `run`.
macro_rules! sorter_interface {
    (impl[$($generics:tt)*] $sorter:ty, $name:literal, plan[$($plan_generics:tt)*] $plan:ty, $buffer:ty) => {
        impl<$($generics)*> $sorter {
            /// Orders `items`, where item `v` is vertex `v` of the plan. The items do not move until
            /// [`Order::permute`]. The cost is the sorter's, given above.
            ///
            /// Equal items come in one fixed order that keeps every edge, the same for both sorters. If the items
            /// contradict the graph, or their order is not total, the result is still some permutation.
            ///
            /// # Errors
            ///
            /// [`Error::WrongLength`] unless there is one item a vertex; otherwise as [`sort_by`](Self::sort_by).
            #[inline]
            pub fn sort<'a, T: Ord, $($plan_generics)*>(
                &'a mut self,
                plan: &'a $plan,
                items: &[T],
            ) -> Result<Order<'a, $buffer>, Error> {
                self.smallest(plan, items, usize::MAX)
            }

            /// Like [`sort`](Self::sort), with a comparator over vertex numbers, at the same cost.
            ///
            /// # Errors
            ///
            /// [`Error::PlanTooLarge`] from a fixed sorter, or [`Error::OutOfMemory`] from a growable one.
            #[inline]
            pub fn sort_by<'a, $($plan_generics)*>(
                &'a mut self,
                plan: &'a $plan,
                compare: impl FnMut(usize, usize) -> Ordering,
            ) -> Result<Order<'a, $buffer>, Error> {
                self.smallest_by(plan, usize::MAX, compare)
            }

            /// Like [`sort`](Self::sort), by a key of each item. `key` is called twice a comparison.
            ///
            /// # Errors
            ///
            /// As [`sort`](Self::sort).
            #[inline]
            pub fn sort_by_key<'a, 'i, T, K: Ord, $($plan_generics)*>(
                &'a mut self,
                plan: &'a $plan,
                items: &'i [T],
                mut key: impl FnMut(&'i T) -> K,
            ) -> Result<Order<'a, $buffer>, Error> {
                Error::check_length(plan.len(), items.len())?;
                self.run_infallibly(plan, usize::MAX, Items(items, |a, b| key(a).cmp(&key(b))))
            }

            /// Like [`sort_by`](Self::sort_by), with a comparator that may fail. It stops at the first failure, and
            /// the sorter can be used again.
            ///
            /// # Errors
            ///
            /// [`TrySortError::Comparator`] with that failure, or [`TrySortError::Rejected`] where `sort_by` fails.
            #[inline]
            pub fn try_sort_by<'a, E, $($plan_generics)*>(
                &'a mut self,
                plan: &'a $plan,
                compare: impl FnMut(usize, usize) -> Result<Ordering, E>,
            ) -> Result<Order<'a, $buffer>, TrySortError<E>> {
                self.prepare(plan)?;
                self.run(plan.tables(), usize::MAX, Numbers(compare))
                    .map_err(TrySortError::Comparator)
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
                Error::check_length(plan.len(), items.len())?;
                self.run_infallibly(plan, count, Items(items, T::cmp))
            }

            /// Like [`smallest`](Self::smallest), with a comparator over vertex numbers, at the same cost.
            ///
            /// # Errors
            ///
            /// As [`sort_by`](Self::sort_by).
            #[inline]
            pub fn smallest_by<'a, $($plan_generics)*>(
                &'a mut self,
                plan: &'a $plan,
                count: usize,
                mut compare: impl FnMut(usize, usize) -> Ordering,
            ) -> Result<Order<'a, $buffer>, Error> {
                self.run_infallibly(plan, count, Numbers(|a, b| Ok(compare(a, b))))
            }

            #[inline]
            fn run_infallibly<'a, $($plan_generics)*>(
                &'a mut self,
                plan: &'a $plan,
                count: usize,
                keys: impl Keys<Error = Infallible>,
            ) -> Result<Order<'a, $buffer>, Error> {
                self.prepare(plan)?;
                let Ok(order) = self.run(plan.tables(), count, keys);
                Ok(order)
            }
        }

        $crate::storage::working_memory_traits!(impl[$($generics)*] $sorter, $name);
    };
}
pub(super) use sorter_interface;
