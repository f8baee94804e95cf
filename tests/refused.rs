//! Constants that must not compile. `cargo xtask test refused` builds this file with `--cfg refused`,
//! and checks that the errors are exactly those that follow each `//~`.

#![cfg_attr(target_os = "none", no_std, no_main)]
#![cfg(refused)]

use unitopsort::{Error, Graph, Plan, static_graph, static_plan, static_sorter};

const RING: [(u32, u32); 5] = [(0, 1), (1, 4), (4, 2), (2, 1), (2, 3)];

const fn made_elsewhere() -> Result<Plan<8>, Error> {
    Plan::from_edges(8, &[(6, 7), (7, 6)])
}

static_plan! {
    //~ the graph has a cycle: 1 -> 4 -> 2 -> 1
    static CYCLE: Plan<5> = Plan::from_edges(5, &RING);
    //~ the graph has a cycle: 3 -> 3
    static LOOP: Plan<9> = unitopsort::Plan::<9>::from_edges(4, &[(3, 3)]);
    //~ the graph has a cycle: 0 -> 2 -> 1 -> 0
    static TURNED: Plan<3> = Plan::from_graph(&match unitopsort::Csr::new(&[0, 1, 2, 3], &[1, 2, 0]) {
        Ok(csr) => Graph::from_csr(csr).reversed(),
        Err(_) => Graph::runs(&[]),
    });
    //~ the graph has a cycle through vertex 6
    static HIDDEN: Plan<8> = made_elsewhere();
    //~ an edge's endpoint is out of range: edge 1 names vertex 4, in a graph of 4 vertices; that edge is (1, 4)
    static STRAY: Plan<4> = Plan::from_edges(4, &RING);
    //~ the graph has too many vertices: 25, with a capacity of 24; it needs a `Plan<25>`
    static SMALL: Plan<24> = Plan::from_graph(&Graph::grid(5, 5));
    //~ the graph has too many vertices: 90000, with a capacity of 8; no fixed plan holds more than 65535
    static HUGE: Plan<8> = Plan::from_graph(&Graph::grid(300, 300));
}

static_plan! {
    //~ the graph has too many vertices: 7, with a capacity of 2; it needs a `Plan<7>`
    static IN_A_BLOCK: Plan<2> = { Plan::from_edges(7, &RING) };
}

static_sorter! {
    //~ the graph has a cycle: 1 -> 4 -> 2 -> 1
    struct Ring = static_graph!(5, &RING);
    //~ the graph has a cycle: 1 -> 2 -> 4 -> 1
    struct TurnedRing = static_graph!(5, &RING).reversed();
    //~ an edge's endpoint is out of range: edge 1 names vertex 4, in a graph of 4 vertices; that edge is (1, 4)
    struct Stray = static_graph!(4, &RING);
    //~ the graph has 4097 vertices, and a static sorter takes at most 4096; `slice::sort` has no limit
    struct Wide = Graph::jitter(4097, 4);
}
