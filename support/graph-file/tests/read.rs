//! Files as people save them, each with the graph or the refusal that it must give.

use clap::Parser;
use graph_file::{Limits, Options};

#[derive(Parser)]
struct Command {
    #[command(flatten)]
    options: Options,
}

fn options(flags: &str) -> Result<Options, clap::Error> {
    let words = flags.split_whitespace().map(|word| word.trim_matches('\''));
    Command::try_parse_from(["demo"].into_iter().chain(words)).map(|command| command.options)
}

/// Returns the edges as `a>b` and then the vertices with no edge, or else the error.
fn read_within(file: impl AsRef<[u8]>, flags: &str, vertices: usize, edges: usize) -> String {
    let graph = match options(flags)
        .unwrap()
        .parse(file.as_ref(), Limits { vertices, edges })
    {
        Ok(graph) => graph,
        Err(error) => return error.to_string(),
    };
    let name = |vertex: u32| graph.names[vertex as usize].clone();
    let edges = graph.edges.iter().map(|&(a, b)| name(a) + ">" + &name(b));
    let is_alone = |v: &u32| graph.edges.iter().all(|(a, b)| a != v && b != v);
    let alone = (0..graph.names.len() as u32).filter(is_alone).map(name);
    Vec::from_iter(edges.chain(alone)).join(" ")
}

fn read(file: impl AsRef<[u8]>, flags: &str) -> String {
    read_within(file, flags, 1000, 1000)
}

#[test]
#[rustfmt::skip]
fn every_way_to_write_a_graph_gives_the_same_graph() {
    for file in [
        "a b\nb c", "a b\r\nb c\r\n\u{1A}", "a b\rb c\r", "\u{FEFF}a b\n\u{FEFF}b\u{200B} c", "a b\na b\nb c\nc c",
        "  a   b;\n\n\tb\t\tc;", "a\tb\nb\tc", "a, b\nb ,c", "a|b\nb|c", "sep=;\n;a;b;;\n;;;\n;b;c;;",
        "\"a\",\"b\",\"\"\n\"b\", \"c\"", "\"a\" \"b\"\nb c", "```csv\na,b\nb,c\n```",
        "# one, \"two\n% three\n// four\n/* five\nsix */\na b # why\n#a c\nb c // why", "a b #why\nb c",
        "\"# one, two\",\na,b\nb,c",
        "a b {}\nb c {'weight': 2, 'k': \"x\"}", "a b 1\nb c 2.5", "a,b,1\nb,c,-1e3",
        "source,target\na,b\nb,c", "FromNodeId\tTO_NODE_ID\na\tb\nb\tc", "Child Parent\nb a\nc b",
        "Boot order, v2\nExported,today\n,\nfrom,to\na,b\nFrom,To\nb,c", "Boot order\nsource target\na b\nb c",
        ",to,note,from\n0,b,\"x -> y\nz\",a\n1,c,#ff0000,b", "von;nach;Gewicht\na;b;1,5\nb;c;2,5",
        "| from | to |\n|---|---|\n| a | b |\n| b | c |",
        "a -> b\nb->c", "a → b => c", "- a --> b # why\n2. c <- b", "a -> b; \"b\" -> c;", "a -> b, b -> c,",
        "a -> b [color=red];\n//why\nb -> c",
        "[[\"a\", \"b\"], [\"b\", \"c\"]]", "(a, b)\n(b, c),", "[['from', 'to'], ['a', 'b'], ['b', 'c']]",
        "EdgeDataView([('a', 'b', {}), ('b', 'c', {'weight': (1, None)})])", "edges = {('a', 'b', 1), ('b', 'c', 2)}",
        "{\"source\": \"a\", \"target\": \"b\", \"w\": [1]}\n{\"to\": \"c\", \"from\": \"b\"}",
        "{\"directed\": true, \"nodes\": [{\"id\": \"a\"}, \"b\", \"c\"], \"links\": [[\"a\", \"b\"], [\"b\", \"c\"]]}",
        "digraph { a -> b -> c }", "/* x -> y */\nSTRICT DiGraph \"g\"\n{ a:p:n->\"b\" // z\nb->c c->c }",
        "digraph { node [color=\"#f00\"]; a -> b [label=<<i>x -&gt; &#916;</i>>]; {rank=same; b -> c} }",
    ] {
        assert_eq!(read(file, ""), "a>b b>c", "{file:?}");
    }
    for file in [
        "0 1\n1 2", "# Nodes: 3\n# FromNodeId\tToNodeId\n0\t1\n1\t2", "0 1 0.5\n1 2 3", "0 1 {}\n1 2 {}", "0->1, 1->2",
        "pub const EDGES: [(u32, u32); 2] = [\n(0u32, 0x1), // why\n/* (5, 6), */ (1_u32, 2.0),\n];",
        "#[rustfmt::skip]\nlet edges = vec![(0, 1), (1, 2)];", "int edges[][2] = {{0, 1}, {1, 2}};",
        "[(np.int64(0), np.int64(1)), (1, 2)]", "{\"edges\":[[0,1],[1,2]]}", "[[0 1]\n [1 2]]",
    ] {
        assert_eq!(read(file, ""), "0>1 1>2", "{file:?}");
    }
}

