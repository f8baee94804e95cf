//! Reads a Graphviz `digraph`.

use regex::Captures;
use tree_sitter::{Node, Parser};

use crate::{Builder, Result, text::show};

/// The syntax tree is read by recursion, so its depth needs a limit.
const MAX_DEPTH: usize = 200;

pub fn read(text: &str, graph: &mut Builder) -> Result {
    // The whole file is parsed before its first edge is added, which is slow for a file past the limit.
    let most = graph.limits.edges;
    if let Some((at, _)) = text.match_indices("->").nth(most) {
        let line = text[..=at].lines().count();
        stop!(line, "the graph has more than {most} edges");
    }
    let mut parser = Parser::new();
    parser
        .set_language(&arborium_dot::language().into())
        .unwrap();
    // The grammar takes `"#fff"` and `"//a"` for comments, so it is given neither mark in quotes.
    let quoted = regex!(r#""(?s:\\.|[^"\\])*"|(?:\s#|//).*|/\*(?s:.*?)\*/"#);
    let masked = quoted.replace_all(text, |found: &Captures| match &found[0] {
        quoted if quoted.starts_with('"') => quoted.replace(['#', '/'], "_").replace("\\\n", "_\n"),
        comment => comment.to_owned(),
    });
    let tree = parser.parse(&*masked, None).expect("nothing cancels it");
    let mut node = tree.root_node();
    while let Some(child) = node.children(&mut node.walk()).find(Node::has_error) {
        node = child;
    }
    if node.has_error() {
        let row = node.start_position().row;
        let near = show(text.lines().nth(row).unwrap_or_default().trim());
        stop!(
            row + 1,
            "Graphviz's syntax is not understood in or after {near}"
        );
    }
    add(node, text, 0, graph).map(drop)
}

/// Adds what `node` holds to the graph, and returns the vertices that it names.
fn add(node: Node, text: &str, depth: usize, graph: &mut Builder) -> Result<Vec<u32>> {
    let line = node.start_position().row + 1;
    match node.kind() {
        _ if depth > MAX_DEPTH => stop!(line, "the subgraphs are nested too deeply"),
        "edgeop" if &text[node.byte_range()] == "--" => {
            stop!(line, "an undirected edge gives no order")
        }
        "node_id" => {
            let id = node.child(0).unwrap_or(node);
            let mut name = &text[id.byte_range()];
            // The grammar reads `uart-1` and `2nd` as two names each.
            let is_cut = regex!(r"\A(?:[\w.]|-[^->])").is_match(&text[id.end_byte()..]);
            if is_cut || id.child_count() > 1 {
                stop!(line, "put all of the name at {} in quotes", show(name));
            } else if name.starts_with(['"', '<']) {
                name = &name[1..name.len() - 1];
            }
            return Ok(vec![graph.vertex(&name.replace("\\\"", "\""), line)?]);
        }
        "attr_list" => return Ok(Vec::new()),
        _ => {}
    }
    let (mut all, mut sources) = (Vec::new(), Vec::new());
    for child in node.named_children(&mut node.walk()) {
        let targets = add(child, text, depth + 1, graph)?;
        all.extend(&targets);
        if node.kind() == "edge_stmt" && matches!(child.kind(), "node_id" | "subgraph") {
            if child.child_by_field_name("id").is_some() {
                // Such an end would include the vertices of every subgraph with that name.
                stop!(line, "an edge ends at a subgraph, so remove its name");
            }
            graph.join(&sources, &targets, line)?;
            sources = targets;
        }
    }
    Ok(all)
}
