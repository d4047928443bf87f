//! Holds the sources to what `docs/architecture.md` says of imports, of `unsafe` and of dashu.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

const ARCHITECTURE: &str = include_str!("../../docs/architecture.md");

/// The one exception to the order. It holds only while the page states it.
const TESTS_ARE_EXEMPT: &str = "Unit tests may use any module";

/// Each place that the page allows `unsafe`: its words there, and the start of its paths.
const UNSAFE_PLACES: [(&str, &str); 9] = [
    ("`kernel`", "kernel/"),
    ("`ffi`", "ffi/"),
    ("the allocator", "control/allocator/"),
    ("the signal masks", "control/threads.rs"),
    ("the query of free memory", "control/machine/macos.rs"),
    ("clock", "bin/contact/system.rs"),
    ("resource limits", "bin/contact/system.rs"),
    ("heap", "bin/contact/system.rs"),
    ("and signal", "bin/contact/terminal.rs"),
];

/// The files that may import each other, and why.
const MUTUAL_IMPORTS: [([&str; 2], &str); 9] = [
    (["control/budget.rs", "control/memory.rs"], "a poll checks the memory, and an allocation brings the poll forward"),
    (["curve/completion.rs", "curve/leaves.rs"], "a completion keeps its leaves, which compute in it"),
    (["field/algorithms.rs", "field/general.rs"], "every field has a general form, which owns algorithms in turn"),
    (["field/general.rs", "field/word/mod.rs"], "each of the two instances converts to the other"),
    (["kernel/crt.rs", "kernel/lanes/mod.rs"], "Garner's method runs on lanes, each kind of which has its last step"),
    (["local/base.rs", "local/keys.rs"], "keys lie over a base, which guesses the next key of a wild cluster"),
    (["operations/arguments.rs", "operations/description.rs"], "a row takes arguments, which are read as it says"),
    (["tower/division.rs", "tower/ring.rs"], "a product is divided by the relations, and a division takes products"),
    (["valued/p_adic/eisenstein.rs", "valued/p_adic/eisenstein_digits.rs"], "the field makes rings that compute in it"),
];

/// The text of each Rust file, by its path from `src`.
fn sources() -> BTreeMap<String, String> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let mut pending = vec![root.clone()];
    let mut sources = BTreeMap::new();
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if path.extension() == Some("rs".as_ref()) {
            let parts: Vec<_> = path.strip_prefix(&root).unwrap().iter().map(|part| part.to_str().unwrap()).collect();
            sources.insert(parts.join("/"), fs::read_to_string(&path).unwrap());
        }
    }
    sources
}

/// The length of the comment or the literal that starts a text, if one does.
fn comment_or_literal(text: &str) -> Option<usize> {
    let through = |from: usize, end: &str| text[from..].find(end).map_or(text.len(), |at| from + at + end.len());
    let raw = text.strip_prefix(['b', 'c']).unwrap_or(text).strip_prefix('r');
    if let Some(raw) = raw.filter(|raw| raw.trim_start_matches('#').starts_with('"')) {
        let hashes = &raw[..raw.find('"')?];
        return Some(through(text.find('"')? + 1, &format!("\"{hashes}")));
    }
    match text.as_bytes() {
        [b'/', b'/', ..] => Some(through(2, "\n")),
        [b'/', b'*', ..] => Some(through(2, "*/")),
        [b'\'', b'\\', ..] => Some(through(3, "'")),
        // Otherwise it is a lifetime.
        [b'\'', ..] if text.chars().nth(2) == Some('\'') => Some(through(1, "'")),
        [b'"', rest @ ..] => {
            let mut at = 0;
            while rest[at] != b'"' {
                at += if rest[at] == b'\\' { 2 } else { 1 };
            }
            Some(at + 2)
        }
        _ => None,
    }
}

/// The words and the signs of a source, without its comments and literals. `::` is one sign.
fn tokens(source: &str) -> Vec<&str> {
    let mut rest = source.trim_start();
    let mut tokens = Vec::new();
    while let Some(first) = rest.chars().next() {
        let len = comment_or_literal(rest).unwrap_or_else(|| {
            let word = rest.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(rest.len());
            let len = if rest.starts_with("::") { 2 } else { word.max(first.len_utf8()) };
            tokens.push(&rest[..len]);
            len
        });
        rest = rest[len..].trim_start();
    }
    tokens
}

