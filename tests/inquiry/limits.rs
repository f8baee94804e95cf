//! Capacities, memory and errors.

use std::cmp::Ordering::{Equal, Less};

use unitopsort::inquiry::{Aim, Capacity, Supported};
use unitopsort::{Error, Graph, Inquiry, growable};
use unitopsort_suite::{generators, keys};

fn at_capacity<const N: usize>()
where
    Capacity<N>: Supported,
{
    assert!(size_of::<Inquiry<N>>() <= N * N / 4 + 22 * N + 32);
    let keys = keys::sample(&generators::chain_plus(N, N), 1);
    let mut inquiry = Inquiry::<N>::from_edges(N, &[]).unwrap();
    inquiry.sort_by(|a, b| keys[a].cmp(&keys[b]));
    assert!(inquiry.iter().map(|vertex| keys[vertex]).eq(0..N as u32));
    let refusal = Err(Error::TooManyVertices {
        vertices: N + 1,
        capacity: N,
    });
    assert_eq!(inquiry.restart_from_edges(N + 1, &[]), refusal);
    assert_eq!(inquiry.restart(&Graph::runs(&[N, 1])), refusal);
    assert_eq!((inquiry.len(), inquiry.get(N)), (N, None));
}

#[test]
fn a_fixed_inquiry_has_the_documented_capacity_and_size() {
    at_capacity::<0>();
    at_capacity::<1>();
    at_capacity::<32>();
    at_capacity::<33>();
    at_capacity::<256>();
    assert_eq!(size_of::<Inquiry<256>>(), 256 * 256 / 4 + 14 * 256 + 76);
}

#[test]
fn a_growable_inquiry_refuses_past_its_limit() {
    let capacity = growable::Inquiry::MAX_VERTICES;
    for vertices in [capacity + 1, usize::MAX] {
        let refusal = Some(Error::TooManyVertices { vertices, capacity });
        let graph = Graph::grid(vertices, 1);
        assert_eq!(growable::Inquiry::from_edges(vertices, &[]).err(), refusal);
        assert_eq!(growable::Inquiry::from_graph(&graph).err(), refusal);
    }
}

/// The counts below and above a vertex are most unequal here, so this is where the arithmetic could overflow.
#[test]
fn a_growable_inquiry_works_at_its_limit() {
    let last = growable::Inquiry::MAX_VERTICES - 1;
    // The edges form a path. In this order they join pieces of equal length, which loads fastest.
    let mut edges = Vec::from_iter((1..last as u32).map(|to| (to - 1, to)));
    edges.sort_by_key(|edge| edge.1.trailing_zeros());
    let mut inquiry = growable::Inquiry::from_edges(last + 1, &edges).unwrap();
    let key = |vertex| if vertex == last { 5 } else { 2 * vertex };
    assert_eq!(inquiry.sort_by(|a, b| key(a).cmp(&key(b))), 13);
    assert_eq!(inquiry.get(3), Some(last));
}

/// The weights of a merge are at their largest here.
#[test]
fn a_pair_merges_into_the_longest_run() {
    let n = growable::Inquiry::MAX_VERTICES;
    let mut edges = Vec::from_iter((1..n as u32).filter(|&to| to != 2).map(|to| (to - 1, to)));
    edges.sort_by_key(|edge| edge.1.trailing_zeros());
    let mut inquiry = growable::Inquiry::from_edges(n, &edges).unwrap();
    let key = |vertex: usize| *[9001, 15001].get(vertex).unwrap_or(&(2 * vertex));
    // There are about 2^25 orders.
    assert!(inquiry.sort_by(|a, b| key(a).cmp(&key(b))) <= 26);
    assert!(inquiry.iter().is_sorted_by_key(key));
}

#[test]
fn a_vertex_out_of_range_is_named() {
    let refusal = Error::EndpointOutOfRange {
        edge: 1,
        vertex: 3,
        vertices: 3,
    };
    let edges = [(0, 1), (3, 1)];
    assert_eq!(Inquiry::<8>::from_edges(3, &edges).err(), Some(refusal));
    assert_eq!(
        growable::Inquiry::from_edges(3, &edges).err(),
        Some(refusal)
    );

    let mut inquiry = Inquiry::<8>::from_edges(3, &[(0, 1)]).unwrap();
    for (a, b, vertex) in [(3, 0, 3), (0, 3, 3), (usize::MAX, 1, usize::MAX)] {
        let vertices = 3;
        let refusal = Err(Error::VertexOutOfRange { vertex, vertices });
        assert_eq!(inquiry.answer(a, b, Equal), refusal);
        assert_eq!(inquiry.postpone(a, b), refusal);
    }
    assert!(inquiry.edges().eq([(0, 1)]));
}

#[test]
fn errors_have_clear_messages() {
    let mut inquiry = Inquiry::<2>::from_edges(2, &[(0, 1)]).unwrap();
    assert_eq!(
        inquiry.answer(1, 0, Less).unwrap_err().to_string(),
        "the answer contradicts what is known about vertices 1 and 0"
    );
    assert_eq!(
        inquiry.answer(1, 7, Less).unwrap_err().to_string(),
        "an answer's vertex is out of range: 7, in a graph of 2 vertices"
    );
}

#[test]
fn an_aim_larger_than_the_graph_finds_the_whole_order() {
    for aim in [Aim::Smallest(usize::MAX), Aim::Largest(1 << 16)] {
        let mut inquiry = Inquiry::<9>::from_edges(9, &[]).unwrap();
        inquiry.set_aim(aim);
        inquiry.sort_by(|a, b| b.cmp(&a));
        assert!(inquiry.iter().rev().eq(0..9));
    }
}
