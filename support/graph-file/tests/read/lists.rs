//! Pairs as Rust, Python and JSON write them.

use graph_file::Format;

use crate::{check, check_with, columns, format, header};

#[test]
fn every_spelling_of_a_list_gives_its_edges() {
    for file in [
        "(0, 1),\n(1, 2),",
        "(0, 1)\n(1, 2)",
        "(0, 1),,\n,,\n(1, 2),,",
        "[0, 1],\n[1, 2]",
        "[(0, 1), (1, 2)]",
        "[[0,1],[1,2]]",
        "[\n  [\n    0,\n    1\n  ],\n  [\n    1,\n    2\n  ]\n]",
        "&[(0u32, 0x1), (1_u32, 2.0)]",
        "// Edges.\npub const EDGES: [(u32, u32); 2] = [\n(0, 1), // why\n/* (5, 6), */ (1, 2),\n];",
        "#[rustfmt::skip]\nlet edges = vec![(0, 1), (1, 2)];",
        "edges = {(0, 1), (1, 2)}  # why",
        "edges=[(0, 1), (1, 2)]",
        "int edges[][2] = {{0, 1}, {1, 2}};",
        "OutEdgeDataView([(0, 1, {}), (1, 2, {})])",
        "np.array([[0, 1], [1, 2]])",
        "[[0 1]\n [1 2]]",
        "[(np.int64(0), np.int64(1)), (1, 2)]",
        r#"{"edges": [[0, 1], [1, 2]]}"#,
        r#"{"edges":[[0,1],[1,2]]}"#,
        r#"[{"source": 0, "target": 1}, {"to": 2, "from": 1}]"#,
        "{\"source\":0,\"target\":1}\n{\"source\":1,\"target\":2}",
    ] {
        check(&[(file, "0>1 1>2")]);
    }
    check(&[
        ("(0, 1)\n(1, 2)\n(2, 0)", "0>1 1>2 2>0"),
        ("(0, 1)", "0>1"),
        ("[]", "Empty"),
    ]);
}

#[test]
fn names_may_be_strings_or_paths() {
    check(&[
        (r#"[("a", 'b, (c)'), ('it\'s', "a")]"#, "a>b, (c) it's>a"),
        (
            r#"[["caf\u00e9", "\ud83c\udf21"], ["\U0001f321", "cafe\u{301}"]]"#,
            "café>🌡 🌡>café",
        ),
        ("[(Task::Boot, Task::Run)]", "Task::Boot>Task::Run"),
        ("(left motor, bus)", "Syntax 1"),
        ("(a b, 1)", "Syntax 1"),
    ]);
}

#[test]
fn a_document_gives_its_vertices_too() {
    check(&[
        (
            r#"{"directed": true, "multigraph": false, "graph": {}, "nodes": [{"id": "a", "x": [1]}, {"id": "b"}, {"id": "c"}], "links": [{"source": "a", "target": "b"}]}"#,
            "a>b c",
        ),
        (
            r#"{"name": "x", "vertices": [1, 2, 3], "edges": [[1, 2]]}"#,
            "1>2 3 [Ignored 1]",
        ),
        (r#"{"directed": false, "edges": [[1, 2]]}"#, "Undirected 1"),
        (
            "{\"nodes\": [\"a\", \"b\"],\n\"links\": [[0, 1]]}",
            "Syntax 2",
        ),
        (
            "{\"links\": [[0, 1]],\n\"nodes\": [\"a\", \"b\"]}",
            "Syntax 1",
        ),
    ]);
}

#[test]
fn further_fields_get_a_warning_or_need_a_flag() {
    check(&[
        ("[(0, 1, 2.5)]", "0>1 [Ignored 1]"),
        ("[('a', 'b', {'weight': [1, (2, 3)]})]", "a>b [Ignored 1]"),
        (
            r#"[{"source": 0, "target": 1, "weight": 2}]"#,
            "0>1 [Ignored 1]",
        ),
        ("[('a', 'b', 'c')]", "ExtraNames 1"),
        ("[0, 1, 1, 2]", "ExtraNames 1"),
        ("(0,0) (0,1)", "0>1 [Coordinates 1]"),
    ]);
    check_with(
        columns("3", "1"),
        &[("[('a', 'b', 'c')]", "c>a"), ("[(0, 1)]", "NoColumn 1")],
    );
    check_with(
        columns("u", "v"),
        &[(r#"[{"v": 1, "u": 0, "w": 5}]"#, "0>1")],
    );
    check_with(format(Format::List), &[("(0,1) (1,2)", "0>1 1>2")]);
}

#[test]
fn a_first_pair_of_titles_gets_a_warning_and_a_flag_settles_it() {
    let file = "[['from', 'to'], ['a', 'b']]";
    for (flag, expected) in [
        (None, "from>to a>b [MaybeHeader 1]"),
        (Some(true), "a>b"),
        (Some(false), "from>to a>b"),
    ] {
        check_with(header(flag), &[(file, expected)]);
    }
}

#[test]
fn anything_but_a_list_of_pairs_is_refused() {
    check(&[
        ("[[1, 2],\n[3]]", "OneName 2"),
        ("[((0, 0), (0, 1)),\n((0, 1), (1, 1))]", "Syntax 2"),
        (r#"{"app": ["lib", "core"]}"#, "Syntax 1"),
        ("[(0, 1),\n(1, 2)", "Syntax 2"),
        ("[(0, 1),\n(1, 2]]", "Syntax 2"),
        ("[(0, 1)]\nprint(edges)", "OneName 2"),
        ("[[0, null]]", "Syntax 1"),
        ("[(0, 1),\n...]", "Syntax 2"),
        (r#"[["\ud83c", "a"]]"#, "Syntax 1"),
    ]);
}
