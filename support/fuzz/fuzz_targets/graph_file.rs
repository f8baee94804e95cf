//! Any bytes and flags give either a graph within the limits or a short message.

#![no_main]

use std::collections::HashSet;

use clap::Parser;
use graph_file::{Limits, Options};
use libfuzzer_sys::fuzz_target;

const LIMITS: Limits = Limits {
    vertices: 40,
    edges: 60,
};
const FLAGS: [&str; 12] = [
    "--format=tsort",
    "--format=table",
    "--format=arrows",
    "--format=list",
    "--format=dot",
    "--header=yes",
    "--header=no",
    "--columns=2,1",
    "--separator=tab",
    "--separator=space",
    "--skip=1",
    "--no-comments",
];

#[derive(Parser)]
struct Command {
    #[command(flatten)]
    options: Options,
}

fuzz_target!(|bytes: &[u8]| {
    // Leading bytes that cannot start UTF-8 text select flags, so an ordinary file is a valid input too.
    let count = bytes
        .iter()
        .take_while(|byte| (0x80..0xC0).contains(*byte))
        .count();
    let (flags, file) = bytes.split_at(count);
    let flags = flags
        .iter()
        .map(|&byte| FLAGS[usize::from(byte) % FLAGS.len()]);
    let Ok(Command { options }) = Command::try_parse_from(["demo"].into_iter().chain(flags)) else {
        return;
    };
    match options.parse(file, LIMITS) {
        Ok(graph) => {
            let (n, m) = (graph.names.len(), graph.edges.len());
            assert!((1..=LIMITS.vertices).contains(&n) && m <= LIMITS.edges);
            assert_eq!(graph.names.iter().collect::<HashSet<_>>().len(), n);
            assert_eq!(graph.edges.iter().collect::<HashSet<_>>().len(), m);
            assert!(
                graph
                    .edges
                    .iter()
                    .all(|&(from, to)| from != to && from.max(to) < n as u32)
            );
        }
        Err(error) => {
            let message = error.to_string();
            assert!(message.len() < 2000 && !message.contains(char::is_control));
        }
    }
});
