//! Random items that agree with a shape.

use core::cmp::Ordering;

use unitopsort_suite::jobs::Shape;

/// A type of item.
pub trait Item: Copy + Ord {
    /// Makes an item. A larger `value` never gives a smaller item.
    fn new(value: u32) -> Self;
    /// A number that tells unequal items apart.
    fn bits(self) -> u32;
}

/// An `f32`, ordered as `sort_by(f32::total_cmp)` orders it.
#[derive(Clone, Copy)]
pub struct Float(f32);

/// Twelve bytes, ordered as `sort_by_key` orders them by their first word.
#[derive(Clone, Copy)]
pub struct Record([u32; 3]);

macro_rules! order {
    ($type:ty, |$a:ident, $b:ident| $compare:expr, $is_less:expr) => {
        impl Ord for $type {
            #[inline]
            fn cmp(&self, other: &Self) -> Ordering {
                let (Self($a), Self($b)) = (self, other);
                $compare
            }
        }

        impl PartialOrd for $type {
            #[inline]
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                Some(self.cmp(other))
            }

            #[inline]
            fn lt(&self, other: &Self) -> bool {
                let (Self($a), Self($b)) = (self, other);
                $is_less
            }
        }

        impl Eq for $type {}

        impl PartialEq for $type {
            fn eq(&self, other: &Self) -> bool {
                self.cmp(other).is_eq()
            }
        }
    };
}

order!(Float, |a, b| a.total_cmp(b), a.total_cmp(b).is_lt());
order!(Record, |a, b| a[0].cmp(&b[0]), a[0] < b[0]);

macro_rules! item {
    ($type:ty, |$value:ident| $new:expr, |$item:pat_param| $bits:expr) => {
        impl Item for $type {
            fn new($value: u32) -> Self {
                $new
            }

            fn bits(self) -> u32 {
                let $item = self;
                $bits
            }
        }
    };
}

fn signed(value: u32) -> i32 {
    (value ^ 1 << 31).cast_signed()
}

item! { u32, |value| value, |item| item }
item! { Float, |value| Self(signed(value) as f32), |Self(item)| item.to_bits() }
item! { Record, |key| Self([key, key / 3, key / 7]), |Self([a, b, c])| a ^ (b + c) }

/// Draws random values and brings them into the shape. Runs are sorted. A grid is sorted by rows and then by columns.
/// Under a jitter of `d`, item `i` is `i` plus a random fraction of `d`, scaled to the type's range.
#[inline(never)]
pub fn fill<T: Item>(shape: Shape<'_>, items: &mut [T], seed: u32) {
    let mut state = seed.wrapping_mul(0x2545_F491);
    let mut random = || {
        state = state.wrapping_add(0x9E37_79B9);
        let mixed = (state ^ state >> 16).wrapping_mul(0x85EB_CA6B);
        let mixed = (mixed ^ mixed >> 13).wrapping_mul(0xC2B2_AE35);
        mixed ^ mixed >> 16
    };
    items.fill_with(|| T::new(random()));
    let sort = |run: &mut [T]| run.sort_unstable();
    match shape {
        Shape::Grid(_, columns) => {
            items.chunks_mut(columns).for_each(sort);
            for mut index in columns..items.len() {
                while index >= columns && items[index] < items[index - columns] {
                    items.swap(index, index - columns);
                    index -= columns;
                }
            }
        }
        Shape::Runs(lengths) => {
            let mut rest = items;
            for &len in lengths {
                sort(rest.split_off_mut(..len).unwrap_or_default());
            }
        }
        Shape::SortedPlus(sorted, _) => sort(&mut items[..sorted]),
        Shape::Jitter(len, distance) => {
            let unit = u32::MAX / (len + distance) as u32;
            for (item, index) in items.iter_mut().zip(0..) {
                *item = T::new(index * unit + random() % (distance as u32 * unit));
            }
        }
    }
}

/// A checksum that does not depend on the order of the items.
pub fn checksum<T: Item>(items: &[T]) -> u32 {
    let scrambled = items
        .iter()
        .map(|item| item.bits().wrapping_mul(0x9E37_79B9).rotate_left(15));
    scrambled.fold(0, u32::wrapping_add)
}
