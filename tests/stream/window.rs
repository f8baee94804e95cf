//! `Window`.

use std::cell::Cell;
use std::cmp::Ordering;

use unitopsort::stream::Window;

use crate::{caught, model, panic_quietly, scripts};

#[test]
fn agrees_with_the_model() {
    use model::window;
    let small = [
        window::<0>,
        window::<1>,
        window::<2>,
        window::<3>,
        window::<4>,
        window::<5>,
    ];
    let linked = [
        window::<6>,
        window::<7>,
        window::<18>,
        window::<19>,
        window::<63>,
    ];
    for script in scripts(300) {
        small.iter().chain(&linked).for_each(|check| check(&script));
    }
}

#[test]
fn every_small_window_has_the_right_median() {
    fn check<const N: usize>() {
        let mut window = Window::<usize, N>::new();
        for number in 0..N.pow(N as u32) {
            let mut digits: [_; N] = std::array::from_fn(|place| number / N.pow(place as u32) % N);
            window.extend(digits);
            digits.sort();
            assert_eq!(window.median(), Some(digits[N / 2]));
        }
    }
    check::<2>();
    check::<3>();
    check::<4>();
    check::<5>();
}

#[test]
fn a_nan_of_either_sign_ages_out_and_has_no_rank() {
    fn check<const N: usize>(nan: f32) {
        let mut window = Window::<f32, N>::new();
        window.extend([1.0, nan, 3.0]);
        assert_eq!(
            (window.median(), window.middle_pair()),
            (Some(3.0), Some((1.0, 3.0)))
        );
        let evicted: Vec<_> = (0..N).map(|_| window.push(nan)).collect();
        assert_eq!(evicted[N - 3..], [Some(1.0), None, Some(3.0)]);
        assert_eq!((window.median(), window.len()), (None, 0));
        window.extend([f32::INFINITY, f32::NEG_INFINITY]);
        assert!(window.sorted().eq([f32::NEG_INFINITY, f32::INFINITY]));
    }
    for nan in [f32::NAN, -f32::NAN] {
        check::<3>(nan);
        check::<8>(nan);
    }
}

#[test]
fn the_oldest_of_equal_samples_leaves_first() {
    let mut window = Window::<f32, 6>::new();
    window.extend([0.0, -0.0, 0.0, -0.0, -0.0, 0.0, 1.0, -1.0]);
    assert_eq!(
        format!("{:?}", window.clone()),
        "[-1.0, 0.0, -0.0, -0.0, 0.0, 1.0]"
    );
}

#[test]
#[cfg(target_pointer_width = "64")]
fn can_hold_more_than_65_535_samples() {
    const N: usize = 65_540;
    let mut window = Box::new(Window::<i32, N>::default());
    // Each sample is next to the median, so the searches are short.
    window.extend(
        (0..N as i32 / 2 + 1)
            .rev()
            .flat_map(|size| [size, -size - 1]),
    );
    assert_eq!((window.len(), window.middle_pair()), (N, Some((-1, 0))));
}

/// Calls `on_compare` before each comparison.
#[derive(Clone, Copy)]
struct Watched<'a> {
    value: u8,
    on_compare: &'a dyn Fn(),
}

impl PartialEq for Watched<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.value == other.value
    }
}

impl PartialOrd for Watched<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        (self.on_compare)();
        self.value.partial_cmp(&other.value)
    }
}

#[test]
fn a_push_makes_at_most_the_documented_comparisons() {
    fn check<const N: usize>() {
        let comparisons = Cell::new(0);
        let on_compare = &|| comparisons.set(comparisons.get() + 1);
        let mut window = Window::<_, N>::new();
        let ramps = (0..=255).chain((0..=255).rev());
        for value in ramps.chain(scripts(50).flatten()) {
            window.push(Watched { value, on_compare });
            assert!(comparisons.take() <= N / 8 + 8);
            assert!(window.median().is_some() && comparisons.take() <= if N > 5 { 0 } else { 10 });
        }
    }
    check::<5>();
    check::<15>();
    check::<16>();
    check::<23>();
    check::<200>();
}

#[test]
fn after_a_comparison_panics_the_reading_is_missing() {
    let calls_left = Cell::new(usize::MAX);
    let on_compare = &|| {
        if calls_left.replace(calls_left.get().wrapping_sub(1)) == 0 {
            panic_quietly();
        }
    };
    let (mut window, mut reference) = (Window::<_, 9>::new(), Window::<u8, 9>::new());
    let (mut random, mut panics) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..400 {
        // The first comparison is of the sample with itself, before the window is touched.
        calls_left.set(random.usize(1..30));
        let value = random.u8(..);
        if caught(|| window.push(Watched { value, on_compare })).is_some() {
            reference.push(value);
        } else {
            reference.push_missing();
            panics += 1;
        }
        assert!(
            window
                .sorted()
                .map(|sample| sample.value)
                .eq(reference.sorted())
        );
    }
    assert!(panics > 10);
}

#[test]
fn the_mean_of_the_middle_pair_holds_at_the_ends_of_the_range() {
    let mut integers = Window::<i16, 2>::new();
    for (samples, mean) in [
        ([i16::MAX; 2], i16::MAX),
        ([i16::MIN; 2], i16::MIN),
        ([i16::MAX, i16::MIN], 0),
    ] {
        integers.extend(samples);
        assert_eq!(
            integers.middle_pair().map(|(low, high)| low.midpoint(high)),
            Some(mean)
        );
    }
    let mut floats = Window::<f32, 2>::new();
    for level in [f32::MAX, f32::MIN, f32::INFINITY] {
        floats.extend([level; 2]);
        assert_eq!(
            floats.middle_pair().map(|(low, high)| low.midpoint(high)),
            Some(level)
        );
    }
}
