//! CSV, spreadsheets and the edge lists of networkx, SNAP and KONECT.

use graph_file::{Format, Settings, parse};

use crate::{check, check_with, columns, format, header, skip};

#[test]
fn a_header_is_skipped() {
    check(&[
        ("source,target\nclock,bus", "clock>bus [Header 1]"),
        ("# graph\nSource TARGET\na b", "a>b [Header 2]"),
        ("FromNodeId\tto_node_id\na\tb", "a>b [Header 1]"),
        ("from,to\na,b\nfrom,to\nb,c", "a>b b>c [Header 1]"),
        ("x1,x2\n1,2", "1>2 [Header 1]"),
        ("前,後\nt1,t2", "t1>t2 [Header 1]"),
        ("cause,effect,odds\nrain,flood,0.5", "rain>flood [Header 1]"),
        ("from,to\na b", "a>b [Header 1]"),
        (
            "| from | to |\n|---|---|\n| left motor | b |",
            "left motor>b [Header 1]",
        ),
    ]);
}

#[test]
fn a_header_says_which_columns_are_the_ends() {
    check(&[
        ("source,target,weight\nclock,bus,2", "clock>bus [Header 1]"),
        ("target,source\nbus,clock", "clock>bus [Header 1]"),
        (",source,target\n0,a,b\n1,b,c", "a>b b>c [Header 1]"),
        ("id;to;note;from\n1;b;;a", "a>b [Header 1]"),
        (
            "source,target,weight\nsource,sink,1",
            "source>sink [Header 1]",
        ),
        ("from\t\tto\tweight\nclock\tbus\t1", "clock>bus [Header 1]"),
        ("from to note\na b some free text", "a>b [Header 1]"),
        (
            "from,to,note\na,b,\"two\nlines\"\nb,c,say \"hi\".\nd,,x",
            "a>b b>c d [Header 1] [Alone 5]",
        ),
        ("from,colour,to\na,#ff0000,b # why", "a>b [Header 1]"),
        (
            "from,to\nBug #1,Bug #2\nBug #2,c #why",
            "Bug #1>Bug #2 Bug #2>c [Header 1]",
        ),
        (
            "Source,Target,Type\n1,2,Undirected",
            "1>2 [Header 1] [Direction 2]",
        ),
        ("from,to,note\na,b,x -> y", "a>b [Header 1]"),
        ("from;to;weight\nSmith, J;b;1,5", "Smith, J>b [Header 1]"),
        ("from,to,weight\nSmith, J,b,1", "ExtraNames 2"),
        ("task,depends on\na,b", "Direction 1"),
        ("task,predecessor\na,b", "Direction 1"),
        ("id,name,parent\n1,a,2", "ExtraNames 1"),
    ]);
    check_with(
        columns("Depends On", "task"),
        &[
            ("Plan\ntask,depends on\na,b\nb,", "b>a [Title 1] [Alone 4]"),
            ("x,y\na,b", "NoColumn 1"),
        ],
    );
    check_with(
        columns("2", "1"),
        &[
            ("a,b,c", "b>a"),
            ("digraph { a }", "Flag"),
            ("a\nb", "NoColumn 1"),
        ],
    );
}

#[test]
fn a_title_is_skipped() {
    check(&[
        (
            "Boot order\nsource target\nclock bus\nbus uart",
            "clock>bus bus>uart [Title 1] [Header 2]",
        ),
        (
            "Boot order,,\nExported,today,\n,,\nfrom,to,weight\na,b,1",
            "a>b [Title 1] [Header 4]",
        ),
        ("Task dependency\nfrom,to\na,b", "a>b [Title 1] [Header 2]"),
        ("Links from source to target\na b", "a>b [Title 1]"),
        ("My graph\na,b", "a>b [Title 1]"),
        ("My graph\na,b\nb,c,1", "a>b b>c [Title 1] [Ignored 3]"),
        ("Dependencies\na b\nb c", "a>b b>c [Title 1]"),
        ("Order of the boot\na b\nb c", "a>b b>c [Title 1]"),
        ("idle idle\na,b", "a>b idle"),
        (
            "sink\ttask\ntarget\tsource\ntask\tnode",
            "sink>task target>source task>node",
        ),
        ("a b\nfrom to\nc d", "a>b from>to c>d [MaybeHeader 1]"),
    ]);
}

