//! Graphs, plans, sorters and orders, through the public interface.

#![cfg_attr(target_os = "none", no_std, no_main)]
#![cfg(not(target_os = "none"))]

#[macro_use]
mod rig;

mod allocation;
mod borrowed;
mod bounds;
mod comparators;
mod conventions;
mod costs;
mod cycles;
mod descending;
mod graphs;
mod heap;
mod integers;
mod items;
mod limits;
mod orders;
mod properties;
mod samples;
mod sorters;
mod stability;
mod theorem;
mod with_edges;
mod worst;
