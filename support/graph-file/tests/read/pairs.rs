//! One pair a line, as editors and spreadsheets save it, and the lines that must be refused.

use graph_file::{Error, NamedGraph, Problem, WarningKind, parse, read};

fn graph(names: &[&str], edges: &[(u32, u32)]) -> NamedGraph {
    NamedGraph {
        names: strings(names),
        edges: edges.to_vec(),
        warnings: Vec::new(),
    }
}

fn strings(names: &[&str]) -> Vec<String> {
    names.iter().map(|name| name.to_string()).collect()
}

#[track_caller]
fn accepted(file: impl AsRef<[u8]>) -> NamedGraph {
    parse(file.as_ref()).unwrap()
}

#[track_caller]
fn refused(file: impl AsRef<[u8]>) -> (usize, Problem) {
    let error = parse(file.as_ref()).unwrap_err();
    let message = error.to_string();
    let Error::Line { line, problem } = error else {
        panic!("no line in: {message}")
    };
    assert!(message.starts_with(&format!("line {line}: ")), "{message}");
    (line, problem)
}

#[test]
fn layout_does_not_change_the_graph() {
    for file in [
        "a b\nb c\nd d\n",
        "a b\nb c\nd d",
        "a b\r\nb c\r\nd d\r\n\u{1A}",
        "a b\rb c\rd d\r",
        "a b\r\r\nb c\r\r\nd d\r\r\n",
        "\u{FEFF}a b\n\u{FEFF}b c\nd d\n",
        "a\tb\nb\t\tc\n\td\td\t\n",
        "a,b\nb, c\nd , d\n",
        "a;b;;\n;;;\nb;c;;\nd;d;;\n",
        "sep=;\na;b\nb;c\nd;d\n",
        "a b;\nb c;\nd d;\n",
        "a b\nb,c\nd;d\n",
        "a，b\nb\u{3000}c\nd\u{A0}d\n",
        "\"a\",\"b\",\"\"\n\"b\" \"c\"\n \"d\" ,d\n",
        "\n# one, two, \"three\n  a   b  # why\n\n \t\nb c\n  #\nd d\n",
        "\"# one, two\",\na,b\nb,c\nd,d\n",
        "a b\u{200B}\n\u{200E}b c\nd d\n",
    ] {
        assert_eq!(
            accepted(file),
            graph(&["a", "b", "c", "d"], &[(0, 1), (1, 2)]),
            "{file:?}"
        );
    }
}

#[test]
fn encoding_does_not_change_the_graph() {
    let plain = "a größe\r\ngröße 温度\r\n温度 🌡\r\n🌡 حرارة\r\n";
    let marked = format!("\u{FEFF}{plain}");
    let expected = graph(
        &["a", "größe", "温度", "🌡", "حرارة"],
        &[(0, 1), (1, 2), (2, 3), (3, 4)],
    );
    let files: [Vec<u8>; 8] = [
        plain.into(),
        marked.clone().into(),
        plain.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        plain.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        marked
            .chars()
            .map(u32::from)
            .flat_map(u32::to_le_bytes)
            .collect(),
        marked
            .chars()
            .map(u32::from)
            .flat_map(u32::to_be_bytes)
            .collect(),
    ];
    for file in files {
        assert_eq!(accepted(&file), expected, "{file:x?}");
    }
}

#[test]
fn composed_and_decomposed_accents_are_one_name() {
    assert_eq!(
        accepted("a caf\u{E9}\ncafe\u{301} b"),
        graph(&["a", "café", "b"], &[(0, 1), (1, 2)])
    );
}

#[test]
fn names_keep_their_spaces_and_punctuation() {
    for (file, names) in [
        ("left motor,right  motor", ["left motor", "right motor"]),
        ("left motor\tright motor", ["left motor", "right motor"]),
        ("\"a, b\" \"say \"\"c\"\"\"", ["a, b", "say \"c\""]),
        ("C# 3.5\"", ["C#", "3.5\""]),
        ("\"#1\" \"#2\"", ["#1", "#2"]),
        ("\"# 1\",b", ["# 1", "b"]),
        ("a A", ["a", "A"]),
        ("1 01", ["1", "01"]),
    ] {
        let read = accepted(file);
        assert_eq!((read.names, read.edges), (strings(&names), vec![(0, 1)]));
    }
}

