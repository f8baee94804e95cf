//! Recognizes the usual titles for the two ends of an edge, in a header or as an object's keys.

const EARLIER: &str = "before earlier from origin parent pred predecessor prerequisite prev \
    previous source src von quelle vorher de avant desde origen";
const LATER: &str = "after child dest destination dst later next succ successor target to \
    nach ziel nachher vers après cible hasta destino";
/// A column with one of these titles may hold either end, because people draw dependencies both ways.
const DEPENDENCY: &str = "dep deps dependencies dependency dependent depends needs requires";
const NEUTRAL: &str = "col column first greater head higher id item larger left less lower name \
    node right second smaller tail task vertex";

#[derive(Clone, Copy, PartialEq)]
pub enum End {
    Earlier,
    Later,
}

fn has_word_of(list: &str, words: &[String]) -> bool {
    list.split(' ')
        .any(|known| words.iter().any(|word| word == known))
}

/// Whether `name` is a usual title for a column of vertices.
pub fn is_title(name: &str) -> bool {
    let words = words(name);
    let known = |word: &[String]| {
        [EARLIER, LATER, DEPENDENCY, NEUTRAL]
            .iter()
            .any(|list| has_word_of(list, word))
    };
    known(&words)
        && words
            .chunks(1)
            .all(|word| known(word) || word[0].len() <= 2)
}

/// Returns the end of an edge that `title` names, if it names exactly one.
pub fn end(title: &str) -> Option<End> {
    let words = words(title);
    match (has_word_of(EARLIER, &words), has_word_of(LATER, &words)) {
        (true, false) if is_title(title) => Some(End::Earlier),
        (false, true) if is_title(title) => Some(End::Later),
        _ => None,
    }
}

pub fn is_dependency(title: &str) -> bool {
    has_word_of(DEPENDENCY, &words(title))
}

/// Splits a name such as `FromNode`, `from_node` or `node 1` into lower-case words, without digits.
pub fn words(name: &str) -> Vec<String> {
    let mut spaced = String::new();
    let mut after_lower_case = false;
    for character in name.chars() {
        if after_lower_case && character.is_uppercase() {
            spaced.push(' ');
        }
        spaced.push(if character.is_alphabetic() {
            character
        } else {
            ' '
        });
        after_lower_case = character.is_lowercase();
    }
    spaced.split_whitespace().map(str::to_lowercase).collect()
}
