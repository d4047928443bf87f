//! Brackets in long sums and products, for the parsers of other systems.

/// The most operands in one sum or product. The parsers of gp and Python recurse on each, so longer ones get brackets.
const MOST_OPERANDS: usize = 64;

/// Splits an expression before each of some signs that stands outside all brackets.
fn split_before_signs<'a>(text: &'a str, signs: &[&str]) -> Vec<&'a str> {
    let mut parts = Vec::new();
    let mut depth = 0;
    let mut start = 0;
    for (offset, letter) in text.char_indices() {
        match letter {
            '(' => depth += 1,
            ')' => depth -= 1,
            _ if depth == 0 && signs.iter().any(|sign| text[offset..].starts_with(sign)) => {
                parts.push(&text[start..offset]);
                start = offset;
            }
            _ => {}
        }
    }
    parts.push(&text[start..]);
    parts
}

/// Joins operands, each but the first with its sign in front, in a tree of brackets. `sign` joins two brackets.
fn joined(mut operands: Vec<String>, sign: &str) -> String {
    while operands.len() > MOST_OPERANDS {
        let group = |(index, chunk): (usize, &[String])| {
            let inside = chunk.concat();
            let before = if index == 0 { "" } else { sign };
            format!("{before}({})", inside.strip_prefix(sign).unwrap_or(&inside).trim_start())
        };
        operands = operands.chunks(MOST_OPERANDS).enumerate().map(group).collect();
    }
    operands.concat()
}

/// Regroups the text of an expression, so that no sum or product has more than [`MOST_OPERANDS`] operands.
pub fn regrouped(text: &str) -> String {
    if text.len() <= 2 * MOST_OPERANDS {
        return text.to_owned();
    }
    let factor = |factor: &str| match factor.find('(') {
        Some(open) => {
            let inside = before_close(&factor[open + 1..]);
            format!("{}{}{}", &factor[..=open], regrouped(inside), &factor[open + 1 + inside.len()..])
        }
        None => factor.to_owned(),
    };
    let term = |term: &str| joined(split_before_signs(term, &["*"]).into_iter().map(factor).collect(), "*");
    let signed_term = |text: &str| {
        let (sign, unsigned) = text.split_at(if text.starts_with(' ') { " + ".len() } else { 0 });
        sign.to_owned() + &term(unsigned)
    };
    joined(split_before_signs(text, &[" + ", " - "]).into_iter().map(signed_term).collect(), " + ")
}

/// After an opening bracket: the text before the bracket that closes it.
fn before_close(text: &str) -> &str {
    let mut depth = 0;
    let closes = |letter: char| {
        depth += i32::from(letter == '(') - i32::from(letter == ')');
        depth < 0
    };
    &text[..text.find(closes).unwrap_or(text.len())]
}
