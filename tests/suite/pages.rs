//! The examples in a page of the manual.

/// Each input in the blocks of a language, with what it prints. An input follows the `prompt`, and goes on after a
/// final backslash. The lines up to the next one are its output.
pub fn examples(page: &str, language: &str, prompt: &str) -> Vec<(String, String)> {
    let mut examples: Vec<(String, String)> = Vec::new();
    let mut lines = page.lines();
    while lines.any(|line| line.strip_prefix("```") == Some(language)) {
        for line in lines.by_ref().take_while(|line| *line != "```") {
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