#[test]
fn quotes_keep_their_spaces_in_every_format() {
    for (first, second) in [
        ("b  c", "b c"),
        ("a ", "a"),
        (" a", "a"),
        ("b\tc", "b c"),
        ("b\u{A0}c", "b c"),
    ] {
        for file in [
            format!("\"{first}\",\"{second}\""),
            format!("\"{first}\" \"{second}\""),
            format!("\"{first}\" -> \"{second}\""),
            format!("[(\"{first}\", \"{second}\")]"),
            format!("digraph {{ \"{first}\" -> \"{second}\" }}"),
        ] {
            let read = accepted(&file);
            assert_eq!(read.names, [first, second], "{file:?}");
            assert_eq!(read.edges, [(0, 1)], "{file:?}");
            let kinds = Vec::from_iter(read.warnings.into_iter().map(|warning| warning.kind));
            assert_eq!(
                kinds,
                [WarningKind::Lookalike([second, first].map(String::from))]
            );
        }
    }
}

#[test]
fn repeats_and_cycles_are_left_to_the_planner() {
    assert_eq!(
        accepted("a b\na b\nb a"),
        graph(&["a", "b"], &[(0, 1), (0, 1), (1, 0)])
    );
}

#[test]
fn a_first_pair_that_belongs_to_the_graph_is_not_a_header() {
    for file in [
        "source target\ntarget sink",
        "a b\nfrom to",
        "a b\nc d",
        "first second",
        "idle idle\n1 2",
        "task1 task2\ntask3 task4",
        "left_motor right_motor\npump valve",
    ] {
        assert_eq!(accepted(file).names[0], file.split(' ').next().unwrap());
    }
}

#[test]
fn a_line_without_exactly_two_names_is_refused() {
    for line in ["a b c", "a,b,c", "a;b\tc", "a,\"b\" c"] {
        let expected = (3, Problem::ExtraNames(strings(&["a", "b", "c"])));
        assert_eq!(refused(format!("a b\r\n\r\n{line}\r\n")), expected);
    }
    for line in ["c", "c,", ",c", "c #1", "c,\"\""] {
        assert_eq!(
            refused(format!("a b\n{line}")),
            (2, Problem::OneName("c".into()))
        );
    }
}

#[test]
fn a_space_that_may_or_may_not_separate_names_is_refused() {
    for (file, line, text) in [
        ("a b\nb,c d", 2, "c d"),
        ("a,b\nb,c\na,b c", 3, "b c"),
        ("1\t2 7", 1, "2 7"),
        ("a,b\nMy graph", 2, "My graph"),
        ("a,right motor\nleft wheel,", 2, "left wheel"),
    ] {
        assert_eq!(
            refused(file),
            (line, Problem::Spaces(text.into())),
            "{file:?}"
        );
    }
    assert_eq!(accepted("a b\nb,\"c d\"").names, ["a", "b", "c d"]);
}

#[test]
fn what_a_spreadsheet_did_to_a_name_is_refused() {
    for two in ["2.0", "2E+00"] {
        let expected = (1, Problem::Spelling([two.into(), "2".into()]));
        assert_eq!(refused(format!("1,{two}\n2,3")), expected);
    }
    assert_eq!(
        accepted("1.1 1.10\n2 \"2.0\"").names,
        ["1.1", "1.10", "2", "2.0"]
    );
    assert_eq!(refused("a,b\n#N/A,c"), (2, Problem::ErrorValue("#N/A")));
}

#[test]
fn broken_quotes_are_refused() {
    for line in ["\"a b", "\"a\"b c", "a \"b\"\""] {
        assert_eq!(refused(format!("a b\n{line}\n\"")), (2, Problem::Quote));
    }
}

#[test]
fn what_is_not_unicode_text_is_refused() {
    assert_eq!(refused(b"a b\r\nb gr\xF6\xDFe\r\n"), (2, Problem::Encoding));
    assert_eq!(
        refused(b"\xFF\xFEa\0\n\0\x00\xD8a\0"),
        (2, Problem::Encoding)
    );
    assert_eq!(refused(b"\xFF\xFEa\0 \0b"), (1, Problem::Encoding));
    assert_eq!(refused(b"PK\x03\x04"), (1, Problem::Control('\x03')));
    assert_eq!(refused("a b\nb \x1B[2J"), (2, Problem::Control('\x1B')));
}

#[test]
fn a_file_with_no_pair_is_refused() {
    for file in ["", "\u{FEFF}", "\n\n", "# nothing\n,,\n"] {
        assert!(
            matches!(parse(file.as_bytes()), Err(Error::Empty(None))),
            "{file:?}"
        );
    }
    assert!(matches!(read("no/such/file"), Err(Error::Io(_))));
}

#[test]
fn a_long_line_gives_a_short_message() {
    let message = parse("é,".repeat(10_000).as_bytes())
        .unwrap_err()
        .to_string();
    assert!(
        message.contains("found 10000") && message.len() < 500,
        "{message}"
    );
}
