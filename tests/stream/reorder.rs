//! `Reorder`.

use std::cell::Cell;
use std::rc::Rc;

use unitopsort::stream::{Late, Reorder};

use crate::{caught, model, panic_quietly, scripts};

#[test]
fn agrees_with_the_model() {
    use model::reorder;
    type P = Box<u8>;
    let small = [
        reorder::<0, P>,
        reorder::<1, P>,
        reorder::<2, P>,
        reorder::<3, P>,
    ];
    let large = [reorder::<9, P>, reorder::<10, P>, reorder::<64, P>];
    for script in scripts(400) {
        small.iter().chain(&large).for_each(|check| check(&script));
    }
}

#[test]
fn an_item_may_be_n_places_late_but_no_more() {
    for (places, expected) in [(4, Ok(Some(0))), (5, Err(Late(0)))] {
        let mut buffer = Reorder::<u32, 4>::new();
        assert!((1..=places).all(|item| buffer.push(item).is_ok()));
        assert_eq!(buffer.push(0), expected);
    }
}

#[test]
fn sequence_numbers_may_wrap_repeatedly() {
    let wrapping = |a: &u16, b: &u16| a.wrapping_sub(*b).cast_signed().cmp(&0);
    let sent = (0..4000_u32).map(|count| (count * 101) as u16);
    let mut received: Vec<_> = sent.clone().collect();
    let mut random = fastrand::Rng::with_seed(2);
    received
        .chunks_mut(9)
        .for_each(|burst| random.shuffle(burst));

    let mut buffer = Reorder::<u16, 8>::new();
    let push = |sequence| buffer.push_by(sequence, wrapping).unwrap();
    let mut released: Vec<_> = received.into_iter().filter_map(push).collect();
    released.extend(buffer.flush());
    assert!(sent.eq(released));
}

#[test]
fn a_partial_flush_keeps_the_rest_and_makes_smaller_items_late() {
    let mut buffer = Reorder::<String, 4>::default();
    for word in ["c", "a", "d", "b"] {
        assert_eq!(buffer.push(word.into()), Ok(None));
    }
    assert!(buffer.flush().take(2).eq(["a", "b"]));
    let mut copy = buffer.clone();
    assert_eq!(format!("{copy:?}"), r#"["c", "d"]"#);
    assert_eq!(copy.push("a".into()), Err(Late("a".into())));
    assert_eq!(copy.push("b".into()), Ok(None));
    assert!(copy.flush().eq(["b", "c", "d"]) && copy.is_empty());
}

#[test]
fn a_comparator_that_panics_changes_nothing() {
    let (alive, mut random, mut panics) = (Rc::new(()), fastrand::Rng::with_seed(3), 0);
    let (mut buffer, mut reference) = (Reorder::<_, 12>::new(), Reorder::<_, 12>::new());
    for step in 0..400 {
        let (key, mut calls_left) = (step + random.u32(..30), random.u32(..12));
        let pushed = caught(|| {
            buffer.push_by((key, alive.clone()), |a, b| {
                calls_left = calls_left.checked_sub(1).unwrap_or_else(|| panic_quietly());
                a.cmp(b)
            })
        });
        match pushed {
            Some(pushed) => assert_eq!(
                pushed.ok().map(|out| Some(out?.0)),
                reference.push(key).ok()
            ),
            None => panics += 1,
        }
    }
    assert!(panics > 10);
    // The items that are held, the clone of the last one released, and `alive` itself.
    assert_eq!(Rc::strong_count(&alive), 12 + 1 + 1);
    drop(buffer);
    assert_eq!(Rc::strong_count(&alive), 1);
}

#[test]
fn a_key_whose_drop_panics_loses_neither_a_held_item_nor_the_last_released_key() {
    thread_local!(static NEXT_DROP_PANICS: Cell<bool> = const { Cell::new(false) });

    #[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
    struct Key(u8);

    impl Drop for Key {
        fn drop(&mut self) {
            if NEXT_DROP_PANICS.take() {
                panic_quietly();
            }
        }
    }
    let releases: [fn(&mut Reorder<Key, 2>); 2] =
        [|buffer| _ = buffer.pop(), |buffer| _ = buffer.push(Key(9))];
    for release in releases {
        let mut buffer = Reorder::new();
        assert!((5..8).all(|key| buffer.push(Key(key)).is_ok()));
        NEXT_DROP_PANICS.set(true);
        assert_eq!(caught(|| release(&mut buffer)), None);
        assert_eq!(buffer.last_released().map(|key| key.0), Some(6));
        assert!(buffer.push(Key(4)).is_err());
        assert!(buffer.flush().map(|key| key.0).eq([6, 7]));
    }
}
