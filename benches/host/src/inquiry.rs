//! Counts the questions (comparisons) of `Inquiry` and of its alternatives.

use anyhow::{Context, Result, ensure};
use unitopsort::growable::{Inquiry, MergeSorter, Plan};
use unitopsort::inquiry::Aim;
use unitopsort_suite::Dag;
use unitopsort_suite::alternatives::merge_insertion;
use unitopsort_suite::recipes::{FRESH, Recipe, TUNED_ON, UNSORTED_AND_RUNS};
use unitopsort_suite::records::{AIM_COUNTS, AimQuestions, Questions};

use crate::report;

/// Each mean is over about this many questions, so its error is about half a percent.
const QUESTIONS: f64 = 6000.0;
/// On the [`UNSORTED_AND_RUNS`] graphs the sorts differ by less than that, so more are needed.
const QUESTIONS_FOR_RUNS: f64 = 30_000.0;

/// A graph, its `log2 e(G)`, and its sets of keys.
struct Case {
    dag: Dag,
    bits: f64,
    key_sets: Vec<Vec<u32>>,
}

impl Case {
    fn new(name: &str) -> Result<Self> {
        let named = |set: &[Recipe], questions| {
            let recipe = set.iter().find(|recipe| recipe.name() == name)?;
            Some((*recipe, questions))
        };
        let (recipe, questions) = named(TUNED_ON, QUESTIONS)
            .or_else(|| named(FRESH, QUESTIONS))
            .or_else(|| named(UNSORTED_AND_RUNS, QUESTIONS_FOR_RUNS))
            .context("no such graph")?;
        let dag = recipe.build();
        let bits = recipe
            .bits(&dag)
            .context("the graph is too wide to count")?;
        let key_sets = recipe.key_sets(&dag, (questions / bits).ceil() as usize);
        Ok(Self {
            dag,
            bits,
            key_sets,
        })
    }

    /// Returns the mean number of comparisons of `sort`, which gets a comparator and returns
    /// the vertices for the places that `aim` names.
    fn mean(
        &self,
        aim: Aim,
        mut sort: impl FnMut(&mut dyn FnMut(usize, usize) -> std::cmp::Ordering) -> Result<Vec<usize>>,
    ) -> Result<f64> {
        let mut questions = 0;
        for keys in &self.key_sets {
            let found = sort(&mut |a, b| {
                questions += 1;
                keys[a].cmp(&keys[b])
            })?;
            let ranks = found.iter().map(|&vertex| keys[vertex] as usize);
            ensure!(ranks.eq(self.places(aim)), "a wrong result for {aim:?}");
        }
        Ok(f64::from(questions) / self.key_sets.len() as f64)
    }

    fn places(&self, aim: Aim) -> std::ops::Range<usize> {
        let n = self.dag.vertex_count();
        match aim {
            Aim::Smallest(k) => 0..k,
            Aim::Largest(k) => n - k..n,
            Aim::Median => n / 2..n / 2 + 1,
            _ => 0..n,
        }
    }

    fn aim_at(&self, aim: Aim) -> Result<AimQuestions> {
        let (n, edges, places) = (self.dag.vertex_count(), self.dag.edges(), self.places(aim));
        let mut start = Inquiry::from_edges(n, edges)?;
        start.set_aim(aim);
        let (plan, mut sorter) = (Plan::from_edges(n, edges)?, MergeSorter::new());
        Ok(AimQuestions {
            estimate: start.questions_left(),
            inquiry: self.mean(aim, |compare| {
                let mut inquiry = start.clone();
                inquiry.sort_by(compare);
                Ok(inquiry.iter().take(places.end).skip(places.start).collect())
            })?,
            merge_sorter: self.mean(aim, |compare| {
                let mut found: Vec<usize> = match aim {
                    Aim::All => sorter.sort_by(&plan, compare)?.iter().collect(),
                    Aim::Largest(k) => sorter.largest_by(&plan, k, compare)?.iter().rev().collect(),
                    _ => sorter
                        .smallest_by(&plan, places.end, compare)?
                        .iter()
                        .collect(),
                };
                Ok(found.split_off(found.len() - places.len()))
            })?,
        })
    }

    fn binary_insertion(&self) -> Result<f64> {
        self.mean(Aim::All, |compare| {
            let mut sorted = Vec::new();
            for vertex in 0..self.dag.vertex_count() {
                // `partition_point` would not stop early, and so would make more comparisons.
                let (mut low, mut high) = (0_usize, sorted.len());
                while low < high {
                    let middle = low.midpoint(high);
                    if compare(sorted[middle], vertex).is_lt() {
                        low = middle + 1;
                    } else {
                        high = middle;
                    }
                }
                sorted.insert(low, vertex);
            }
            Ok(sorted)
        })
    }

    fn merge_insertion(&self) -> Result<f64> {
        let vertices = Vec::from_iter(0..self.dag.vertex_count() as u32);
        self.mean(Aim::All, |compare| {
            let is_less = &mut |a, b| compare(a as usize, b as usize).is_lt();
            let sorted = merge_insertion::sort(&vertices, is_less);
            Ok(sorted.into_iter().map(|vertex| vertex as usize).collect())
        })
    }
}

/// Reports the questions to sort the graph `name`.
pub fn sort(name: &str) -> Result<()> {
    let case = Case::new(name)?;
    let all = case.aim_at(Aim::All)?;
    let has_no_edges = case.dag.edges().is_empty();
    report(&Questions {
        bits: case.bits,
        inquiry: all.inquiry,
        estimate: all.estimate,
        merge_sorter: all.merge_sorter,
        binary_insertion: has_no_edges.then(|| case.binary_insertion()).transpose()?,
        merge_insertion: has_no_edges.then(|| case.merge_insertion()).transpose()?,
    });
    Ok(())
}

/// Reports the questions to reach each aim on the graph `name`.
pub fn aim(name: &str) -> Result<()> {
    let case = Case::new(name)?;
    let ends = [Aim::Smallest, Aim::Largest].map(|end| AIM_COUNTS.map(end));
    for aim in ends.into_iter().flatten().chain([Aim::Median, Aim::All]) {
        report(&case.aim_at(aim)?);
    }
    Ok(())
}
