//! Graphviz.

use crate::check;

#[test]
fn chains_groups_and_subgraphs_give_their_edges() {
    check(&[
        ("digraph g { a -> b -> c; }", "a>b b>c"),
        ("STRICT DiGraph{a->b b->c d}", "a>b b>c d"),
        (
            "digraph { {a b} -> {c; d} -> e }",
            "a>c a>d b>c b>d c>e d>e",
        ),
        ("digraph { a, b -> c }", "a>c b>c"),
        ("digraph { a -> subgraph s { b -> { c } } }", "b>c a>b a>c"),
        (
            "digraph { subgraph s { a } subgraph s { b } -> c }",
            "a>c b>c",
        ),
        (
            "digraph { subgraph cluster_0 { label=x; a } { rank=same; b c } }",
            "a b c",
        ),
        ("digraph { a -> b; a -> b; b -> a }", "a>b b>a"),
    ]);
}

#[test]
fn an_edge_joins_all_that_its_subgraph_holds_at_the_end_of_the_statement() {
    check(&[
        (
            "digraph { subgraph s{a} -> subgraph s{b} }",
            "a>b b>a [Loop 1]",
        ),
        ("digraph { subgraph s{} -> x -> subgraph s{b} }", "b>x x>b"),
        ("digraph { subgraph s{a} -> x; subgraph s{b} }", "a>x b"),
        ("digraph { subgraph s{a} -> { subgraph s{b} } }", "a>b"),
    ]);
}

#[test]
fn attributes_ports_and_comments_are_ignored() {
    check(&[
        (
            "digraph { rankdir=LR; node [shape=box, width=.5; x=1][y=2] graph [] a -> b [label=\"c -> d]\"] }",
            "a>b",
        ),
        ("digraph { a:p:ne -> b:\"q r\" }", "a>b"),
        ("digraph { a [label=<<b>c -&gt; d]</b>>] }", "a"),
        (
            "/* x -> y */\n# 1 \"x\"\ndigraph // z\n\"my graph\"\n{ a /* -> c */ -> b }",
            "a>b",
        ),
    ]);
}

#[test]
fn every_kind_of_name_is_read() {
    check(&[
        (r#"digraph { "a" -> b; a -> "node" }"#, "a>b a>node"),
        (r#"digraph { "say \"x\"" -> "c:\\" }"#, r#"say "x">c:\\"#),
        ("digraph { \"a\" + \"b\" -> \"c\\\nd\" }", "ab>cd"),
        (
            "digraph { -1->.5->größe-><x<y>> }",
            "-1>.5 .5>größe größe>x<y>",
        ),
        ("digraph { nodes -> \"// #\" }", "nodes>// #"),
    ]);
}

#[test]
fn an_edge_that_gives_no_order_is_reported() {
    check(&[
        ("// x\ngraph g { a -- b }", "Undirected 2"),
        ("digraph {\na -- b }", "Undirected 2"),
        ("digraph {\na -> b [dir=back] }", "a>b [Direction 2]"),
        ("digraph {\na -> a }", "a [Loop 2]"),
    ]);
}

#[test]
fn broken_syntax_is_refused_at_its_line() {
    for body in [
        "a -> b",
        "a -> }",
        "uart-1 -> b }",
        "2nd }",
        "a.c }",
        "\"a }",
        "<a }",
        "a /* }",
        "node -> a }",
        "a -> node }",
        "a } digraph { b }",
    ] {
        check(&[(&format!("digraph {{\n{body}"), "Syntax 2")]);
    }
    check(&[
        ("digraph {}", "Empty"),
        ("digraph my-graph { a -> b }", "Syntax 1"),
    ]);
}
