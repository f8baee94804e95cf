//! `Window`, `merge` and `Reorder` against the models that the host's tests use.

#[path = "../stream/model.rs"]
mod model;

use unitopsort::stream::Window;

use crate::common::Random;

/// Runs each check on four scripts: with many equal keys, with only pushes, with every kind of step, and with
/// inconsistent comparisons.
fn run(checks: &[fn(&[u8])]) {
    let mut random = Random::new();
    for bound in [3, model::KEYS, model::INCONSISTENT, u8::MAX] {
        let script: [u8; 200] = core::array::from_fn(|_| random.below(bound.into()) as u8);
        checks.iter().for_each(|check| check(&script));
    }
}

#[embedded_test::tests]
mod tests {
    use super::model::{merge_array, merge_queues, merge_up_to_capacity, reorder, window};
    use super::*;

    #[test]
    fn a_window_agrees_with_the_model() {
        run(&[window::<3>, window::<5>, window::<6>, window::<31>]);
    }

    #[test]
    fn a_nan_has_no_rank() {
        let mut window = Window::<f32, 7>::new();
        window.extend(core::hint::black_box([1.0, f32::NAN, 3.0, -f32::NAN, 2.0]));
        assert_eq!((window.median(), window.len()), (Some(2.0), 3));
    }

    #[test]
    fn a_merge_agrees_with_the_model() {
        run(&[
            merge_array::<2, ()>,
            merge_array::<5, ()>,
            merge_array::<8, ()>,
        ]);
        run(&[|script| merge_up_to_capacity::<()>(script, 11)]);
        run(&[|script| merge_queues::<()>(script, 3)]);
    }

    #[test]
    fn a_reorder_buffer_agrees_with_the_model() {
        run(&[reorder::<1, ()>, reorder::<3, ()>, reorder::<20, ()>]);
    }
}