#[test]
fn an_ambiguous_first_row_is_kept_and_a_flag_settles_it() {
    let causes = "cause,effect\nrain,flood\nflood,damage";
    let counted = "4 3\n1 2\n2 3\n3 4";
    check(&[
        (
            causes,
            "cause>effect rain>flood flood>damage [MaybeHeader 1]",
        ),
        (counted, "4>3 1>2 2>3 3>4 [MaybeCounts 1]"),
        (
            "Boot order\nclock bus",
            "Boot>order clock>bus [MaybeHeader 1]",
        ),
        (
            "source target\ntarget sink",
            "source>target target>sink [MaybeHeader 1]",
        ),
        ("0,1\nrain,flood", "0>1 rain>flood [MaybeHeader 1]"),
        ("task1 task2\ntask3 task4", "task1>task2 task3>task4"),
        ("1 2\n2 3\n3 4", "1>2 2>3 3>4"),
    ]);
    let settled = [
        (causes, "rain>flood flood>damage"),
        (counted, "1>2 2>3 3>4"),
    ];
    check_with(header(Some(true)), &settled);
    check_with(skip(1), &settled);
    check_with(
        header(Some(false)),
        &[
            (counted, "4>3 1>2 2>3 3>4"),
            ("from to\na b", "from>to a>b"),
        ],
    );
    check_with(skip(2), &[("x\n\"\na,b\nc", "OneName 4"), ("a b", "Empty")]);
}

#[test]
fn the_column_numbers_that_pandas_writes_are_noticed() {
    check(&[
        ("0,1\n1,2\n0,2", "0>1 1>2 0>2 [MaybeColumnNumbers 1]"),
        ("0\t1\n5\t6", "0>1 5>6 [MaybeColumnNumbers 1]"),
        ("0 1\n5 6", "0>1 5>6 [MaybeColumnNumbers 1]"),
        ("\"0\";\"1\"\n5;6", "0>1 5>6 [MaybeColumnNumbers 1]"),
        ("# boot\n0,1\n5,6", "0>1 5>6 [MaybeColumnNumbers 2]"),
        (
            "0,1,2\n5,6,0.5",
            "0>1 5>6 [MaybeColumnNumbers 1] [Ignored 1]",
        ),
        (",0,1\n0,5,6\n1,6,0", "5>6 6>0 [Header 1]"),
        (",0,1,2\n0,a,b,0.5", "a>b [Header 1]"),
        ("\t0\t1\n0\t5\t6", "5>6 [Header 1]"),
        ("0 1 {}\n1 2 {}", "0>1 1>2"),
        ("0,2\n0,1", "0>2 0>1"),
    ]);
    check_with(header(Some(true)), &[("0,1\n5,6", "5>6")]);
    check_with(header(Some(false)), &[("0,1\n5,6", "0>1 5>6")]);
}

#[test]
fn the_adjacency_lists_of_networkx_are_refused() {
    const COMMENTS: &str = "#boot.py\n# GMT Sun Dec 20 02:00:00 2026\n# \n";
    check(&[
        ("a 2\nb {}\nc {}\nb 0\nc 0", "Unsupported 2"),
        ("1 0\n2 1\n1 {'weight': 2}", "Unsupported 3"),
        (
            "left motor,1\nb,{'weight': 2, 'k': 1}\nb,0",
            "Unsupported 2",
        ),
        (&format!("{COMMENTS}a 0\nb 0"), "Unsupported 4"),
        (&format!("{COMMENTS}a b c\nb c\nc"), "Unsupported 4"),
        ("a 1\na \"{}\"", "a>1 a>{} [Placeholder 2]"),
    ]);
    check_with(format(Format::Table), &[("a 1\nb {}", "a>1 b>{}")]);
}

