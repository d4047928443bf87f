//! The part of a result that a caller gets: the keys of its audience, or a selection.

use super::description::{Audience, Key, Operation};
use super::value::{ITEM_WORK, Value};
use crate::control::{self, Result, bail};

/// The most keys and brackets around one another in a selection.
const MAX_DEPTH: usize = 16;

/// What to take from a record, or from each record of a list.
enum Selection {
    /// The value under a key, or a selection from it. `fallback` stands in where the value is none.
    Key { key: &'static Key, inner: Option<Box<Selection>>, fallback: Option<i64> },
    /// A list of what some selections find.
    List(Vec<Selection>),
}

/// What a caller wants of a result.
pub(super) struct Demand {
    operation: &'static Operation,
    /// Either people or programs.
    audience: Audience,
    selection: Option<Selection>,
    /// The names of the keys that it covers, at any depth.
    names: Vec<&'static str>,
}

/// Finds a key of a record by its name.
type Lookup<'a> = &'a dyn Fn(&str) -> Option<&'static Key>;

/// Drops a sign from the start of a text, if it stands there.
fn skip(text: &mut &str, sign: char) -> bool {
    text.trim_start().strip_prefix(sign).map(|rest| *text = rest).is_some()
}

/// Takes a name or a number from the start of a text.
fn word<'a>(text: &mut &'a str) -> &'a str {
    let start = text.trim_start();
    let len = start.find(|letter: char| !letter.is_alphanumeric() && !"_-".contains(letter)).unwrap_or(start.len());
    *text = &start[len..];
    &start[..len]
}

impl Selection {
    /// Takes a selection from the start of a text.
    fn parse(text: &mut &str, lookup: Lookup, depth: usize) -> Result<Self> {
        if depth > MAX_DEPTH {
            bail!(Limit, "its depth is past the limit of {MAX_DEPTH}");
        }
        if skip(text, '[') {
            let mut items = vec![Self::parse(text, lookup, depth + 1)?];
            while skip(text, ',') {
                control::push(&mut items, Self::parse(text, lookup, depth + 1)?);
            }
            if !skip(text, ']') {
                bail!(Syntax, "a '[' is never closed");
            }
            return Ok(Self::List(items));
        }
        let name = word(text);
        let Some(key) = lookup(name).filter(|key| key.audience != Audience::People) else {
            bail!(Invalid, "the result has no key {name:?} there");
        };
        let mut inner = None;
        let mut fallback = None;
        if skip(text, '.') {
            inner = Some(Box::new(Self::parse(text, &|name| Key::among(key.parts, name), depth + 1)?));
        } else if skip(text, '|') {
            let Ok(number) = word(text).parse() else { bail!(Syntax, "an integer must follow '|'") };
            fallback = Some(number);
        }
        Ok(Self::Key { key, inner, fallback })
    }
}

impl Demand {
    pub fn new(operation: &'static Operation, audience: Audience, selection: Option<&str>) -> Result<Self> {
        let mut demand = Self { operation, audience, selection: None, names: Vec::new() };
        let Some(mut text) = selection else {
            demand.cover_keys(operation.keys);
            demand.cover_keys(Key::CONTEXT);
            return Ok(demand);
        };
        let selection = Selection::parse(&mut text, &|name| operation.key(name), 0);
        let selection = selection.map_err(|error| error.within("the selection"))?;
        if let Some(letter) = text.trim_start().chars().next() {
            bail!(Syntax, "the selection: {letter:?} follows its end");
        }
        demand.cover(&selection);
        Ok(Self { selection: Some(selection), ..demand })
    }

    fn is_shown(&self, key: &Key) -> bool {
        key.audience == Audience::All || key.audience == self.audience
    }

    fn cover_keys(&mut self, keys: &'static [Key]) {
        for key in keys {
            if self.is_shown(key) {
                self.names.push(key.name);
                self.cover_keys(key.parts);
            }
        }
    }

    fn cover(&mut self, selection: &Selection) {
        match selection {
            Selection::List(items) => items.iter().for_each(|item| self.cover(item)),
            Selection::Key { key, inner, .. } => {
                control::push(&mut self.names, key.name);
                match inner {
                    Some(inner) => self.cover(inner),
                    None => self.cover_keys(key.parts),
                }
            }
        }
    }

    /// Whether the caller gets a key with this name, at any depth.
    pub fn covers(&self, name: &str) -> bool {
        self.names.contains(&name)
    }

    /// Whether the caller is a person, and not a program.
    pub fn is_for_people(&self) -> bool {
        self.audience == Audience::People
    }

    /// Whether a selection says what the caller gets.
    pub fn is_selection(&self) -> bool {
        self.selection.is_some()
    }

    /// Drops the keys that the audience does not get.
    fn prune(&self, value: &mut Value, lookup: Lookup) {
        control::work(ITEM_WORK);
        match value {
            Value::List(items) => items.iter_mut().for_each(|item| self.prune(item, lookup)),
            Value::Record(entries) => entries.retain_mut(|(name, value)| {
                let key = lookup(name).expect("a row declares each key of its result");
                self.prune_parts(value, key);
                self.is_shown(key)
            }),
            _ => {}
        }
    }

    /// Prunes the value of a key. One without parts may hold the keys of its parent, to any depth, and stays whole.
    fn prune_parts(&self, value: &mut Value, key: &Key) {
        if !key.parts.is_empty() {
            self.prune(value, &|name| Key::among(key.parts, name));
        }
    }

    /// What a selection finds in a value. `None` for a key that is absent.
    fn select(&self, selection: &Selection, value: &Value) -> Option<Value> {
        match (selection, value) {
            (_, Value::None) => Some(Value::None),
            (_, Value::List(items)) => Some(Value::list(items.iter().map(|item| self.select(selection, item)))),
            (Selection::List(items), _) => Some(Value::list(items.iter().filter_map(|item| self.select(item, value)))),
            (Selection::Key { key, inner: Some(inner), .. }, _) => self.select(inner, value.get(key.name)?),
            (Selection::Key { key, fallback, .. }, _) => match value.get(key.name)? {
                Value::None => Some(Value::from(*fallback)),
                whole => {
                    let mut whole = copied(whole);
                    self.prune_parts(&mut whole, key);
                    Some(whole)
                }
            },
        }
    }

    /// The part of a whole result that the caller gets.
    pub fn part_of(&self, mut result: Value) -> Value {
        match &self.selection {
            Some(selection) => self.select(selection, &result).into(),
            None => {
                self.prune(&mut result, &|name| self.operation.key(name));
                result
            }
        }
    }
}

/// A copy, which keeps the limits on time and memory.
fn copied(value: &Value) -> Value {
    match value {
        Value::List(items) => Value::list(items.iter().map(copied)),
        Value::Record(entries) => Value::Record(entries.iter().map(|(key, value)| (*key, copied(value))).collect()),
        _ => value.clone(),
    }
}
