//! Values as JSON, in which polynomials and rational numbers are strings.

use contact::operations::Value;
use contact::{Control, Result};

/// The units of work in printing one value, beside those of its polynomials.
pub const VALUE_WORK: usize = 30;

/// Appends a value.
pub fn write(out: &mut String, value: &Value) -> Result<()> {
    Control::checkpoint(VALUE_WORK, 0)?;
    match value {
        Value::Bool(truth) => *out += &truth.to_string(),
        Value::Integer(number) => *out += &number.to_string(),
        Value::Real(number) => *out += &serde_json::Value::from(*number).to_string(),
        Value::Text(text) => *out += &serde_json::Value::from(&**text).to_string(),
        Value::List(items) => {
            out.push('[');
            for (index, item) in items.iter().enumerate() {
                *out += if index == 0 { "" } else { "," };
                write(out, item)?;
            }
            out.push(']');
        }
        Value::Record(entries) => {
            out.push('{');
            for (index, (key, value)) in entries.iter().enumerate() {
                *out += if index == 0 { "" } else { "," };
                write_entry(out, key, value)?;
            }
            out.push('}');
        }
        // An expression has names, digits and signs, none of which needs an escape.
        _ => match value.expression()? {
            Some(text) => out.extend(["\"", &text, "\""]),
            None => *out += "null",
        },
    }
    Ok(())
}

/// Appends one entry of an object.
pub fn write_entry(out: &mut String, key: &str, value: &Value) -> Result<()> {
    out.extend(["\"", key, "\":"]);
    write(out, value)
}
