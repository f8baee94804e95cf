//! Flash, RAM and stack on the Cortex-M3.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};

use serde::{Deserialize, Serialize};
use unitopsort_suite::harness::Sorter;
use unitopsort_suite::records::Component::{self, *};
use unitopsort_suite::records::{Step, Task, TypeSize};

use super::sorters::OnBoard;
use crate::bench::device::{self, Sorts};
use crate::bench::graphs::{self, InputGraph, Set};
use crate::bench::table::grid;
use crate::bench::{Benchmark, Block, CheckedFigure, Loss, Options, Table};
use crate::firmware::{Firmware, Profile};
use crate::target::Target::CortexM3;

// The bytes that `bench check` allows with another compiler than the one that made the record.
const MERGE_CODE_LIMIT: f64 = 3072.0;
const QUICK_CODE_LIMIT: f64 = 3072.0;
const MERGE_STACK_LIMIT: f64 = 256.0;

const SMALL: usize = TypeSize::CAPACITIES[0];
const LARGE: usize = TypeSize::CAPACITIES[1];
const LARGER: usize = TypeSize::CAPACITIES[2];

const OURS: [Component; 6] = [
    MergeSorter,
    HeapSorter,
    Plan,
    Planner,
    QuickPlanner,
    UnifiedHeap,
];
const ALTERNATIVES: [Component; 3] = [SortUnstable, IndexSort, BinaryHeap];

/// The name of `component` in the firmware `footprint` and in `benches/baseline.tsv`.
fn name(component: Component) -> &'static str {
    match component {
        MergeSorter => "merge",
        HeapSorter => "heap",
        Plan => "plan",
        Planner => "planning",
        QuickPlanner => "quick_planning",
        UnifiedHeap => "unified",
        SortUnstable => "sort_unstable",
        IndexSort => "sort_unstable_indices",
        BinaryHeap => "binary_heap",
    }
}

fn label(component: Component) -> String {
    match step(component) {
        Some(Step::Sorting(sorter)) => sorter.label().into(),
        _ => format!("`{component:?}`"),
    }
}

/// The step of the firmware `sorts` that uses `component`.
fn step(component: Component) -> Option<Step> {
    match component {
        MergeSorter => Some(Step::Sorting(Sorter::Merge)),
        HeapSorter => Some(Step::Sorting(Sorter::Heap)),
        SortUnstable => Some(Step::Sorting(Sorter::Unstable)),
        IndexSort => Some(Step::Sorting(Sorter::UnstableIndices)),
        BinaryHeap => Some(Step::Sorting(Sorter::BinaryHeap)),
        Planner => Some(Step::Planning),
        Plan | QuickPlanner | UnifiedHeap => None,
    }
}

/// Bytes of code or of stack, for the components on which that is measured.
type Bytes = BTreeMap<Component, f64>;

fn type_sizes() -> Result<Vec<TypeSize>> {
    device::run(
        &Firmware::program("types")
            .profile(Profile::Size)
            .build(CortexM3)?,
        &[],
    )
}

/// The flash that each of `components` adds at `opt-level = "s"`.
fn code(components: &[Component]) -> Result<Bytes> {
    let flash = |measured: &str| {
        let firmware = Firmware::program("footprint").env("MEASURED", measured);
        anyhow::Ok(
            firmware
                .profile(Profile::Size)
                .build(CortexM3)?
                .sizes()?
                .flash(),
        )
    };
    let bare = flash("nothing")?;
    let added = |&component| {
        let with_it = flash(name(component))?;
        ensure!(
            with_it > bare,
            "the firmware for {component:?} holds no code for it"
        );
        Ok((component, (with_it - bare) as f64))
    };
    components
        .iter()
        .filter(|&&component| component != Plan)
        .map(added)
        .collect()
}

/// The peak stack of each of `components` on any of `inputs`.
fn stack(firmware: &Sorts, components: &[Component], inputs: &[InputGraph]) -> Result<Bytes> {
    let is_used = |&sorter: &Sorter| {
        components
            .iter()
            .any(|&component| step(component) == Some(Step::Sorting(sorter)))
    };
    let sorters: Vec<_> = Sorter::ALL.into_iter().filter(is_used).collect();
    let runs = graphs::measure_each(inputs, |input| {
        firmware.run(Task::Stack, &sorters, &input.input()?)
    })?;
    let peak = |&component| {
        let step = step(component)?;
        Some((
            component,
            runs.iter().map(|run| run[&step]).reduce(f64::max)?,
        ))
    };
    Ok(components.iter().filter_map(peak).collect())
}

#[derive(Serialize, Deserialize)]
pub struct Footprint {
    types: Vec<TypeSize>,
    /// At `opt-level = "s"`.
    code: Bytes,
    stack_at_s: Bytes,
    stack_at_3: Bytes,
    /// Shows how many cycles `opt-level = "s"` adds.
    cycles_at_s: OnBoard,
}

