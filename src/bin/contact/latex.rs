//! An answer as a formula of LaTeX: one line as it is, and several in an alignment at their equals signs.

use contact::operations::{Key, Value};
use contact::{Control, Result, to_latex};

use crate::json::VALUE_WORK;

fn heading(key: &str) -> String {
    if key.len() == 1 { key.to_owned() } else { format!("\\text{{{}}}", key.replace('_', " ")) }
}

/// The name of a field, such as `Q[a]/(a^2 + 1)` or `GF(7)`.
fn field(text: &str) -> Result<String> {
    Ok(match text.strip_prefix("GF(").and_then(|rest| rest.split_once(')')) {
        Some((p, extension)) => format!("\\mathbb{{F}}_{{{p}}}{}", to_latex(extension)?),
        None => format!("\\mathbb{{Q}}{}", to_latex(text.strip_prefix('Q').unwrap_or(text))?),
    })
}

fn each(items: &[Value]) -> Result<String> {
    Ok(items.iter().map(|item| inline("", item)).collect::<Result<Vec<_>>>()?.join(", "))
}

/// The value of a key on one line.
fn inline(key: &str, value: &Value) -> Result<String> {
    Control::checkpoint(VALUE_WORK, 0)?;
    Ok(match value {
        Value::Bool(truth) => heading(if *truth { "yes" } else { "no" }),
        Value::Integer(number) => number.to_string(),
        Value::Real(number) => format!("{number:.6}"),
        Value::Text(text) if key.ends_with("field") => field(text)?,
        Value::Text(text) => to_latex(text)?,
        Value::Polynomial(formula) => to_latex(&formula.to_readable()?)?,
        Value::Quotient(parts) => match parts.each_ref().map(|part| to_latex(&part.to_text()?)) {
            [numerator, Ok(one)] if one == "1" => numerator?,
            [numerator, denominator] => format!("\\frac{{{}}}{{{}}}", numerator?, denominator?),
        },
        Value::List(items) => format!("({})", each(items)?),
        Value::Record(entries) => {
            let entry = |(key, value): &(&str, Value)| Ok(format!("{} = {}", heading(key), inline(key, value)?));
            entries.iter().map(entry).collect::<Result<Vec<_>>>()?.join(", \\; ")
        }
        _ => value.expression()?.map_or_else(|| Ok(heading("none")), |text| to_latex(&text))?,
    })
}

/// A matrix, from the lists of the entries of its rows.
fn matrix(rows: &[Value]) -> Result<String> {
    let mut width = 0;
    let mut body = String::new();
    for row in rows {
        let Value::List(entries) = row else { continue };
        width = entries.len().max(1);
        body += &(entries.iter().map(|entry| inline("", entry)).collect::<Result<Vec<_>>>()?.join(" & ") + " \\\\\n");
    }
    Ok(format!("& \\left( \\begin{{array}}{{{}}}\n{body}\\end{{array}} \\right)", "c".repeat(width)))
}

/// A line that is aligned at its first equals sign, or else at its first sign of equivalence, or else at its start.
fn aligned(line: &str) -> String {
    match [" = ", " \\sim "].into_iter().find_map(|sign| line.find(sign)) {
        Some(at) => format!("{} &{}", &line[..at], &line[at + 1..]),
        None => format!("& {line}"),
    }
}

/// Appends some records as a table. Their long values follow it, each with the number of its row.
fn write_table(lines: &mut Vec<String>, rows: &[Value], keys: &'static [Key]) -> Result<()> {
    let Some(Value::Record(first)) = rows.first() else { return Ok(()) };
    let is_long = |name: &&str| Key::among(keys, name).is_some_and(|key| key.is_long);
    let (long, columns): (Vec<_>, Vec<_>) = first.iter().map(|(name, _)| *name).partition(is_long);
    let cell = |row: &Value, name: &str| inline(name, row.get(name).unwrap_or(&Value::None));
    let headings: Vec<_> = columns.iter().map(|name| heading(name)).collect();
    let mut table =
        format!("& \\begin{{array}}{{{}}}\n{} \\\\ \\hline\n", "c".repeat(columns.len()), headings.join(" & "));
    for row in rows {
        let cells = columns.iter().map(|name| cell(row, name)).collect::<Result<Vec<_>>>()?;
        table.extend([&cells.join(" & "), " \\\\\n"]);
    }
    lines.push(table + "\\end{array}");
    for (row, number) in rows.iter().zip(1..) {
        for name in &long {
            lines.push(format!("{}_{{{number}}} &= {}", heading(name), cell(row, name)?));
        }
    }
    Ok(())
}

/// Appends the lines of one key of a result. `parts` are the keys of its records.
pub fn write_entry(lines: &mut Vec<String>, key: &str, value: &Value, parts: &'static [Key]) -> Result<()> {
    match (key, value) {
        ("variables", _) => {}
        ("formula", Value::List(items)) => {
            for item in items {
                lines.push(match item {
                    Value::List(rows) if matches!(rows.first(), Some(Value::List(_))) => matrix(rows)?,
                    Value::List(members) => format!("& \\left\\{{ {} \\right\\}}", each(members)?),
                    _ => aligned(&inline(key, item)?),
                });
            }
        }
        (_, Value::List(rows)) if matches!(rows.first(), Some(Value::Record(_))) => write_table(lines, rows, parts)?,
        ("result" | "at" | "embedding" | "radicals", _) => lines.push(aligned(&inline(key, value)?)),
        ("field", _) => lines.push(format!("K &= {}", inline(key, value)?)),
        _ => lines.push(format!("{} &= {}", heading(key), inline(key, value)?)),
    }
    Ok(())
}

/// The formula of some lines.
pub fn joined(lines: Vec<String>) -> String {
    match &lines[..] {
        [line] => line.strip_prefix("& ").map_or_else(|| line.replacen("&=", "=", 1), str::to_owned),
        _ => format!("\\begin{{aligned}}\n{}\n\\end{{aligned}}", lines.join(" \\\\\n")),
    }
}
