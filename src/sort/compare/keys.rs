//! The two forms in which a caller supplies keys: a slice of items, or a comparator over indices.
//!
//! Inside a sort, `None` means "stop". A function returns it when the caller's comparator fails. It would also return
//! it for an index that is out of bounds. No plan leads to such an index, but using `?` there keeps all panic code out
//! of `MergeSorter`.

use core::any::type_name;
use core::cmp::Ordering;

/// What is known of the cost of a comparison.
#[derive(PartialEq, Eq)]
pub(in crate::sort) enum KeyKind {
    /// The items are primitive integers, so a comparison runs none of the caller's code.
    Integer,
    /// The caller's function gives a primitive integer for each item.
    IntegerOfItem,
    Other,
}

/// Compares vertices. Looking up a key is a separate step, so that a merge does it only once per item.
pub(in crate::sort) trait Keys {
    /// The data in which keys are looked up: the slice of items, or nothing if the keys are indices.
    type Items: Copy;
    type Key: Copy;
    /// What the items are sorted by, or `()` if only a comparator knows.
    type Value: Ord;

    #[inline(always)]
    fn kind() -> KeyKind {
        KeyKind::Other
    }

    fn items(&self) -> Self::Items;

    fn key(items: Self::Items, vertex: usize) -> Option<Self::Key>;

    fn compare(&mut self, a: Self::Key, b: Self::Key) -> Option<Ordering>;

    fn value(&mut self, key: Self::Key) -> Self::Value;

    /// Whether `compare` has returned `None`.
    fn has_failed(&self) -> bool;
}

/// The items of a slice, with a function that gives the key of each. `IS_IDENTITY` says that it returns the item.
pub(in crate::sort) struct ItemKeys<'a, T, F, const IS_IDENTITY: bool> {
    items: &'a [T],
    key: F,
}

pub(in crate::sort) fn by_ord<'a, T>(
    items: &'a [T],
) -> ItemKeys<'a, T, impl FnMut(&'a T) -> &'a T, true> {
    let key = core::convert::identity;
    ItemKeys { items, key }
}

pub(in crate::sort) fn by_key<T, F>(items: &[T], key: F) -> ItemKeys<'_, T, F, false> {
    ItemKeys { items, key }
}

impl<'a, T, V: Ord, F: FnMut(&'a T) -> V, const IS_IDENTITY: bool> Keys
    for ItemKeys<'a, T, F, IS_IDENTITY>
{
    type Items = &'a [T];
    type Key = &'a T;
    type Value = V;

    /// `TypeId` would need `V: 'static`. The name of any other type has a path or a bracket, and the optimizer folds the
    /// test away. It only chooses between loops that are sound for any key.
    #[inline(always)]
    fn kind() -> KeyKind {
        let name = type_name::<V>().as_bytes();
        let ([b'&', name @ ..] | name) = name;
        match name {
            b"u8" | b"u16" | b"u32" | b"u64" | b"u128" | b"usize" | b"i8" | b"i16" | b"i32"
            | b"i64" | b"i128" | b"isize" => match IS_IDENTITY {
                true => KeyKind::Integer,
                false => KeyKind::IntegerOfItem,
            },
            _ => KeyKind::Other,
        }
    }

    #[inline(always)]
    fn items(&self) -> &'a [T] {
        self.items
    }

    #[inline(always)]
    fn key(items: &'a [T], vertex: usize) -> Option<&'a T> {
        items.get(vertex)
    }

    #[inline(always)]
    fn compare(&mut self, a: &'a T, b: &'a T) -> Option<Ordering> {
        Some((self.key)(a).cmp(&(self.key)(b)))
    }

    #[inline(always)]
    fn value(&mut self, item: &'a T) -> V {
        (self.key)(item)
    }

    #[inline(always)]
    fn has_failed(&self) -> bool {
        false
    }
}

/// A comparator over vertex numbers, which may stop the sort.
pub(in crate::sort) struct IndexKeys<F> {
    compare: F,
    failed: bool,
}

impl<F: FnMut(usize, usize) -> Option<Ordering>> IndexKeys<F> {
    #[inline(always)]
    pub(in crate::sort) fn new(compare: F) -> Self {
        Self {
            compare,
            failed: false,
        }
    }
}

impl<F: FnMut(usize, usize) -> Option<Ordering>> Keys for IndexKeys<F> {
    type Items = ();
    type Key = usize;
    type Value = ();

    fn value(&mut self, _vertex: usize) {}

    #[inline(always)]
    fn items(&self) {}

    #[inline(always)]
    fn key((): (), vertex: usize) -> Option<usize> {
        Some(vertex)
    }

    #[inline(always)]
    fn compare(&mut self, a: usize, b: usize) -> Option<Ordering> {
        let ordering = (self.compare)(a, b);
        self.failed |= ordering.is_none();
        ordering
    }

    #[inline(always)]
    fn has_failed(&self) -> bool {
        self.failed
    }
}
