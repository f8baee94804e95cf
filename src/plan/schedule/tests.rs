//! The program fits in the room that a plan has for it.

use std::vec::Vec;

use super::cover::Cover;
use super::merges::{Method, Schedule};
use crate::graph::{Csr, Graph};
use crate::plan::analyse::{Edges, Subgraph, reach};
use crate::plan::columns::{COLUMNS, Columns};
use crate::plan::direction::Direction;
use crate::plan::format::{Cells, Header, Program, ProgramWriter};
use crate::plan::tests::for_each_partition;

/// The words of the steps for one part, made of these chains.
fn schedule_words(chains: &[usize], hinted_up_to: u32) -> usize {
    let graph = Graph::runs(chains);
    let n = graph.vertex_count();
    let identity = Vec::from_iter(0..n as u32);
    let [mut block, mut layout, mut words] = [COLUMNS * n, n, 4 * n].map(|len| std::vec![0; len]);
    let mut columns = Columns::new(&mut block, n);
    let part = Subgraph {
        edges: &Edges::of_csr(&Csr::of_graph(&graph, columns.take_words(2 * n))),
        position: &identity,
        start: 0,
        vertices: &identity,
    };
    let (reaches, spare) = (columns.take_filled(reach::FREE), columns.take());
    reach::measure(&part, reaches);
    let cover = Cover::new(&part, reaches, spare, &mut columns);
    let header = Header::read([0; 4]);
    let mut schedule = Schedule {
        layout: Cells::Wide(&mut layout),
        laid: 0,
        program: ProgramWriter::new(Cells::Wide(&mut words), header),
        sparse: false,
        direction: Direction { mirrored: false },
    };
    let method = Method {
        stretch_len: 0,
        tied: false,
        hinted_up_to,
    };
    schedule.add_part(&part, cover, method, None, spare, columns);
    schedule.program.finish();
    let (program, mut index) = (Program::after(header, &words).unwrap(), 0);
    while program.read(&mut index).is_some() {}
    index
}

/// Space is tightest where long steps begin. With this much to spare in each part, any plan has a word for the short
/// header, and any of 32 vertices has four for the long one.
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
