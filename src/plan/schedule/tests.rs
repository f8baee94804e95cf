//! The program fits in the room that a plan has for it.

use std::vec::Vec;

use super::cover::Cover;
use super::merges::{MergeSettings, Schedule};
use crate::graph::{Csr, Graph};
use crate::plan::analyse::{Edges, Subgraph, reach};
use crate::plan::direction::PlanDirection;
use crate::plan::format::{Header, Program, ProgramWriter, WordsMut};
use crate::plan::scratch::{SCRATCH_ARRAYS, Scratch};
use crate::plan::tests::for_each_partition;

/// The number of words in the steps of one part that is made of these chains.
fn schedule_words(chains: &[usize], max_hinted_len: u32) -> usize {
    let graph = Graph::runs(chains);
    let n = graph.vertex_count();
    let identity = Vec::from_iter(0..n as u32);
    let [mut block, mut layout, mut words] =
        [SCRATCH_ARRAYS * n, n, 4 * n].map(|len| std::vec![0; len]);
    let mut scratch = Scratch::new(&mut block, n);
    let part = Subgraph {
        edges: &Edges::of_csr(&Csr::of_graph(&graph, scratch.take_words(2 * n))),
        position: &identity,
        start: 0,
        vertices: &identity,
    };
    let (reaches, spare) = (scratch.take_filled(reach::FREE), scratch.take());
    reach::measure(&part, reaches);
    let cover = Cover::new(&part, reaches, spare, &mut scratch);
    let header = Header::read([0; 4]);
    let mut schedule = Schedule {
        layout: WordsMut::U32(&mut layout),
        layout_len: 0,
        program: ProgramWriter::new(WordsMut::U32(&mut words), header),
        sparse: false,
        direction: PlanDirection { mirrored: false },
    };
    let settings = MergeSettings {
        segment_len: 0,
        attached: false,
        max_hinted_len,
    };
    schedule.add_part(&part, cover, settings, None, spare, scratch);
    schedule.program.finish();
    let (program, mut index) = (Program::after(header, &words).unwrap(), 0);
    while program.read(&mut index).is_some() {}
    index
}

/// The program has the least spare room at the sizes where long steps are first needed. If each part leaves this many
/// words unused, every plan has one word for the short header, and every plan of 32 or more vertices has four for the
/// long header.
#[test]
fn a_part_takes_fewer_words_than_it_has_vertices() {
    for n in 2..=40 {
        let spare = match n {
            ..4 => 1,
            4..26 => 2,
            _ => 4,
        };
        for_each_partition(n, &mut Vec::new(), &mut |chains| {
            assert!(schedule_words(chains, 0) + spare <= n, "{chains:?}");
            // Only a part with an edge can have hints.
            assert!(
                chains[0] == 1 || schedule_words(chains, u32::MAX) + spare <= n,
                "{chains:?}"
            );
        });
    }
}
