//! Counts the links that the documented calls follow.

use std::cell::Cell;

use crate::stream::{Reorder, Window};

std::thread_local!(static LINKS: Cell<usize> = const { Cell::new(0) });

pub(super) fn count_link() {
    LINKS.set(LINKS.get() + 1);
}

fn links<R>(work: impl FnOnce() -> R) -> usize {
    LINKS.set(0);
    work();
    LINKS.get()
}

/// The most links that one push follows in a window and in a reorder buffer.
fn longest_pushes<const N: usize>() -> (usize, usize) {
    let (mut window, mut buffer) = (Window::<_, N>::new(), Reorder::<_, N>::new());
    let (mut random, mut most) = (fastrand::Rng::with_seed(1), (0, 0));
    for step in 0..5000 {
        let key = step + random.usize(..4 * N);
        most.0 = most.0.max(links(|| window.push(key)));
        most.1 = most.1.max(links(|| buffer.push(key)));
        if step % 50 == 0 {
            window.push_missing();
            buffer.pop();
        }
    }
    assert!(most.0 <= N / 2 + 9 && most.1 <= N + 8, "{N}: {most:?}");
    most
}

#[test]
fn a_push_follows_at_most_the_documented_links() {
    longest_pushes::<6>();
    longest_pushes::<32>();
    assert_eq!(longest_pushes::<17>().0, 17 / 2 + 9);
    assert_eq!(longest_pushes::<18>().1, 18 + 8);
}

#[test]
fn skipping_samples_follows_each_link_once() {
    let mut window = Window::<usize, 201>::new();
    window.extend(0..201);
    for step in [1, 2, 5, 100] {
        let stepped = || assert!(window.sorted().step_by(step).eq((0..201).step_by(step)));
        assert_eq!(links(stepped), 100 + 200);
    }
    let trimmed = || assert!(window.sorted().skip(90).take(21).eq(90..111));
    // `skip` may stop at the last sample that it skips, which is 11 links from the median.
    assert!(links(trimmed) <= 11 + 21);
    assert_eq!(links(|| window.sorted().nth(usize::MAX)), 0);
}