impl Footprint {
    fn size(&self, component: Component, capacity: usize) -> Option<f64> {
        let is_it = |size: &&TypeSize| (size.component, size.capacity) == (component, capacity);
        Some(self.types.iter().find(is_it)?.bytes as f64)
    }

    /// The size of a type as a function of its capacity `N`.
    fn formula(&self, component: Component) -> Option<String> {
        let large = self.size(component, LARGE)?;
        let per_item = (self.size(component, LARGER)? - large) / (LARGER - LARGE) as f64;
        Some(match large - per_item * LARGE as f64 {
            0.0 => format!("{per_item} N"),
            fixed => format!("{per_item} N + {fixed}"),
        })
    }

    fn grid(&self) -> String {
        let headings = [
            "type or sort",
            "code at `\"s\"`",
            "size",
            &format!("size for N = {SMALL}"),
            "stack at `\"s\"`",
            "stack at 3",
        ];
        let cell = |bytes: Option<f64>| bytes.map(|bytes| bytes.to_string()).unwrap_or_default();
        let rows = OURS.into_iter().chain(ALTERNATIVES).map(|component| {
            vec![
                label(component),
                cell(self.code.get(&component).copied()),
                self.formula(component).unwrap_or_default(),
                cell(self.size(component, SMALL)),
                cell(self.stack_at_s.get(&component).copied()),
                cell(self.stack_at_3.get(&component).copied()),
            ]
        });
        grid(&headings, rows)
    }
}

impl Benchmark for Footprint {
    const NAME: &str = "footprint";
    const ABOUT: &str = "Flash, RAM and stack";

    fn measure(_: &Options) -> Result<Self> {
        let (all, suite) = (
            [&OURS[..], &ALTERNATIVES].concat(),
            graphs::load(&[Set::Suite], &[])?,
        );
        let at_s = Sorts::build(CortexM3, Profile::Size)?;
        let sorters = [
            Sorter::Merge,
            Sorter::Heap,
            Sorter::Unstable,
            Sorter::UnstableIndices,
        ];
        Ok(Self {
            types: type_sizes()?,
            code: code(&all)?,
            stack_at_s: stack(&at_s, &all, &suite)?,
            stack_at_3: stack(&Sorts::build(CortexM3, Profile::Release)?, &all, &suite)?,
            cycles_at_s: OnBoard::measure(&at_s, &sorters, &suite)?,
        })
    }

    fn tables(&self) -> Vec<Table> {
        let note = "docs/benchmarks.md says what each column includes.";
        let mut tables = vec![Table::from_grid(
            "Bytes on the Cortex-M3, with `u32` keys",
            note,
            self.grid(),
        )];
        let unit = "Cortex-M3 cycles per item at `opt-level = \"s\"`";
        tables.extend(self.cycles_at_s.tables(unit, ""));
        tables
    }

    fn summaries(&self) -> Result<Vec<Block>> {
        Ok(vec![("footprint", self.grid())])
    }

    fn losses(&self) -> Vec<Loss> {
        let loss = |(ours, other)| {
            let ratio = self.code[&ours] / self.code[&other];
            Loss::new(
                label(ours),
                label(other),
                "flash",
                [("`opt-level = \"s\"`", ratio)],
            )
        };
        [
            (MergeSorter, SortUnstable),
            (HeapSorter, SortUnstable),
            (UnifiedHeap, BinaryHeap),
        ]
        .map(loss)
        .into()
    }

    fn checked_figures() -> Result<Vec<CheckedFigure>> {
        let mut figures = Vec::new();
        for TypeSize {
            component,
            capacity,
            bytes,
        } in type_sizes()?
        {
            if OURS.contains(&component) && capacity != SMALL {
                figures.push(CheckedFigure::exact(
                    ["bytes", name(component), &capacity.to_string()],
                    bytes as f64,
                ));
            }
        }
        let (at_s, suite) = (
            Sorts::build(CortexM3, Profile::Size)?,
            graphs::load(&[Set::Suite], &[])?,
        );
        for (kind, measured, limit) in [
            ("code", code(&OURS)?, MERGE_CODE_LIMIT),
            ("stack", stack(&at_s, &OURS, &suite)?, MERGE_STACK_LIMIT),
        ] {
            figures.extend(measured.into_iter().map(|(component, bytes)| {
                let limit = match component {
                    MergeSorter => Some(limit),
                    QuickPlanner => Some(QUICK_CODE_LIMIT),
                    _ => None,
                };
                CheckedFigure::compiled([kind, name(component), Profile::Size.name()], bytes, limit)
            }));
        }
        Ok(figures)
    }
}
