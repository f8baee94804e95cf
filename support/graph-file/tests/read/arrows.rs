//! Lines such as `a -> b`.

use graph_file::Format;

use crate::{check, check_with, format};

#[test]
fn arrows_are_edges() {
    for file in [
        "a -> b\nb -> c",
        "a->b\nb->c",
        "a-> b\nb ->c",
        "a->b->c",
        "a → b => c",
        "c <- b <-- a\n",
        "a -> b; b -> c;",
        "a -> b, b -> c,",
        "- a -> b\n* b -> c",
        "1. a -> b\n2) b -> c",
        "// why\n\"a\" --> \"b\" [color=red]; # why\nb\t->\tc // why",
    ] {
        let expected = if file.contains('<') {
            "b>c a>b"
        } else {
            "a>b b>c"
        };
        check(&[(file, expected)]);
    }
    check(&[
        ("uart-1 -> src/a.c", "uart-1>src/a.c"),
        ("1. -> 2.", "1.>2."),
        ("a[0] -> C#", "a[0]>C#"),
        ("a, b -> c, d", "a>c a>d b>c b>d [Commas 1]"),
        ("\"a -> b\" -> \"c, d\"", "a -> b>c, d"),
    ]);
}

#[test]
fn an_ambiguous_line_gets_a_warning() {
    check(&[
        ("Boot order\na -> b", "a>b [Title 1]"),
        ("led\na -> b", "a>b led [Alone 1]"),
        ("a -> b 1.0", "a>b 1.0 [Spaces 1]"),
        ("a -> b [dir=back]", "a>b [Direction 1]"),
        ("a -> a", "a [Loop 1]"),
        ("a -> b\n#1 -> #2", "a>b [Comment 2]"),
    ]);
    check_with(
        format(Format::Arrows),
        &[
            ("left motor->b\nled", "left motor>b led"),
            ("a->b b->c", "a>b b b b>c [Spaces 1]"),
        ],
    );
}

#[test]
fn a_line_with_no_clear_meaning_is_refused() {
    check(&[
        ("a -> b\nb c", "Syntax 2"),
        ("a -> b\nb ->", "Syntax 2"),
        ("a -> b, c, d -> e", "Syntax 1"),
        ("a -> {b c}", "Syntax 1"),
        ("a <-> b", "Undirected 1"),
        ("graph TD\nA[Start] --> B", "Unsupported 1"),
    ]);
}
