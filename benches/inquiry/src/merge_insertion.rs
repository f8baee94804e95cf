//! Ford and Johnson's merge insertion, the classic sort for few comparisons when nothing is known.

/// Returns `items`, which must be distinct numbers, sorted by `is_less`.
pub fn sort(items: &[usize], is_less: &mut impl FnMut(usize, usize) -> bool) -> Vec<usize> {
    if items.len() < 2 {
        return items.to_vec();
    }
    let (pairs, odd) = items.as_chunks();
    let larger_first = |&[a, b]: &[usize; 2]| if is_less(a, b) { (b, a) } else { (a, b) };
    let ordered: Vec<(usize, usize)> = pairs.iter().map(larger_first).collect();
    let larger_items = sort(&Vec::from_iter(ordered.iter().map(|pair| pair.0)), is_less);
    let partner_of = |&larger: &usize| {
        ordered
            .iter()
            .find(|pair| pair.0 == larger)
            .map(|pair| pair.1)
    };
    let smaller_items: Vec<usize> = larger_items
        .iter()
        .filter_map(partner_of)
        .chain(odd.iter().copied())
        .collect();

    let mut sorted = [&smaller_items[..1], &larger_items].concat();
    // The batches end at 3, 5, 11, 21, ..., so that no search in one has more than 2^k - 1 items.
    let (mut done, mut power) = (1, 4);
    while done < smaller_items.len() {
        let end = (power - done).min(smaller_items.len());
        for index in (done..end).rev() {
            let larger = larger_items.get(index);
            let (mut low, mut high) = (0, sorted.iter().take_while(|&v| Some(v) != larger).count());
            while low < high {
                // The gaps on the left are more likely, so they get the shorter searches.
                let gaps = high - low + 1;
                let full = 1 << gaps.ilog2();
                let middle = low + (gaps - full).max(full / 2) - 1;
                if is_less(smaller_items[index], sorted[middle]) {
                    high = middle;
                } else {
                    low = middle + 1;
                }
            }
            sorted.insert(low, smaller_items[index]);
        }
        (done, power) = (end, 2 * power);
    }
    sorted
}

#[cfg(all(test, not(target_os = "none")))]
mod tests {
    use super::*;

    #[test]
    fn it_sorts_and_reaches_its_known_worst_case() {
        let mut rng = unitopsort_suite::Rng::with_seed(0);
        for (n, worst) in [
            (0, 0),
            (1, 0),
            (5, 7),
            (11, 26),
            (12, 30),
            (21, 66),
            (22, 71),
        ] {
            let mut items = Vec::from_iter(0..n);
            let counts = (0..500).map(|_| {
                rng.shuffle(&mut items);
                let mut count = 0;
                let sorted = sort(&items, &mut |a, b| {
                    count += 1;
                    a < b
                });
                assert!(sorted.into_iter().eq(0..n));
                count
            });
            assert_eq!(counts.max(), Some(worst));
        }
    }
}