#[test]
#[rustfmt::skip]
fn names_and_flags_give_their_graph() {
    for (file, flags, graph) in [
        ("a b\nc d\nled led", "", "a>b c>d led"),
        ("task1 task2\ntask3 task4", "", "task1>task2 task3>task4"),
        ("left  motor,\"say \"\"hi\"\", C#\"", "", "left motor>say \"hi\", C#"),
        ("a caf\u{E9}\ncafe\u{301} 🌡", "", "a>café café>🌡"),
        ("%1 %2\n%2 //app:main\n[x] %1", "--format table", "%1>%2 %2>//app:main [x]>%1"),
        ("power on -> self test -> b, c", "", "power on>self test self test>b self test>c"),
        ("[(Task::Boot, 'it\\'s'), (Task::Run, \"\\u00e9\")]", "", "Task::Boot>it's Task::Run>é"),
        ("digraph { {a b} -> {c; \"//d\"} e }", "", "a>c a>//d b>c b>//d e"),
        ("task,depends on\na,b\nc,", "--columns 2,1", "b>a c"),
        ("Plan\nx,Cause,Effect\n1,a,b", "--columns effect,cause", "b>a"),
        ("[{\"v\": 1, \"u\": 0}]", "--columns u,v", "0>1"),
        ("cause effect\nrain flood", "--header yes", "rain>flood"),
        ("0 1 2\n0 2 1", "", "0>1 0>2"),
        ("source,target,weight\nsource,sink,1", "", "source>sink"),
        ("\"# 1\",b", "--format table", "# 1>b"),
        ("a,b\tc", "--separator tab", "a,b>c"),
        ("from to\n#1\n\"x", "--format tsort", "from>to #1>\"x"),
    ] {
        assert_eq!(read(file, flags), graph, "{file:?}");
    }
}

/// A file, the line at which it stops, and each flag that the message offers with its graph.
type Doubt = (&'static str, usize, &'static [(&'static str, &'static str)]);

