//! Graphs that are too large, and files that are too deep.

use graph_file::{Limits, Settings};

use crate::{check, check_with};

fn limits(vertices: usize, edges: usize) -> Settings {
    Settings {
        limits: Limits { vertices, edges },
        ..Settings::default()
    }
}

#[test]
fn every_format_enforces_the_limits() {
    for file in [
        "a b\nb c",
        "a -> b\nb -> c",
        "(a, b)\n(b, c)",
        "digraph { a -> b\nb -> c }",
    ] {
        check_with(limits(3, 2), &[(file, "a>b b>c")]);
        check_with(limits(2, 2), &[(file, "TooManyVertices 2")]);
        check_with(limits(3, 1), &[(file, "TooManyEdges 2")]);
    }
    check_with(limits(2, 1), &[("from to\na b\na b", "a>b a>b [Header 1]")]);
    check_with(
        limits(9, 3),
        &[("digraph { {a b} -> {c d} }", "TooManyEdges 1")],
    );
}

#[test]
fn reading_stops_before_the_end_of_a_file_that_is_too_large() {
    let edges: String = (0..5000).map(|v| format!("{v} {}\n", v + 1)).collect();
    let file = edges + "\"";
    check(&[(&file, "Quote 5001")]);
    check_with(limits(100, 1000), &[(&file, "TooManyVertices 100")]);
}

#[test]
fn deep_nesting_is_refused() {
    for (start, bracket) in [
        ("digraph ", "{"),
        ("", "["),
        ("[(0, 1, ", "["),
        ("", "{\"edges\": ["),
    ] {
        check(&[(&format!("{start}{}", bracket.repeat(100_000)), "Syntax 1")]);
    }
}
