//! Checks that every relative link, anchor and picture has a target, both in the package's Markdown
//! pages and in the HTML that rustdoc generates.
//!
//! `linkcheck` cannot replace this file: it does not check anchors, and it brings in over 100
//! crates. `github-slugger` would replace only the two lines of `anchor`, and it brings in `regex`.

use std::collections::BTreeMap;
use std::fs;

use anyhow::{Result, ensure};
use pulldown_cmark::{BrokenLink, CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use crate::shell::{self, host_cargo};

/// Every file that a link may lead to, by its path.
type Files = BTreeMap<String, Page>;

/// What was found in one file. It is empty for a file that is not parsed, such as a picture.
#[derive(Default)]
struct Page {
    links: Vec<String>,
    anchors: Vec<String>,
    /// Mistakes that show without looking at other files.
    mistakes: Vec<String>,
}

pub fn run() -> Result<()> {
    verify(&package()?)?;
    verify(&rustdoc()?)
}

fn package() -> Result<Files> {
    let list = ["package", "--quiet", "--allow-dirty", "--list"];
    let mut files = Files::new();
    for path in shell::read(host_cargo().args(list))?.lines() {
        let page = files.entry(path.into()).or_default();
        if path.ends_with(".md") {
            *page = markdown(&fs::read_to_string(shell::root().join(path))?);
        }
    }
    Ok(files)
}

fn rustdoc() -> Result<Files> {
    let mut cargo = host_cargo();
    cargo.args(["doc", "--quiet", "--no-deps", "--all-features"]);
    cargo.env("RUSTDOCFLAGS", "--deny=warnings");
    shell::step(cargo.arg("--target-dir=target"))?;
    let folder = shell::root().join("target/doc");
    let mut files = Files::new();
    for path in shell::files(&folder, "unitopsort")? {
        if path.ends_with(".html") {
            let page = html(&fs::read_to_string(folder.join(&path))?);
            files.insert(path, page);
        }
    }
    Ok(files)
}

fn markdown(text: &str) -> Page {
    let mut page = Page::default();
    let mut undefined = Vec::new();
    let on_undefined = |link: BrokenLink| {
        undefined.push(format!("undefined label [{}]", link.reference));
        None
    };
    let options = Options::ENABLE_TABLES;
    // The text since the start of the latest heading or code block.
    let mut content = String::new();
    let mut is_rust = false;
    for event in Parser::new_with_broken_link_callback(text, options, Some(on_undefined)) {
        match event {
            Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                page.links.push(dest_url.into_string());
            }
            Event::Text(text) | Event::Code(text) => content += &text,
            Event::Start(Tag::Heading { .. }) => content.clear(),
            Event::End(TagEnd::Heading(_)) => page.anchors.push(anchor(&content)),
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(language))) => {
                content.clear();
                is_rust = language.is_empty() || language.starts_with("rust");
            }
            // Only rustdoc hides these lines. GitHub and crates.io show them.
            Event::End(TagEnd::CodeBlock) if std::mem::take(&mut is_rust) => {
                let is_hidden = |line: &&str| line.split_whitespace().next() == Some("#");
                let hidden = content.lines().filter(is_hidden);
                page.mistakes
                    .extend(hidden.map(|line| format!("hidden line `{line}`")));
            }
            _ => {}
        }
    }
    page.mistakes.extend(undefined);
    page
}

/// Returns the anchor that GitHub gives to a heading.
fn anchor(heading: &str) -> String {
    let hyphenated = heading.to_lowercase().replace(' ', "-");
    hyphenated.replace(|c: char| !c.is_alphanumeric() && !"-_".contains(c), "")
}

/// Reads a page from rustdoc, which always writes attributes as ` name="value"`.
fn html(text: &str) -> Page {
    let values = |start: &'static str| {
        let rests = text.split(start).skip(1);
        rests.filter_map(|rest| Some(rest.split_once('"')?.0.to_owned()))
    };
    let is_rustdocs_own = |link: &str| link.contains("static.files/") || link.contains(".rs.html");
    let links = values(" href=\"").chain(values("<img src=\""));
    Page {
        links: links.filter(|link| !is_rustdocs_own(link)).collect(),
        anchors: values(" id=\"").collect(),
        mistakes: Vec::new(),
    }
}

fn verify(files: &Files) -> Result<()> {
    let mut report = String::new();
    for (path, page) in files {
        // A link with a colon leads to the web, or to a Rust path that rustdoc resolves.
        let relative = page.links.iter().filter(|link| !link.contains(':'));
        let dead = relative.filter(|link| !has_target(files, path, link));
        for mistake in dead.chain(&page.mistakes) {
            report += &format!("\n{path}: {mistake}");
        }
    }
    ensure!(report.is_empty(), "dead links and other mistakes:{report}");
    Ok(())
}

fn has_target(files: &Files, page: &str, link: &str) -> bool {
    let (relative, anchor) = link.split_once('#').unwrap_or((link, ""));
    let mut path: Vec<_> = page.split('/').collect();
    if !relative.is_empty() {
        path.pop();
    }
    for step in relative.split('/') {
        match step {
            "" | "." => {}
            ".." if path.pop().is_none() => return false,
            ".." => {}
            name => path.push(name),
        }
    }
    let path = path.join("/");
    let is_inside = |file: &String| file.starts_with(&format!("{path}/"));
    match files.get(&path) {
        Some(target) => anchor.is_empty() || target.anchors.iter().any(|id| id == anchor),
        None => files.keys().any(is_inside),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_mistake_is_reported() {
        let readme = "[a](docs) [b][good] [c][bad] [d][none] ![e](e.svg) [f](https://example.com)\n\n\
                      [good]: docs/a.md#flash-ram\n[bad]: docs/a.md#stack";
        let page = "## Flash, `RAM`\n[g](../README.md) [h](#flash-ram) [i](b.md)\n\
                    ```sh\n# comment\n```\n```rust\n#[test]\nsorts[0](keys)\n# Ok(())\n```";
        let index = r##"<a id="x" href="#x"><a href="#y"><img src="z.svg"><a href="a.rs.html#1">"##;
        let files = Files::from([
            ("README.md".into(), markdown(readme)),
            ("docs/a.md".into(), markdown(page)),
            ("index.html".into(), html(index)),
        ]);
        let report = verify(&files).unwrap_err().to_string();
        assert_eq!(
            Vec::from_iter(report.lines().skip(1)),
            [
                "README.md: docs/a.md#stack",
                "README.md: e.svg",
                "README.md: undefined label [none]",
                "docs/a.md: b.md",
                "docs/a.md: hidden line `# Ok(())`",
                "index.html: #y",
                "index.html: z.svg",
            ]
        );
    }
}