#[test]
fn counts_of_another_shape_than_the_edges_are_skipped() {
    check(&[
        ("3\n1 2\n2 3", "1>2 2>3 [Title 1]"),
        ("3\n2\n1 2\n2 3", "1>2 2>3 [Title 1]"),
        ("3 2\n1 2 7\n2 3 7", "1>2 2>3 [Title 1] [Ignored 2]"),
        (
            "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n2 3",
            "1>2 2>3 [Title 2]",
        ),
    ]);
}

#[test]
fn further_columns_without_a_header_are_ignored_with_a_warning() {
    check(&[
        ("a b {}\nb c {}", "a>b b>c"),
        ("graph b {}", "graph>b"),
        (
            "a b {'weight': 2, 'k': \"x\"}\nb c {}",
            "a>b b>c [Ignored 1]",
        ),
        ("a b inf\nb c 1", "a>b b>c [Ignored 1]"),
        ("a,b,NA\nb,c,1", "a>b b>c [Ignored 1]"),
        (
            "a,b,{}\nleft motor,{}",
            "a>b left motor>{} [MaybeHeader 1] [Placeholder 2]",
        ),
        ("New York Boston {}\nBoston Maine {}", "ExtraNames 1"),
        ("a b 1.0", "a>b [Ignored 1]"),
        ("1 2 5\n2 3 -1e3", "1>2 2>3 [Ignored 1]"),
        ("a b 1 2\nb c 3 4", "a>b b>c [Ignored 1]"),
        ("a,b,red\nb,c,", "a>b b>c [Ignored 1]"),
        ("a\tb\tred\nb\tc\tblue", "a>b b>c [Ignored 1]"),
        ("a,b,x -> y", "a>b [Ignored 1]"),
        ("a,b,1\nc,,2", "OneName 2"),
        ("a,b,c\nb,c,d", "ExtraNames 1"),
        ("a b red\nb c blue", "ExtraNames 1"),
        ("Smith, J;bus", "ExtraNames 1"),
    ]);
    check_with(
        columns("1", "2"),
        &[
            ("a b red\nb c blue", "a>b b>c"),
            ("1 2 1 99\n2 3 1 99", "1>2 2>3"),
        ],
    );
}

#[test]
fn snap_and_konect_files_are_read() {
    check(&[
        (
            "# Directed graph: x.txt\n# Nodes: 3 Edges: 2\n# FromNodeId\tToNodeId\n0\t1\n1\t2",
            "0>1 1>2",
        ),
        ("# Undirected graph: x.txt\n0\t1", "0>1 [Direction 1]"),
        (
            "% asym posweighted\n% 2 3 3\n1 2\t1\t99\n2 3 4 100 ",
            "1>2 2>3",
        ),
        ("% sym unweighted\n1 2", "1>2 [Direction 1]"),
        ("% bip unweighted\n1 1", "Unsupported 1"),
    ]);
}

#[test]
fn a_comment_that_may_be_names_gets_a_warning() {
    check(&[
        (
            "// comment\n% comment\n/* two\nlines */\n#comment\na b // why\nb c % why",
            "a>b b>c",
        ),
        ("a,b\n#12,#13", "a>b [Comment 2]"),
        ("a b\n#b c", "a>b [Comment 2]"),
        ("a,Issue #13", "a>Issue [Comment 1]"),
        ("a b\n//comment", "a>b [Comment 2]"),
        ("a b\n%a comment\nb c", "a>b %a>comment b>c [OddName 2]"),
        ("a #1\nb #2", "OneName 1"),
        ("a,b\nb,c\nTotal,2", "a>b b>c Total>2 [MaybeTotal 3]"),
        ("a,\"b\nc,d\"", "a>b c,d [LineBreak 1]"),
    ]);
    check_with(
        Settings {
            no_comments: true,
            ..Settings::default()
        },
        &[("#12,#13\n%,//", "#12>#13 %>//")],
    );
    let message = parse(b"#12,#13\n#13,#14").unwrap_err().to_string();
    assert!(
        message.contains("line 1 (and 1 more like it)") && message.contains("`--no-comments`"),
        "{message}"
    );
}

