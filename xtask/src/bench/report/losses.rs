//! Where a peer wins, in sentences that stay true whatever the figures are.

use anyhow::Result;
use unitopsort_suite::trial::SMALL_CAPACITY;
use unitopsort_suite::trial::Sorter::{self, Heap, Merge, Stable, TopologicalHeapsort, Unstable};

use super::bullets;
use crate::bench::Benchmark;
use crate::bench::graphs::Set;
use crate::bench::parts::counts::{Counts, PUBLISHED};
use crate::bench::parts::search::Search;
use crate::bench::parts::sorters::{M0, M3, M3Wider};
use crate::bench::parts::time::{self, Time};
use crate::bench::table::{number, wrap};

/// Says that `peer_wins` on so many `cases`, given our cost over the peer's on each. Nothing if it
/// never does.
pub fn tally(peer_wins: &str, cases: &str, ratios: &[(impl AsRef<str>, f64)]) -> Option<String> {
    let lost: Vec<_> = ratios.iter().filter(|(_, ratio)| *ratio > 1.0).collect();
    let (name, worst) = lost.iter().max_by(|a, b| a.1.total_cmp(&b.1))?;
    let margin = match worst {
        ..1.01 => "less than 1%".into(),
        ..2.0 => format!("up to {:.0}%", 100.0 * (worst - 1.0)),
        _ => format!("a factor of up to {}", number(*worst)),
    };
    Some(format!(
        "{peer_wins} on {} of {} {cases}, by {margin} ({}).",
        lost.len(),
        ratios.len(),
        name.as_ref()
    ))
}

pub fn of_the_sorters() -> Result<String> {
    let (counts, Time(times)) = (Counts::published()?, Time::saved()?);
    let (M3(suite), M3Wider(wider), M0(m0)) = (M3::saved()?, M3Wider::saved()?, M0::saved()?);
    let comparisons = |sorter, peers: &[Sorter]| {
        PUBLISHED
            .map(|set| counts.costs(set).against(sorter, peers))
            .concat()
    };
    let on_m3 = [suite.costs(Set::Suite), wider.costs(Set::Wider)];
    let on_host = times.iter().map(|times| {
        let best = times.of(Unstable).min(times.of(Stable));
        (time::name(times), times.of(Merge) / best)
    });
    let losses = [
        tally(
            "With `u32` keys, `sort_unstable` takes fewer Cortex-M3 cycles than `MergeSorter`",
            "graphs",
            &on_m3
                .map(|costs| costs.against(Merge, &[Unstable]))
                .concat(),
        ),
        tally(
            &format!(
                "On the Cortex-M0, at {SMALL_CAPACITY} items, `sort_unstable` beats `MergeSorter`"
            ),
            "graphs",
            &m0.costs(Set::Suite).against(Merge, &[Unstable]),
        ),
        tally(
            "On the host, with `u32` keys, `sort_unstable` or `sort` takes less time than `MergeSorter`",
            "inputs",
            &Vec::from_iter(on_host),
        ),
        tally(
            "Some peer makes fewer comparisons than `MergeSorter`",
            "graphs",
            &comparisons(Merge, Sorter::PEERS),
        ),
        tally(
            "Topological heapsort makes fewer comparisons than `HeapSorter`",
            "graphs",
            &comparisons(Heap, &[TopologicalHeapsort]),
        ),
    ];
    Ok(bullets(losses.into_iter().flatten()))
}

pub fn worst_input() -> Result<String> {
    let sentence = format!(
        "The worst input that the search finds costs it {} x (log2 e(G) + 1) comparisons.",
        number(Search::saved()?.worst_ratio())
    );
    Ok(wrap(&sentence, ""))
}

#[cfg(test)]
mod tests {
    use super::tally;

    #[test]
    fn a_peer_is_named_only_where_it_wins() {
        let said = |ratio| tally("It wins", "jobs", &[("a", 0.5), ("b", ratio)]);
        assert_eq!(said(1.0), None);
        for (ratio, margin) in [
            (1.001, "less than 1%"),
            (1.13, "up to 13%"),
            (5.5, "a factor of up to 5.50"),
        ] {
            let expected = format!("It wins on 1 of 2 jobs, by {margin} (b).");
            assert_eq!(said(ratio), Some(expected));
        }
    }
}