#[rustfmt::skip]
const DOUBTS: &[Doubt] = &[
    ("course_id,prerequisite_course_id\n2,1", 1, &[("--header yes --columns 2,1", "1>2")]),
    ("task,predecessor\na,b", 1, &[("--header yes --columns 2,1", "b>a"), ("--header no", "task>predecessor a>b")]),
    ("job needs\nb a", 1, &[("--header yes --columns 2,1", "a>b")]),
    ("# x\ncause,effect\nrain,flood", 2, &[("--header yes --columns 1,2", "rain>flood"), ("--header no", "cause>effect rain>flood")]),
    ("task,dependency\nb,task", 1, &[("--header yes --columns 2,1", "task>b")]),
    ("u v\na b", 1, &[("--skip 1", "a>b")]),
    ("node1,node2\n1,2", 1, &[("--header yes --columns 1,2", "1>2")]),
    ("[['x', 'y'], [1, 2]]", 1, &[("--header yes --columns 1,2", "1>2")]),
    ("0,1\n1,2", 1, &[("--header no", "0>1 1>2"), ("--skip 1", "1>2")]),
    ("3 2\n1 2\n2 3", 1, &[("--header no", "3>2 1>2 2>3"), ("--skip 1", "1>2 2>3")]),
    ("source target\ntarget sink", 1, &[("--header no", "source>target target>sink"), ("--skip 0 --header yes", "target>sink")]),
    ("a b\nfrom to\nb c", 2, &[("--header no", "a>b from>to b>c"), ("--skip 1 --header yes", "b>c")]),
    ("a b\nfrom to", 2, &[("--header no", "a>b from>to")]),
    ("[[0, 1],\n[1, NaN]]", 2, &[("--format list", "0>1 1>NaN")]),
    ("a -> b [dir=back]", 1, &[("--format arrows", "a>b")]),
    ("Boot\norder\na,b\nb,c", 1, &[("--skip 2", "a>b b>c")]),
    ("1 2 3\n2 3 4", 1, &[("--columns 1,2", "1>2 2>3")]),
    ("[('a', 'b', 'c')]", 1, &[("--columns 1,2", "a>b")]),
    ("a b b c", 1, &[("--format tsort", "a>b b>c")]),
    ("from,to\na,b\n\nc,", 4, &[("--columns 1,2", "a>b c")]),
    ("Smith, J;b", 1, &[("--separator ';'", "Smith, J>b")]),
    ("a,b\n#12,#13\n#13,a", 2, &[("--format table", "a>b"), ("--format table --no-comments", "a>b #12>#13 #13>a")]),
    ("a,b\n#N/A,c", 2, &[("--format table", "a>b")]),
    ("a bus\nBUS a", 2, &[("--format table", "a>bus BUS>a")]),
    ("1,2.0\n2,1", 2, &[("--format table", "1>2.0 2>1")]),
    ("a,b\nb,NULL", 2, &[("--format table", "a>b b>NULL")]),
    ("a,\"b, c\"\nb,a", 1, &[("--format table", "a>b, c b>a")]),
    ("a,b\nb,c\nTotal,2\n", 3, &[("--format table", "a>b b>c Total>2")]),
    ("# Undirected graph\n1 2", 1, &[("--format table", "1>2")]),
    ("Boot\na -> b", 1, &[("--skip 1", "a>b"), ("--format arrows", "a>b Boot")]),
    ("a,b -> c", 1, &[("--format arrows", "a>c b>c"), ("--format table", "a>b -> c")]),
    ("a -> b, c -> d", 1, &[("--format arrows", "a>b c>d")]),
    ("a->b c->d", 1, &[("--format arrows", "a>b c b c>d")]),
    ("a -> b 0.5", 1, &[("--format arrows", "a>b 0.5")]),
    ("(x, y) z", 1, &[("--format table", "(x>y) z")]),
    ("digraph {\na -> b [dir=back] }", 2, &[("--format dot", "a>b")]),
];

#[test]
fn a_doubt_stops_at_its_line_and_each_flag_settles_it() {
    for (file, line, readings) in DOUBTS {
        let message = read(file, "");
        assert!(message.starts_with(&format!("line {line}: ")), "{message}");
        for (flags, graph) in *readings {
            assert!(message.contains(&format!("`{flags}`")), "{message}");
            assert_eq!(read(file, flags), *graph, "{file:?}");
        }
    }
}

