//! The pages of the manual, and the examples in them.

use std::fs;
use std::path::{Path, PathBuf};

use crate::programs::{ROOT, files};

/// The path in the repository and the text of the README, and of each page under `docs`.
pub fn pages() -> Vec<(String, String)> {
    pages_under(Path::new(ROOT))
}

/// The [`pages`] of another copy of the repository.
pub fn pages_under(root: &Path) -> Vec<(String, String)> {
    let mut paths = files(root.to_str().unwrap(), &["md"]);
    let mut directories = vec![root.join("docs")];
    while let Some(directory) = directories.pop() {
        paths.extend(files(directory.to_str().unwrap(), &["md"]));
        let entries = fs::read_dir(directory).unwrap().map(|entry| entry.unwrap().path());
        directories.extend(entries.filter(|path| path.is_dir()));
    }
    let page =
        |path: &PathBuf| (path.strip_prefix(root).unwrap().display().to_string(), fs::read_to_string(path).unwrap());
    paths.iter().map(page).collect()
}

/// The kind of a block that is indented, and has no fence.
pub const INDENTED: &str = "indented";

/// The kind and the lines of each block of code. A fence names its kind. Each indented line is a block.
pub fn blocks(page: &str) -> Vec<(&str, Vec<&str>)> {
    let mut lines = page.lines();
    let mut blocks = Vec::new();
    while let Some(line) = lines.next() {
        let text = line.trim_start();
        if let Some(fence) = ["```", "~~~"].into_iter().find(|fence| text.starts_with(fence)) {
            blocks.push((&text[fence.len()..], lines.by_ref().take_while(|line| line.trim() != fence).collect()));
        } else if line.starts_with("    ") || line.starts_with('\t') {
            blocks.push((INDENTED, vec![text]));
        }
    }
    blocks
}

/// The `sh` blocks of a page, as one script that stops at the first failure.
pub fn script(page: &str) -> String {
    let lines: Vec<_> =
        blocks(page).into_iter().filter(|(kind, _)| *kind == "sh").flat_map(|(_, lines)| lines).collect();
    assert!(!lines.is_empty(), "the page has no script");
    format!("set -e\n{}\n", lines.join("\n"))
}

/// Each input in the blocks of a language, with what it prints. An input follows the `prompt`, and goes on after a
/// final backslash. The lines up to the next one are its output.
pub fn examples(page: &str, language: &str, prompt: &str) -> Vec<(String, String)> {
    let mut examples: Vec<(String, String)> = Vec::new();
    for (_, lines) in blocks(page).into_iter().filter(|(kind, _)| *kind == language) {
        for line in lines {
            match (line.strip_prefix(prompt), examples.last_mut()) {
                (Some(input), _) => examples.push((input.to_owned(), String::new())),
                (None, Some((input, _))) if input.ends_with('\\') => *input += &format!("\n{line}"),
                (None, Some((_, output))) => *output += &format!("{line}\n"),
                (None, None) => panic!("a block starts without an input: {line}"),
            }
        }
    }
    examples
}