/// The paths that start some tokens: one, or several where braces group them. An alias ends its path.
fn paths<'a>(tokens: &[&'a str]) -> Vec<Vec<&'a str>> {
    match *tokens {
        ["{", ..] => {
            let mut all = Vec::new();
            let mut depth = 0;
            for (at, &token) in tokens.iter().enumerate() {
                depth += i32::from(token == "{") - i32::from(token == "}");
                match token {
                    _ if depth == 0 => break,
                    "{" | "," if depth == 1 && tokens[at + 1] != "}" => all.extend(paths(&tokens[at + 1..])),
                    _ => {}
                }
            }
            all
        }
        [name, "::", ref rest @ ..] => paths(rest).iter().map(|tail| [&[name], &tail[..]].concat()).collect(),
        [name, "as", alias, ..] => vec![vec![name, alias]],
        _ => vec![vec![tokens[0]]],
    }
}

/// The names that lead from `src` to the module of a file.
fn module_of(path: &str) -> Vec<&str> {
    path.trim_end_matches(".rs").split('/').filter(|part| !["mod", "main", "lib"].contains(part)).collect()
}

fn is_test(module: &str) -> bool {
    module == "tests" || module == "testing"
}

/// Each name that a file takes from the root of the crate, and whether it does so in a unit test.
fn names_from_root<'a>(path: &str, source: &'a str) -> Vec<(&'a str, bool)> {
    let modules = module_of(path);
    let tokens = tokens(source);
    // For each open brace, the module that it starts, if any.
    let mut braces: Vec<Option<&str>> = Vec::new();
    let mut names = Vec::new();
    for (at, &token) in tokens.iter().enumerate() {
        let enclosing = || modules.iter().chain(braces.iter().flatten());
        let supers = tokens[at..].chunks(2).take_while(|&pair| pair == ["super", "::"]).count();
        let after_root = match token {
            "crate" if tokens[at + 1] == "::" => Some(at + 2),
            "super" if supers == enclosing().count() => Some(at + 2 * supers),
            _ => None,
        };
        if let Some(start) = after_root {
            let is_in_test = enclosing().any(|module| is_test(module));
            names.extend(paths(&tokens[start..]).into_iter().map(|path| (path[0], is_in_test)));
        }
        match token {
            "{" => braces.push(if let [.., "mod", name] = tokens[..at] { Some(name) } else { None }),
            "}" => _ = braces.pop().expect("braces are balanced"),
            _ => {}
        }
    }
    names
}

struct Layers<'a> {
    /// The row of each module in the table.
    rows: BTreeMap<&'a str, usize>,
    /// For each name that the root exports, the module or the other crate that it comes from.
    exports: BTreeMap<&'a str, &'a str>,
    tests_are_exempt: bool,
}

impl<'a> Layers<'a> {
    fn new(page: &'a str, root: &'a str) -> Self {
        let table = page.lines().skip_while(|line| !line.starts_with("| module |")).take_while(|line| !line.is_empty());
        let mut rows = BTreeMap::new();
        for (row, line) in table.enumerate() {
            let quoted = line.split('|').nth(1).unwrap().split('`').skip(1).step_by(2);
            rows.extend(quoted.map(|path| (path.split('/').next().unwrap(), row)));
        }
        let mut exports = BTreeMap::new();
        for statement in tokens(root).split(|&token| token == ";") {
            if let Some(at) = statement.iter().position(|&token| token == "use")
                && let [origin, "::", names @ ..] = &statement[at + 1..]
                && *origin != "crate"
            {
                exports.extend(
                    names.iter().filter(|name| name.starts_with(char::is_alphabetic)).map(|&name| (name, *origin)),
                );
            }
        }
        let words = page.split_whitespace().collect::<Vec<_>>().join(" ");
        Self { rows, exports, tests_are_exempt: words.contains(TESTS_ARE_EXEMPT) }
    }

    fn violations(&self, path: &str, source: &str) -> Vec<String> {
        let module = path.trim_end_matches(".rs").split('/').next().unwrap();
        let Some(own_row) = self.rows.get(module) else { return vec![format!("{module} is not in the table")] };
        // The command is a crate of its own, and sees only what the root exports.
        if module == "bin" {
            return Vec::new();
        }
        let is_allowed = |&(name, is_in_test): &(&str, bool)| {
            let origin = if self.rows.contains_key(name) { Some(name) } else { self.exports.get(name).copied() };
            match origin {
                _ if is_in_test && self.tests_are_exempt => true,
                Some(origin) => self.rows.get(origin).is_none_or(|row| row <= own_row),
                // Such as `*`, which brings every layer.
                None => false,
            }
        };
        let refused = names_from_root(path, source).into_iter().filter(|name| !is_allowed(name));
        refused.map(|(name, _)| format!("{path} uses {name}")).collect()
    }
}

