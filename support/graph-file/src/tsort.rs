//! Reads the format of POSIX `tsort`: names in pairs, with line breaks treated as blanks.

use crate::error::{Error, Problem};
use crate::graph::Builder;

pub fn read(text: &str, graph: &mut Builder) -> Result<(), Error> {
    let lines = (1..).zip(text.lines());
    let words =
        lines.flat_map(|(line, text)| text.split_ascii_whitespace().map(move |word| (line, word)));
    pair_up(words, graph)
}

/// Adds an edge for every two `words`. Each word comes with its line number.
pub fn pair_up<'a>(
    mut words: impl Iterator<Item = (usize, &'a str)>,
    graph: &mut Builder,
) -> Result<(), Error> {
    while let Some((line, from)) = words.next() {
        let (_, to) = words
            .next()
            .ok_or_else(|| Problem::OneName(from.to_owned()).at(line))?;
        graph.pair([from, to], line)?;
    }
    Ok(())
}
