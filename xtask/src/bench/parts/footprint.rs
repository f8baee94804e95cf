//! Flash, RAM and stack on the Cortex-M3.

use std::collections::BTreeMap;

use anyhow::{Result, ensure};
use heapless::binary_heap::Min;
use serde::{Deserialize, Serialize};
use unitopsort_suite::records::Component::{self, *};
use unitopsort_suite::records::{Step, Task, TypeSize};
use unitopsort_suite::trial::Sorter;

use super::sorters::OnBoard;
use crate::bench::device::{self, Sorts};
use crate::bench::graphs::{self, Member, Set};
use crate::bench::{Benchmark, Goal, Held, Limit::AtMost, Options, Table};
use crate::firmware::{Firmware, Profile};
use crate::target::Target::CortexM3;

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
const PEERS: [Component; 3] = [SortUnstable, IndexSort, BinaryHeap];

/// The name that the firmware `footprint` and the baseline know it by.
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

/// The step of the firmware `sorts` that uses it.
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

/// Bytes, for the components that take any of some kind.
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

/// The most stack that each of `components` takes on any of `members`.
fn stack(firmware: &Sorts, components: &[Component], members: &[Member]) -> Result<Bytes> {
    let is_used = |&sorter: &Sorter| {
        components
            .iter()
            .any(|&component| step(component) == Some(Step::Sorting(sorter)))
    };
    let sorters: Vec<_> = Sorter::ALL.into_iter().filter(is_used).collect();
    let runs = graphs::measure_each(members, |member| {
        firmware.run(Task::Stack, &sorters, &member.input()?)
    })?;
    let most = |&component| {
        let step = step(component)?;
        Some((
            component,
            runs.iter().map(|run| run[&step]).reduce(f64::max)?,
        ))
    };
    Ok(components.iter().filter_map(most).collect())
}

#[derive(Serialize, Deserialize)]
pub struct Footprint {
    types: Vec<TypeSize>,
    /// At `opt-level = "s"`.
    pub code: Bytes,
    stack_at_s: Bytes,
    stack_at_3: Bytes,
    /// What choosing `opt-level = "s"` costs.
    cycles_at_s: OnBoard,
    small_queue_on_host: usize,
}

impl Footprint {
    fn size(&self, component: Component, capacity: usize) -> Option<f64> {
        let is_it = |size: &&TypeSize| (size.component, size.capacity) == (component, capacity);
        Some(self.types.iter().find(is_it)?.bytes as f64)
    }

    /// The bytes that a type takes for each item of capacity.
    fn per_item(&self, component: Component) -> Option<f64> {
        let more = self.size(component, LARGER)? - self.size(component, LARGE)?;
        Some(more / (LARGER - LARGE) as f64)
    }

    fn formula(&self, component: Component) -> Option<String> {
        let each = self.per_item(component)?;
        let fixed = self.size(component, LARGE)? - each * LARGE as f64;
        Some(format!("{each} N + {fixed}"))
    }
}

impl Benchmark for Footprint {
    const NAME: &str = "footprint";
    const ABOUT: &str = "Flash, RAM and stack";

    fn measure(_: &Options) -> Result<Self> {
        let (all, suite) = (
            [&OURS[..], &PEERS].concat(),
            graphs::members(&[Set::Suite], &[])?,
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
            small_queue_on_host: size_of::<unitopsort::UnifiedHeap<u32, Min, SMALL>>(),
        })
    }

    fn tables(&self) -> Vec<Table> {
        let cell = |bytes: Option<f64>| bytes.map(|bytes| bytes.to_string()).unwrap_or_default();
        let mut tables = vec![Table::new(
            "Bytes on the Cortex-M3, with `u32` keys",
            format!(
                "*Code* is the flash added to firmware that already holds a `static` plan and a panic \
                 handler that prints nothing. It covers a sort and a read of the order, or `push` and \
                 `pop`, or validating a `Csr` and planning it. *Size* is `size_of` for a capacity of \
                 `N`; a `static` plan lies in flash, and a queue's size includes its keys. On the host \
                 a `UnifiedHeap` of {SMALL} takes {} bytes. *Stack* is the deepest use on any graph of \
                 the suite, found by painting, with the frame of the closure that makes the call.",
                self.small_queue_on_host
            ),
            &[
                "part",
                "code at \"s\"",
                "size",
                &format!("size at N = {SMALL}"),
                &format!("size at N = {LARGE}"),
                "stack at \"s\"",
                "stack at 3",
            ],
            OURS.into_iter().chain(PEERS).map(|component| {
                vec![
                    label(component),
                    cell(self.code.get(&component).copied()),
                    self.formula(component).unwrap_or_default(),
                    cell(self.size(component, SMALL)),
                    cell(self.size(component, LARGE)),
                    cell(self.stack_at_s.get(&component).copied()),
                    cell(self.stack_at_3.get(&component).copied()),
                ]
            }),
        )];
        let unit = "Cortex-M3 cycles per item at `opt-level = \"s\"`";
        tables.extend(self.cycles_at_s.tables(unit, ""));
        tables
    }

    fn goals(&self) -> Vec<Goal> {
        let limits = [
            (MergeSorter, 4.0),
            (Plan, 10.0),
            (QuickPlanner, 12.0),
            (HeapSorter, 12.0),
            (UnifiedHeap, 24.0),
        ];
        let mut goals = Vec::from(limits.map(|(component, limit)| {
            let what = format!("{} bytes per item, a constant aside", label(component));
            Goal::one(
                what,
                AtMost(limit),
                self.per_item(component).unwrap_or(f64::NAN),
            )
        }));
        let stack = self.stack_at_s[&MergeSorter].max(self.stack_at_3[&MergeSorter]);
        goals.extend([
            Goal::one(
                "`MergeSorter` bytes of code",
                AtMost(MERGE_CODE_LIMIT),
                self.code[&MergeSorter],
            ),
            Goal::one(
                "`QuickPlanner` bytes of code",
                AtMost(QUICK_CODE_LIMIT),
                self.code[&QuickPlanner],
            ),
            Goal::one(
                "`MergeSorter` bytes of stack",
                AtMost(MERGE_STACK_LIMIT),
                stack,
            ),
        ]);
        goals
    }

    fn held() -> Result<Vec<Held>> {
        let mut held = Vec::new();
        for TypeSize {
            component,
            capacity,
            bytes,
        } in type_sizes()?
        {
            if OURS.contains(&component) && capacity != SMALL {
                held.push(Held::exact(
                    ["bytes", name(component), &capacity.to_string()],
                    bytes as f64,
                ));
            }
        }
        let (at_s, suite) = (
            Sorts::build(CortexM3, Profile::Size)?,
            graphs::members(&[Set::Suite], &[])?,
        );
        for (kind, measured, limit) in [
            ("code", code(&OURS)?, MERGE_CODE_LIMIT),
            ("stack", stack(&at_s, &OURS, &suite)?, MERGE_STACK_LIMIT),
        ] {
            held.extend(measured.into_iter().map(|(component, bytes)| {
                let limit = match component {
                    MergeSorter => Some(limit),
                    QuickPlanner => Some(QUICK_CODE_LIMIT),
                    _ => None,
                };
                Held::compiled([kind, name(component), Profile::Size.name()], bytes, limit)
            }));
        }
        Ok(held)
    }
}