#[test]
fn a_name_that_may_be_a_typing_error_gets_a_warning() {
    check(&[
        ("a bus\nBUS a", "a>bus BUS>a [Lookalike 2]"),
        ("a -> b.\nｂ -> a", "a>b. ｂ>a [Lookalike 2]"),
        ("\"(0\",\"1)\"", "(0>1) [OddName 1]"),
        ("a,\"b, c\"\nb,a", "a>b, c b>a [SeveralNames 1]"),
        ("1,02\n2,3", "1>02 2>3 [Lookalike 2]"),
        ("a,'b'\nb,a", "a>'b' b>a [Lookalike 2]"),
        ("a,b\nb,\" \"", "a>b b>  [Placeholder 2]"),
        ("\"a \",b\nb,a", "a >b b>a [Lookalike 2]"),
        ("1;1.300\n1300;2", "1>1.300 1300>2 [Lookalike 2]"),
        ("1,\"1 300\"\n1300,2", "1>1 300 1300>2 [Lookalike 2]"),
        ("1.3,13\n13,2", "1.3>13 13>2"),
        ("1,2\n2,inf", "1>2 2>inf [Placeholder 2]"),
        ("a,b\nb,NULL", "a>b b>NULL [Placeholder 2]"),
        ("a b\nb c\nd: a", "a>b b>c d:>a [OddName 3]"),
        ("source,target", "source>target [MaybeHeader 1]"),
    ]);
    check_with(format(Format::Table), &[("a A\nA -", "a>A A>-")]);
}

#[test]
fn a_block_copied_from_markdown_is_read() {
    check(&[
        ("```csv\nfrom,to\na,b\n```\n", "a>b [Header 2]"),
        ("\n```\n[[0, 1]]\n```", "0>1"),
    ]);
}

#[test]
fn another_kind_of_file_is_refused_by_its_cause() {
    check(&[
        ("app: lib\nlib: core", "Rule 1"),
        ("app: lib core\nlib: core", "Rule 1"),
        ("app: lib, core", "Rule 1"),
        ("app : lib", "Rule 1"),
        ("app:\n  - lib", "Rule 1"),
        ("a > b\nb > c", "Relation 1"),
        ("a -- b", "Relation 1"),
        ("a after b\nb after c", "Relation 1"),
        ("0 1 0\n0 0 1\n0 0 0", "Unsupported 1"),
        ("<?xml version=\"1.0\"?>", "Unsupported 1"),
        ("Boot order\n(0, 1),\n(1, 2),", "Mixed 2"),
        ("Boot order\ndigraph {\na\n}", "Mixed 2"),
        ("G.add_edge(0, 1)", "Mixed 1"),
        ("<0, 1>", "Mixed 1"),
        ("a,b\nb -> c", "Mixed 2"),
    ]);
    check_with(
        format(Format::Table),
        &[
            ("app: lib", "app:>lib"),
            ("1,2.0\n2,3\n1,3", "1>2.0 2>3 1>3"),
        ],
    );
    check_with(columns("3", "1"), &[("a > b", "b>a")]);
}

#[test]
fn a_separator_can_be_given() {
    let separator = |separator| Settings {
        separator: Some(separator),
        ..Settings::default()
    };
    check_with(separator('\t'), &[("a b\tc, d", "a b>c, d")]);
    check_with(separator(' '), &[("a,b\tc", "a,b>c")]);
    check_with(separator(':'), &[("a: b c", "a>b c")]);
    check(&[("a|b\nb|c", "a>b b>c")]);
}
