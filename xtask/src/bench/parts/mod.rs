//! The list of benchmarks, and a subcommand for each.

pub mod counts;
pub mod footprint;
pub mod index;
pub mod inquiry;
pub mod new_graph;
pub mod planning;
pub mod queue;
pub mod search;
pub mod slices;
pub mod sorters;
pub mod streams;
pub mod time;

use clap::error::ErrorKind;
use clap::{ArgMatches, Command, FromArgMatches, Subcommand};

use super::{Options, Part};

/// Every benchmark, in the order in which the docs list their losses.
pub const PARTS: &[Part] = &[
    Part::of::<slices::Slices>(),
    Part::of::<slices::SliceFlash>(),
    Part::of::<slices::LargeMedian>(),
    Part::of::<slices::SliceTime>(),
    Part::of::<streams::Streams>(),
    Part::of::<streams::MergeTime>(),
    Part::of::<counts::Counts>(),
    Part::of::<counts::Fresh>(),
    Part::of::<search::Search>(),
    Part::of::<inquiry::Inquiry>(),
    Part::of::<sorters::M3>(),
    Part::of::<sorters::M3Wider>(),
    Part::of::<sorters::M0>(),
    Part::of::<queue::Queue>(),
    Part::of::<index::Index>(),
    Part::of::<new_graph::NewGraph>(),
    Part::of::<new_graph::NewGraphTime>(),
    Part::of::<planning::Planning>(),
    Part::of::<footprint::Footprint>(),
    Part::of::<time::Time>(),
];

/// What `cargo xtask bench device` runs.
pub const DEVICE: &[Part] = &[
    Part::of::<sorters::M3>(),
    Part::of::<sorters::M3Wider>(),
    Part::of::<sorters::M0>(),
    Part::of::<queue::Queue>(),
    Part::of::<footprint::Footprint>(),
];

/// The benchmark that the command line names.
pub struct Chosen {
    pub part: Part,
    pub options: Options,
}

impl Subcommand for Chosen {
    fn augment_subcommands(command: Command) -> Command {
        let subcommand = |part: &Part| (part.arguments)(Command::new(part.name)).about(part.about);
        command.subcommands(PARTS.iter().map(subcommand))
    }

    fn augment_subcommands_for_update(command: Command) -> Command {
        Self::augment_subcommands(command)
    }

    fn has_subcommand(name: &str) -> bool {
        PARTS.iter().any(|part| part.name == name)
    }
}

impl FromArgMatches for Chosen {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let chosen = PARTS.iter().find_map(|&part| {
            let options = Options::from_matches(matches.subcommand_matches(part.name)?);
            Some(Self { part, options })
        });
        chosen.ok_or_else(|| clap::Error::new(ErrorKind::InvalidSubcommand))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|chosen| *self = chosen)
    }
}
