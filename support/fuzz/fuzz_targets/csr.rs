//! `Csr` accepts exactly the arrays that its definition allows, and the planner handles every graph that it accepts.

#![no_main]

use libfuzzer_sys::fuzz_target;
use unitopsort::{Csr, Error, Graph, Plan, Planner};

/// Most words are small, because otherwise almost no input would be valid. The others are near `u32::MAX`.
fn word(byte: u8) -> u32 {
    match byte {
        0..0xF0 => byte.into(),
        _ => u32::MAX - u32::from(0xFF - byte),
    }
}

fn check_new(offsets: &[u32], targets: &[u32]) {
    let n = offsets.len().saturating_sub(1);
    let offsets_fit =
        offsets.first() == Some(&0) && offsets.is_sorted() && offsets[n] as usize == targets.len();
    let first_out_of_range = targets.iter().position(|&target| target as usize >= n);
    match Csr::new(offsets, targets) {
        Ok(csr) => {
            assert!(offsets_fit && first_out_of_range.is_none());
            let graph = Graph::from_csr(csr);
            let row = |v: usize| &targets[offsets[v] as usize..offsets[v + 1] as usize];
            let edges =
                (0..n).flat_map(|from| row(from).iter().map(move |&to| (from, to as usize)));
            assert!(graph.edges().eq(edges));
            match Planner::<32>::new().plan_into(&graph, &mut Plan::<32>::new()) {
                Ok(()) | Err(Error::Cycle { .. }) => assert!(n <= 32),
                Err(error) => assert_eq!(
                    error,
                    Error::TooManyVertices {
                        vertices: n,
                        capacity: 32
                    }
                ),
            }
        }
        Err(Error::MalformedOffsets { index }) => assert!(!offsets_fit && index <= n),
        Err(Error::EndpointOutOfRange { edge, .. }) => assert_eq!(Some(edge), first_out_of_range),
        Err(error) => panic!("{error}"),
    }
}

fn check_from_edges(n: usize, edges: &[(u32, u32)], offsets: usize, targets: usize) {
    let in_range = edges.iter().all(|&(from, to)| (from.max(to) as usize) < n);
    let valid = in_range && n < offsets && edges.len() <= targets;
    let (mut offsets, mut targets) = (vec![7; offsets], vec![7; targets]);
    match Csr::from_edges(n, edges, &mut offsets, &mut targets) {
        Ok(csr) => {
            let held = Graph::from_csr(csr)
                .edges()
                .map(|(from, to)| (from as u32, to as u32));
            let (mut held, mut given) = (held.collect::<Vec<_>>(), edges.to_vec());
            held.sort_unstable();
            given.sort_unstable();
            assert!(valid && held == given);
            check_new(&offsets[..=n], &targets[..edges.len()]);
        }
        Err(_) => assert!(!valid && offsets.iter().chain(&targets).all(|&entry| entry == 7)),
    }
}

fuzz_target!(|data: &[u8]| {
    let [n, offsets, targets, rest @ ..] = data else {
        return;
    };
    let words: Vec<u32> = rest.iter().copied().map(word).collect();
    let (front, back) = words.split_at(words.len().min(usize::from(*offsets)));
    check_new(front, back);
    let edges: Vec<_> = words
        .chunks_exact(2)
        .map(|pair| (pair[0], pair[1]))
        .collect();
    check_from_edges(
        word(*n) as usize,
        &edges,
        usize::from(*offsets),
        usize::from(*targets),
    );
});