#[test]
#[rustfmt::skip]
fn what_is_not_a_list_of_edges_is_refused_with_its_cause() {
    let commits = format!("{} {}", "a1".repeat(20), "b2".repeat(20));
    for (file, flags, line, cause) in [
        ("app v0.1.0 (/app)\n├── lib v1.0.0\n└── log v0.4.1", "", 2, "a tree"),
        ("app v0.1.0\n`-- lib v1.0.0", "", 2, "a tree"),
        ("lib v1.0.0\nlog v1.0.0", "", 1, "cargo tree"),
        (&commits, "", 1, "git"),
        ("0 1 0\n0 0 1\n0 0 0", "", 1, "not a pair"),
        ("c3 b2 a1\nb2 a1\na1", "", 1, "neighbours"),
        ("c3 b2\nb2 a1\na1", "--columns 2,1", 3, "not a pair"),
        ("#a.py\n# GMT Sun Dec 20\na b", "", 2, "adjacency list"),
        ("app: lib\nlib: core", "", 1, "makefile"),
        ("graph TD\nA --> B", "", 1, "Mermaid"),
        ("G.add_edge(0, 1)", "", 1, "another format"),
        ("course_id,prerequisite_id\n2,1", "--header yes", 1, "which vertex comes first"),
        ("task,before,after\nb,a,c", "", 1, "which vertex comes first"),
        ("[{\"id\": 2, \"needs\": 1}]", "", 1, "--columns BEFORE,AFTER"),
        ("x,y\na,b", "--columns u,v", 1, "no header"),
        ("from,to\nSmith, J,b", "", 2, "under no title"),
        ("from\t\tto\tweight\na\tb\t1", "", 2, "under no title"),
        ("from,to,note\na,b,\"x\nb,c,y", "", 2, "not closed"),
        ("a b\nc", "--format tsort", 2, "not part of a pair"),
        ("a <-> b", "", 1, "undirected"),
        ("graph {\na -- b }", "", 2, "undirected"),
        ("{\"directed\": false, \"edges\": [[1, 2]]}", "", 1, "undirected"),
        ("{\"nodes\": [\"a\", \"b\"],\n\"links\": [[0, 1]]}", "", 2, "not by position"),
        ("[[0, 1],\n[1, null]]", "", 2, "not a name"),
        ("[(0, 1),\n(1, 2)", "", 2, "bracket"),
        ("digraph {\na -> b\nb -> }", "", 3, "syntax"),
        ("digraph {\nuart-1 -> b }", "", 2, "quotes"),
        ("a b\nb \x1B[2J", "", 2, "plain text"),
    ] {
        let message = read(file, flags);
        assert!(message.starts_with(&format!("line {line}: ")) && message.contains(cause), "{message}");
    }
    assert_eq!(read("# nothing\n,,\n", ""), "the file names no vertex");
}

#[test]
fn text_is_utf8_or_marked_utf16() {
    let units = || "\u{FEFF}a größe\r\n".encode_utf16();
    for order in [u16::to_le_bytes, u16::to_be_bytes] {
        assert_eq!(read(Vec::from_iter(units().flat_map(order)), ""), "a>größe");
    }
    assert!(
        read(b"a b\r\nb gr\xF6\xDFe", "").starts_with("line 2: '\u{FFFD}' is not text in UTF-8")
    );
}

#[test]
fn a_flag_that_cannot_work_is_refused() {
    for flags in ["--columns 1,1", "--columns 1", "--separator ab"] {
        assert!(options(flags).is_err(), "{flags}");
    }
    assert!(read("a -> b", "--columns 2,1").contains("takes no --columns"));
}

#[test]
fn every_format_enforces_the_limits() {
    for file in [
        "a b\nb c",
        "a -> b\nb -> c",
        "(a, b)\n(b, c)",
        "digraph { a -> b\nb -> c }",
    ] {
        assert_eq!(read_within(file, "", 3, 2), "a>b b>c");
        let message = "line 2: the graph has more than";
        assert_eq!(read_within(file, "", 2, 2), format!("{message} 2 vertices"));
        assert_eq!(read_within(file, "", 3, 1), format!("{message} 1 edges"));
    }
    // The broken end is never reached.
    let chain: String = (0..5000).map(|v| format!("{v} {}\n", v + 1)).collect();
    assert!(read(chain + "\"", "").starts_with("line 1000: the graph has more"));
    assert!(read(vec![b'\n'; (32 << 20) + 1], "").contains("32 MiB"));
}

#[test]
fn deep_nesting_gives_a_short_message() {
    for (start, open, close) in [
        ("digraph ", "{", "}"),
        ("", "[", "]"),
        ("", "{\"edges\": [", "]}"),
    ] {
        for close in [close, ""] {
            let message = read(
                [start, &open.repeat(50_000), &close.repeat(50_000)].concat(),
                "",
            );
            assert!(
                message.starts_with("line 1: ") && message.len() < 500,
                "{message}"
            );
        }
    }
}
