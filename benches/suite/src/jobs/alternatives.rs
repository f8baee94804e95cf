//! Short sorts in safe Rust, as an engineer who knows the shape would write them. Each loop is the
//! fastest of several forms that were tried. The entry points are inlined, so that they too gain from
//! constant sizes.

use core::{cell::Cell, hint::black_box, iter::once};

use super::Shape;

/// Whether [`insertion`] is worth measuring. On many items that move far it is several times slower than other code.
pub const fn is_worth_insertion(shape: Shape<'_>) -> bool {
    shape.items() <= 100 || matches!(shape, Shape::Jitter(..) | Shape::SortedPlus(_, ..=4))
}

/// Insertion sort of the whole slice, which is right for any keys.
#[inline(always)]
pub fn full_insertion<T: Copy + Ord>(items: &mut [T]) {
    insert(items, 1);
}

/// [`merges`] and then a check, which is right for any keys.
#[inline(always)]
pub fn checked_merges<T: Copy + Ord>(shape: Shape<'_>, items: &mut [T], buffer: &mut [T]) {
    #[cold]
    #[inline(never)]
    fn sort_again<T: Ord>(items: &mut [T]) {
        items.sort_unstable();
    }

    merges(shape, items, buffer);
    if !items.is_sorted() {
        sort_again(items);
    }
}

/// Insertion sort, from the first item that may be out of place.
#[inline(always)]
pub fn insertion<T: Copy + Ord>(shape: Shape<'_>, items: &mut [T]) {
    let sorted = match shape {
        Shape::Grid(_, len) | Shape::Runs(&[len, ..]) | Shape::SortedPlus(len, _) => len,
        _ => 1,
    };
    insert(items, sorted);
}

#[inline(always)]
fn insert<T: Copy + Ord>(items: &mut [T], sorted: usize) {
    for mut place in sorted.max(1)..items.len() {
        let item = items[place];
        while place > 0 && item < items[place - 1] {
            items[place] = items[place - 1];
            place -= 1;
        }
        items[place] = item;
    }
}

/// Whether [`merges`] has any runs to start from.
pub const fn has_runs(shape: Shape<'_>) -> bool {
    !matches!(shape, Shape::Jitter(..) | Shape::SortedPlus(0, _))
}

/// Merges runs or rows in a tree balanced by length, or sorts the new items and merges them in from the back. The
/// buffer is as long as the slice, and making it is not measured.
#[inline(always)]
pub fn merges<T: Copy + Ord>(shape: Shape<'_>, items: &mut [T], buffer: &mut [T]) {
    match shape {
        Shape::Runs(&[first, _]) if items.len() <= 32 => merge(items, first, buffer),
        Shape::Runs(&[first, _]) => merge_out_of_line(items, first, buffer),
        Shape::Runs(lengths) => merge_runs(items, lengths, buffer),
        Shape::Grid(rows, columns) => merge_rows(items, rows, columns, buffer),
        Shape::SortedPlus(sorted, new) => {
            let buffer = &mut buffer[..new];
            buffer.copy_from_slice(&items[sorted..]);
            if new <= 24 {
                insert(buffer, 1);
            } else {
                buffer.sort_unstable();
            }
            merge_from_the_back(items, buffer);
        }
        Shape::Jitter(..) => insert(items, 1),
    }
}

fn merge_runs<T: Copy + Ord>(items: &mut [T], lengths: &[usize], buffer: &mut [T]) {
    let (mut middle, mut count) = (lengths[0], 1);
    while count + 1 < lengths.len() && 2 * middle + lengths[count] < items.len() {
        (middle, count) = (middle + lengths[count], count + 1);
    }
    if count > 1 {
        merge_runs(&mut items[..middle], &lengths[..count], buffer);
    }
    if count + 1 < lengths.len() {
        merge_runs(&mut items[middle..], &lengths[count..], buffer);
    }
    merge(items, middle, buffer);
}

fn merge_rows<T: Copy + Ord>(items: &mut [T], rows: usize, columns: usize, buffer: &mut [T]) {
    let middle = rows / 2 * columns;
    if rows > 3 {
        merge_rows(&mut items[..middle], rows / 2, columns, buffer);
    }
    if rows > 2 {
        merge_rows(&mut items[middle..], rows - rows / 2, columns, buffer);
    }
    merge(items, middle, buffer);
}

/// A long merge is faster if its lengths are not constants.
#[inline(never)]
fn merge_out_of_line<T: Copy + Ord>(items: &mut [T], middle: usize, buffer: &mut [T]) {
    merge(items, black_box(middle), buffer);
}

/// Cells let one iterator read the second run while another writes, with no bounds checks.
#[inline(always)]
fn merge<T: Copy + Ord>(items: &mut [T], middle: usize, buffer: &mut [T]) {
    buffer[..middle].copy_from_slice(&items[..middle]);
    let cells = Cell::from_mut(items).as_slice_of_cells();
    let (mut left, mut right) = (
        buffer[..middle].iter().copied(),
        cells[middle..].iter().map(Cell::get),
    );
    let (Some(mut a), Some(mut b), mut slots) = (left.next(), right.next(), cells.iter()) else {
        return;
    };
    for slot in &mut slots {
        if b < a {
            slot.set(b);
            let Some(next) = right.next() else { break };
            b = next;
        } else {
            slot.set(a);
            let Some(next) = left.next() else { return };
            a = next;
        }
    }
    slots
        .zip(once(a).chain(left))
        .for_each(|(slot, item)| slot.set(item));
}

#[inline(always)]
fn merge_from_the_back<T: Copy + Ord>(items: &mut [T], new: &[T]) {
    let mut left = items.len() - new.len();
    for (before, item) in new.iter().enumerate().rev() {
        while left > 0 && *item < items[left - 1] {
            items[left + before] = items[left - 1];
            left -= 1;
        }
        items[left + before] = *item;
    }
}