/// What a file takes from its own crate, outside its unit tests. Each path starts at `src`.
struct Imports<'a> {
    file: &'a str,
    paths: Vec<Vec<&'a str>>,
    /// The paths of its `use` items, whose last names others may take from it.
    passed_on: Vec<Vec<&'a str>>,
}

impl<'a> Imports<'a> {
    fn new(file: &'a str, source: &'a str) -> Self {
        let module = module_of(file);
        let root = if file.starts_with("bin/") { &module[..2] } else { &[] };
        let mut tokens = tokens(source);
        let tests = tokens.windows(3).position(|item| matches!(*item, ["mod", name, "{"] if is_test(name)));
        tokens.truncate(tests.unwrap_or(tokens.len()));

        let from_src = |path: Vec<&'a str>| {
            let mut whole = module.clone();
            for name in path {
                match name {
                    "crate" => whole = root.to_vec(),
                    "super" => _ = whole.pop(),
                    "self" => {}
                    _ => whole.push(name),
                }
            }
            whole
        };
        let is_child = |name: &str| tokens.windows(2).any(|item| item == ["mod", name]);
        let is_start = |&at: &usize| {
            let name = tokens[at];
            tokens[at + 1] == "::" && tokens[at - 1] != "::" && (name == "crate" || name == "super" || is_child(name))
        };
        let starts = (1..tokens.len().saturating_sub(1)).filter(is_start);
        let paths_at = |at: usize| paths(&tokens[at..]).into_iter().map(&from_src);
        let passed_on = starts.clone().filter(|&at| tokens[at - 1] == "use").flat_map(paths_at).collect();
        Self { file, paths: starts.flat_map(paths_at).collect(), passed_on }
    }
}

/// The module that defines an item, which other modules may pass on.
fn home<'a>(modules: &BTreeMap<Vec<&'a str>, Imports<'a>>, path: &[&'a str]) -> Vec<&'a str> {
    let len = (0..=path.len()).rfind(|&len| modules.contains_key(&path[..len])).expect("the root is a module");
    let is_origin = |other: &&Vec<&str>| other.last() == path.get(len) && !other.starts_with(&path[..=len]);
    match modules[&path[..len]].passed_on.iter().find(is_origin) {
        Some(origin) => home(modules, origin),
        None => path[..len].to_vec(),
    }
}

/// The pairs of files that import each other, unless one is the root of a module that holds the other.
fn mutual_imports(sources: &BTreeMap<String, String>) -> BTreeSet<[&str; 2]> {
    let files = sources.iter().filter(|(file, _)| !module_of(file).into_iter().any(is_test));
    let modules: BTreeMap<_, _> = files.map(|(file, source)| (module_of(file), Imports::new(file, source))).collect();
    let mut edges = BTreeSet::new();
    for (module, imports) in &modules {
        for other in imports.paths.iter().map(|path| home(&modules, path)) {
            if !other.starts_with(module) && !module.starts_with(&other) {
                edges.insert([imports.file, modules[&other].file]);
            }
        }
    }
    edges.iter().copied().filter(|&[a, b]| a < b && edges.contains(&[b, a])).collect()
}

fn has_stray_unsafe(path: &str, source: &str) -> bool {
    !UNSAFE_PLACES.iter().any(|(_, start)| path.starts_with(start)) && tokens(source).contains(&"unsafe")
}

fn has_stray_dashu(path: &str, source: &str) -> bool {
    !path.starts_with("field/") && tokens(source).iter().any(|token| token.starts_with("dashu"))
}

fn files_where(is_wrong: fn(&str, &str) -> bool) -> Vec<String> {
    sources().into_iter().filter(|(path, source)| is_wrong(path, source)).map(|(path, _)| path).collect()
}

#[test]
fn a_module_uses_only_those_above_it() {
    let mut sources = sources();
    let root = sources.remove("lib.rs").unwrap();
    let layers = Layers::new(ARCHITECTURE, &root);
    let violations: BTreeSet<_> = sources.iter().flat_map(|(path, source)| layers.violations(path, source)).collect();
    assert!(violations.is_empty(), "against the table of docs/architecture.md: {violations:#?}");
    for module in layers.rows.keys() {
        assert!(
            sources.keys().any(|path| path.split(['/', '.']).next() == Some(module)),
            "there is no module {module}"
        );
    }
}

#[test]
fn no_two_files_import_each_other_without_need() {
    let sources = sources();
    let mut pairs = mutual_imports(&sources);
    for (pair, reason) in MUTUAL_IMPORTS {
        assert!(pairs.remove(&pair), "{pair:?} no longer import each other, so drop their reason: {reason}");
    }
    assert!(pairs.is_empty(), "these import each other, so move what they share to one of them: {pairs:#?}");
}

