//! Refuses text that could be read, but may well mean something else. `--format` says that it does
//! not, and turns these checks off.

use std::collections::HashMap;
use std::sync::LazyLock;

use regex::Regex;
use unicode_normalization::UnicodeNormalization;

use crate::text::{is_number, show};
use crate::{Builder, Format, Options, Result, arrows::ARROW, table::SEPARATORS};

const TEXT: &[Format] = &[Format::Table, Format::Arrows];
const REWRITE: &str = "Write one pair a line, with the earlier vertex first";
const COMMENT: &str = "a comment or an edge. Give `--format FORMAT` for a comment, or `--format \
    FORMAT --no-comments` for an edge";

/// The formats in which to look, the pattern of a line, and what such a line may be.
#[rustfmt::skip]
const LINES: [(&[Format], &str, &str); 12] = [
    (TEXT, r"^[ │|]*(?:[├└]─|[|`+\\]--+ [[:alnum:]])", "part of a drawing of a tree. REWRITE"),
    (TEXT, r"\A\s*(?:<[?a-z]+ |graph\s*\[$|\*[Vv]ertices |@startuml|(?:graph|flowchart) (?:T[DB]|BT|LR|RL))",
        "XML, GML, Pajek, PlantUML or Mermaid. REWRITE"),
    (TEXT, r"^ *[0-9]*[[:alpha:]][[:word:]-]* v[0-9]+\.[0-9]+\.[0-9]+",
        "a package and its version, as in `cargo tree`. REWRITE, or give `--format FORMAT` if it \
         is an edge"),
    (TEXT, r"^# GMT |^% bip ", "the start of an adjacency list or of a two-sided network. REWRITE"),
    (&[Format::Table], r"\A(?:#.*\n|\n)*[^\s,;#%]+ ?:(?: [^:\n]*)?$", "a rule, as in a makefile. REWRITE"),
    (TEXT, r"^[0-9a-f]{40,64}(?: [0-9a-f]{40,64})+$",
        "from git, which lists a commit before its parents. REWRITE, and give `--format table`"),
    (TEXT, r"^(?:# Undirected graph|% sym |%%MatrixMarket.* symmetric)|[,;\t]Undirected(?:[,;\t]|$)",
        "the mark of an undirected graph. To read each edge as directed, give `--format FORMAT`"),
    (TEXT, r"(?i)^(?:totals?|sum):?[ ,;\t]+[0-9.]+[\s,;]*\z",
        "a row of totals. Delete it, or give `--format FORMAT` if it is an edge"),
    (TEXT, r"^#[0-9]+(?:[,;\t]| \S+$| -+>)|^#[^\s#,;]+(?:[ ,;\t]|-+>)+#[^\s#]|^[^#\n]*[,;\t][^#\n]* # [0-9]+$", COMMENT),
    (TEXT, r"^#(?:N/A|NAME\?|[A-Z/0]+!)[,;\t]", "a spreadsheet's error. Correct it, or give `--format FORMAT` for a comment"),
    (TEXT, r"^(?:%|//)[^\s%/]\S* [^\s%/]\S*$", "a comment or an edge. Put a space after the mark, or give `--format FORMAT` for an edge"),
    (&[Format::Dot, Format::Arrows], r#"[\s\[,;]dir\s*=\s*"?(?:back|both|none)"#,
        "drawn against its `->`. To follow each `->`, give `--format FORMAT`"),
];

pub fn check_text(text: &str, format: Format, options: &Options) -> Result {
    static PATTERNS: LazyLock<[Regex; LINES.len()]> = LazyLock::new(|| {
        LINES.map(|(_, pattern, _)| Regex::new(&format!("(?m){pattern}")).unwrap())
    });
    for ((formats, _, doubt), pattern) in LINES.iter().zip(&*PATTERNS) {
        if formats.contains(&format)
            && !(options.no_comments && doubt.starts_with("a comment"))
            && let Some(found) = pattern.find(text)
        {
            let line = text[..found.end()].trim_end().matches('\n').count();
            let source = show(text.lines().nth(line).unwrap_or_default());
            let doubt = doubt.replace("FORMAT", &format.to_string());
            stop!(
                line + 1,
                "{source} may be {}",
                doubt.replace("REWRITE", REWRITE)
            );
        }
    }
    Ok(())
}

pub fn check_names(graph: &Builder, format: Format) -> Result {
    let no_value = regex!(r"^(?:NULL|null|None|NaN|nan|-?inf|Infinity|N/?A|n/a|\s*)$");
    let syntax = regex!(
        r##"^[[:punct:]•–—]+$|^[#"]|[:,;]$| #|^<[^>]*$|\[.*=|^\{.*[: ]|"##,
        ARROW
    );
    let mut spellings = HashMap::new();
    for (name, &line) in graph.names() {
        let count = |brackets: [char; 3]| name.matches(brackets).count();
        let doubt = if no_value.is_match(name) {
            "a missing value"
        } else if format == Format::List {
            continue;
        } else if let Some(other) = spellings.insert(simplify(name), name) {
            &format!("another spelling of {}", show(other))
        } else if syntax.is_match(name) || count(['(', '[', '{']) != count([')', ']', '}']) {
            "part of a comment or of another format"
        } else if is_several(name, graph, format) {
            "more than one name"
        } else {
            continue;
        };
        let fix = format!("Correct it, or give `--format {format}` to keep it as it is");
        stop!(line, "{} may be {doubt}. {fix}", show(name));
    }
    Ok(())
}

/// Whether `name` may be a list such as `b, c`, or a name and a label such as `b 0.5` or `b: why`.
fn is_several(name: &str, graph: &Builder, format: Format) -> bool {
    let is_name = |part: &str| part != name && graph.has(part.trim());
    let is_list = name.split(SEPARATORS).any(is_name);
    let Some((first, rest)) = name.split_once(' ') else {
        return is_list;
    };
    let has_label = is_name(first) || name.contains(": ") || is_number(rest) && rest.contains('.');
    let is_words = name.split(' ').all(|word| is_name(word) || is_number(word));
    is_list || is_words || format == Format::Arrows && has_label
}

/// Removes from `name` what a typing error or a spreadsheet may change: case, character width,
/// blanks, quotes, a final full stop, and the way that a whole number is written.
fn simplify(name: &str) -> String {
    let name = name.trim_matches(|c| " .'‘’“”„".contains(c)).nfkc();
    let name: String = name.flat_map(char::to_lowercase).collect();
    let groups = Vec::from_iter(name.split([',', '.', ' ', '\'']));
    let digits = match groups[1..].iter().all(|group| group.len() == 3) {
        true => groups.concat(),
        false => name.replace(',', "."),
    };
    match digits.parse::<f64>() {
        Ok(number) if number.fract() == 0.0 && number.abs() < 1e15 => number.to_string(),
        _ => Vec::from_iter(name.split_whitespace()).join(" "),
    }
}
