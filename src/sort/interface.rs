//! The methods that all four sorters share.

/// Each sorter has two `buffers`, `prepare` to make room for a plan or refuse it, and `run` to fill the buffers.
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
                self.sort_items(plan, All, Items(items, T::cmp))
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
                mut compare: impl FnMut(usize, usize) -> Ordering,
            ) -> Result<Order<'a, $buffer>, Error> {
                self.sort_keys(plan, All, Numbers::new(|a, b| Some(compare(a, b))))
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
                self.sort_items(plan, All, Items(items, |a, b| key(a).cmp(&key(b))))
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
                mut compare: impl FnMut(usize, usize) -> Result<Ordering, E>,
            ) -> Result<Order<'a, $buffer>, TrySortError<E>> {
                let mut failure = None;
                let keys = Numbers::new(|a, b| compare(a, b).map_err(|error| failure = Some(error)).ok());
                let order = self.sort_keys(plan, All, keys)?;
                failure.map_or(Ok(order), |error| Err(TrySortError::Comparator(error)))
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
                self.sort_items(plan, count, Items(items, T::cmp))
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
                self.sort_keys(plan, count, Numbers::new(|a, b| Some(compare(a, b))))
            }

            #[inline(always)]
            fn sort_items<'a, 'i, T, F: FnMut(&'i T, &'i T) -> Ordering, $($plan_generics)*>(
                &'a mut self,
                plan: &'a $plan,
                count: impl Count,
                items: Items<'i, T, F>,
            ) -> Result<Order<'a, $buffer>, Error> {
                Error::check_length(plan.len(), items.0.len())?;
                self.sort_keys(plan, count, items)
            }

            /// The order is empty if the keys stopped the sort.
            #[inline(always)]
            fn sort_keys<'a, $($plan_generics)*>(
                &'a mut self,
                plan: &'a $plan,
                count: impl Count,
                keys: impl Keys,
            ) -> Result<Order<'a, $buffer>, Error> {
                self.prepare(plan)?;
                let (mut listed, mut path) = (0, &[][..]);
                if let Some(tables) = plan.tables()
                    && let Some(len) = self.run(tables, count, keys)
                    && let Some(rest) = tables.layout.get(..count.limit(plan.len()) - len)
                {
                    (listed, path) = (len, rest);
                }
                let [main, spare] = &mut self.buffers;
                Ok(Order::new([main, spare], listed, path, plan.len()))
            }
        }

        $crate::storage::working_memory_traits!(impl[$($generics)*] $sorter, $name);
    };
}
pub(super) use sorter_interface;
