//! `merge`.

use std::cell::Cell;
use std::rc::Rc;

use unitopsort::stream::{self, Sources};

use crate::model::{self, MAX_SOURCES, Splitter};
use crate::{caught, panic_quietly, scripts};

type P = Box<u8>;

#[test]
fn an_array_agrees_with_the_model() {
    use model::merge_array as array;
    let small = [
        array::<0, P>,
        array::<1, P>,
        array::<2, P>,
        array::<3, P>,
        array::<4, P>,
    ];
    let large = [array::<5, P>, array::<7, P>, array::<8, P>, array::<33, P>];
    for script in scripts(5).chain(scripts(120)) {
        small.iter().chain(&large).for_each(|check| check(&script));
    }
}

#[test]
fn any_number_of_sources_agrees_with_the_model() {
    for count in 0..=MAX_SOURCES {
        for script in scripts(60).take(6) {
            model::merge_up_to_capacity::<P>(&script, count);
            let splitter = Splitter::new(&script, count);
            let sources = (0..count).map(|number| splitter.source::<P>(number));
            model::merge(&splitter, Vec::from_iter(sources));
        }
    }
}

#[test]
fn sources_may_be_endless_and_hold_the_largest_key() {
    let multiples = stream::merge([2, 3, 5].map(|step| (step..).step_by(step)));
    assert!(multiples.take(7).eq([2, 3, 4, 5, 6, 6, 8]));
    let largest = stream::merge([vec![u8::MAX], vec![], vec![0, u8::MAX]]);
    assert!(largest.eq([0, u8::MAX, u8::MAX]));
}

fn assert_exact_hints(mut merged: impl Iterator, len: usize) {
    for left in (0..=len).rev() {
        assert_eq!(merged.size_hint(), (left, Some(left)));
        assert_eq!(merged.next().is_some(), left > 0);
    }
    assert_eq!(merged.size_hint(), (0, Some(0)));
}

#[test]
fn the_size_hint_is_exact_if_the_sources_are() {
    assert_exact_hints(stream::merge([0..3, 1..5]), 7);
    assert_exact_hints(stream::merge([0..3, 0..0, 1..5]), 7);
    assert_eq!(stream::merge([0.., 1..]).size_hint(), (usize::MAX, None));
}

#[test]
fn the_size_hint_leaves_out_sources_that_have_ended() {
    /// Yields this many items. Like a receiver that is not fused, it promises more once it has ended.
    struct Resuming(Option<usize>);

    impl Iterator for Resuming {
        type Item = ();

        fn next(&mut self) -> Option<()> {
            self.0 = self.0.unwrap().checked_sub(1);
            self.0.map(drop)
        }

        fn size_hint(&self) -> (usize, Option<usize>) {
            self.0.map_or((100, None), |len| (len, Some(len)))
        }
    }
    let source = |len| Resuming(Some(len));
    assert_exact_hints(stream::merge([2].map(source)), 2);
    assert_exact_hints(stream::merge([1, 0, 3].map(source)), 4);
    assert_exact_hints(stream::merge([1, 0, 3, 2, 0].map(source)), 6);
    for count in 0..12 {
        let sources = Vec::from_iter((0..count).rev().map(source));
        assert_exact_hints(stream::merge(sources), (0..count).sum());
    }
}

#[test]
fn a_clone_continues_from_the_same_item() {
    fn check(mut merged: impl Iterator<Item = u8> + Clone, len: u8) {
        for next in 0..=len {
            assert!(merged.clone().eq(next..len));
            merged.next();
        }
    }
    let runs = || [0..2, 4..5, 2..4, 0..0, 5..7];
    check(stream::merge([2..4, 0..2]), 4);
    check(stream::merge_by(runs(), u8::cmp), 7);
    check(stream::merge_by_key(runs().to_vec(), |&item| item), 7);
}

#[test]
fn a_merge_prints_its_items_even_if_its_sources_cannot_be_printed() {
    let sources: [&mut dyn Iterator<Item = u8>; 2] = [&mut (1..3), &mut [7].into_iter()];
    let mut merged = stream::merge(sources);
    assert_eq!(merged.next(), Some(1));
    assert_eq!(format!("{merged:?}"), "Merge { sources: 2, held: [7], .. }");
}

#[test]
fn dropping_a_merge_drops_the_items_that_it_holds() {
    let alive = Rc::new(());
    let mut merged = stream::merge([2, 0, 3, 1].map(|len| vec![alive.clone(); len]));
    assert!(merged.next().is_some());
    drop(merged);
    assert_eq!(Rc::strong_count(&alive), 1);
}

#[test]
fn a_merge_continues_in_order_after_a_comparator_or_a_source_panics() {
    fn check(sources: impl Sources<Item = Box<usize>>, tick: &dyn Fn(), len: usize) {
        let mut merged = stream::merge_by(sources, |a, b| {
            tick();
            a.cmp(b)
        });
        let attempts = std::iter::repeat_with(|| caught(|| merged.next()));
        assert!(attempts.flatten().map_while(|item| Some(*item?)).eq(0..len));
    }
    for period in 2..8 {
        let calls = Cell::new(0);
        let tick = &|| {
            if calls.replace(calls.get() + 1) % period == 0 {
                panic_quietly();
            }
        };
        let source = |first: usize, count| {
            let mut items = (first..30).step_by(count).map(Box::new);
            std::iter::from_fn(move || {
                tick();
                items.next()
            })
        };
        check([1, 0].map(|first| source(first, 2)), tick, 30);
        check([3, 1, 4, 0, 2].map(|first| source(first, 5)), tick, 30);
        check(
            Vec::from_iter((0..6).map(|first| source(first, 6))),
            tick,
            30,
        );
    }
}
