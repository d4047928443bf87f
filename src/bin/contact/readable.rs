//! Values as people read them: a line for each key, and a table for a list of records.

use contact::operations::{Key, Value};
use contact::{Control, Result};

use crate::json;

fn heading(key: &str) -> String {
    key.replace('_', " ")
}

/// A value on one line.
fn inline(value: &Value) -> Result<String> {
    Control::checkpoint(json::VALUE_WORK, 0)?;
    Ok(match value {
        Value::Text(text) => text.to_string(),
        Value::Bool(truth) => if *truth { "yes" } else { "no" }.to_owned(),
        Value::Real(number) => format!("{number:.6}"),
        Value::Integer(number) => number.to_string(),
        Value::Polynomial(formula) => formula.to_readable()?,
        Value::Record(entries) => {
            let entry = |(key, value): &(&str, Value)| Ok(format!("{key} {}", inline(value)?));
            entries.iter().map(entry).collect::<Result<Vec<_>>>()?.join(", ")
        }
        Value::List(items) if !items.is_empty() => {
            let mut text = String::new();
            json::write(&mut text, value)?;
            text
        }
        _ => value.expression()?.unwrap_or_else(|| "none".to_owned()),
    })
}

/// Appends some records as a table. Their long values follow it, each with the number of its row.
fn write_table(out: &mut String, rows: &[Value], keys: &'static [Key]) -> Result<()> {
    let Some(Value::Record(first)) = rows.first() else { return Ok(()) };
    let is_long = |name: &&str| Key::among(keys, name).is_some_and(|key| key.is_long);
    let (long, columns): (Vec<_>, Vec<_>) = first.iter().map(|(name, _)| *name).partition(is_long);
    let cell = |row: &Value, name: &str| inline(row.get(name).unwrap_or(&Value::None));
    let mut lines: Vec<Vec<String>> = vec![columns.iter().map(|name| heading(name)).collect()];
    for row in rows {
        lines.push(columns.iter().map(|name| cell(row, name)).collect::<Result<_>>()?);
    }
    let width = |column: usize| lines.iter().map(|line| line[column].len()).max().unwrap_or(0);
    let widths: Vec<_> = (0..columns.len()).map(width).collect();
    for line in &lines {
        let padded = |(cell, width): (&String, &usize)| cell.clone() + &" ".repeat(width - cell.len());
        let line = line.iter().zip(&widths).map(padded).collect::<Vec<_>>().join("  ");
        Control::checkpoint(line.len(), line.len())?;
        out.extend([line.trim_end(), "\n"]);
    }
    for (row, number) in rows.iter().zip(1..) {
        for name in &long {
            out.extend([&format!("{name} {number}: "), &cell(row, name)?, "\n"]);
        }
    }
    Ok(())
}

/// Appends the lines of one key of a result. `parts` are the keys of its records.
pub fn write_entry(out: &mut String, key: &str, value: &Value, parts: &'static [Key]) -> Result<()> {
    match value {
        Value::List(rows) if matches!(rows.first(), Some(Value::Record(_))) => write_table(out, rows, parts)?,
        // Bare, so that it can be the input of the next command.
        _ if key == "result" => out.extend([&inline(value)?, "\n"]),
        _ => out.extend([&heading(key), ": ", &inline(value)?, "\n"]),
    }
    Ok(())
}