#[test]
fn the_scanner_catches_each_way_to_a_mutual_import() {
    for (source, is_mutual) in [
        ("use super::b::B;", true),
        ("use super::{Root, b::{self}};", true),
        ("use super::B;", true),
        ("use crate::B;", true),
        ("fn f() { crate::m::b::B::new() }", true),
        ("use super::Root; // super::B", false),
        ("mod tests { use crate::m::B; }", false),
    ] {
        let files = [
            ("lib.rs", "mod m; pub use m::B;"),
            ("m/mod.rs", "mod a; mod b; use a::A; pub use b::B; struct Root;"),
            ("m/a.rs", source),
            ("m/b.rs", "use super::a::A;"),
        ];
        let sources = files.into_iter().map(|(file, source)| (file.to_owned(), source.to_owned())).collect();
        assert_eq!(
            Vec::from_iter(mutual_imports(&sources)),
            Vec::from_iter(is_mutual.then_some(["m/a.rs", "m/b.rs"])),
            "{source}"
        );
    }
}

#[test]
fn unsafe_appears_only_where_the_page_says() {
    let strays = files_where(has_stray_unsafe);
    assert!(strays.is_empty(), "these have unsafe code: {strays:#?}");
    let paragraph = ARCHITECTURE.split("\n\n").find(|paragraph| paragraph.starts_with("**`unsafe`**")).unwrap();
    for (words, start) in UNSAFE_PLACES {
        assert!(paragraph.replace('\n', " ").contains(words), "the page does not name the {words} of {start}");
    }
}

#[test]
fn only_field_names_dashu() {
    let strays = files_where(has_stray_dashu);
    assert!(strays.is_empty(), "these name dashu: {strays:#?}");
}

#[test]
fn the_scanner_catches_stray_unsafe_and_dashu() {
    let block = "fn f() { unsafe { g() } }";
    assert!(has_stray_unsafe("poly/a.rs", block) && has_stray_unsafe("control/mod.rs", block));
    assert!(!has_stray_unsafe("kernel/a.rs", block) && !has_stray_unsafe("poly/a.rs", "// unsafe"));
    for source in ["use dashu_int::Sign;", "fn f(_: dashu_ratio::RBig) {}"] {
        assert!(has_stray_dashu("poly/a.rs", source) && has_stray_dashu("text/field_name.rs", source));
        assert!(!has_stray_dashu("field/a.rs", source) && !has_stray_dashu("poly/a.rs", &format!("// {source}")));
    }
}

#[test]
fn the_scanner_catches_each_way_to_a_later_module() {
    let page = "| module | its job |\n|---|---|\n| `low` | not `text` |\n| `middle` | |\n| `text`, `bin/x` | |\n";
    let root = "mod low; pub use low::Early; pub use text::{Late, Later}; pub use other_crate::Number;";
    let layers = Layers::new(page, root);
    for (path, source, names) in [
        ("middle/a.rs", "use crate::text::f;", &["text"][..]),
        ("middle/a.rs", "use crate::{low::{a, text}, text::{self, b}, Later,};", &["text", "text", "Later"]),
        ("middle/a.rs", "macro_rules! m { () => { $crate::text::f() } }", &["text"]),
        ("middle/a.rs", "fn f<'a>(_: &'a u8) -> crate::Late { ('\"', '\\'', '{', crate::text::X) }", &["Late", "text"]),
        ("middle/a.rs", "use super::super::text; use super::text;", &["text"]),
        ("middle/mod.rs", "mod inner { use super::text; use super::super::Late; } use super::text;", &["Late", "text"]),
        ("middle.rs", "use crate::*;", &["*"]),
        ("middle/tests.rs", "use crate::text;", &["text"]),
        ("middle/a.rs", "pub(crate) use crate::{Early, Number, low, middle::b};", &[]),
        ("middle/a.rs", "// crate::text\n/* crate::text */ f(\"\\\" crate::text\", r#\"\" crate::text\"#);", &[]),
    ] {
        let expected: Vec<_> = names.iter().map(|name| format!("{path} uses {name}")).collect();
        assert_eq!(layers.violations(path, source), expected, "{source}");
    }
    assert_eq!(layers.violations("new/mod.rs", ""), ["new is not in the table"]);

    let page = format!("{page}\n{TESTS_ARE_EXEMPT}.");
    let source = "mod tests { use crate::{middle, text}; } use crate::Late;";
    assert_eq!(Layers::new(&page, root).violations("low.rs", source), ["low.rs uses Late"]);
}
