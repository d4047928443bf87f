//! The names in the texts of power series, found before there is a ring to read them in.

use super::assignment::{Head, LeftSide, Subject};
use super::definition::{Leibniz, initial_head, statements};
use super::expression::DERIVATIVES;
use super::inference::{choose, in_order};
use super::lexer::{Lexer, Token};
use super::names::{Known, is_function};
use super::source::Source;
use super::survey::{Survey, Word};
use super::vocabulary::{Generator, Shape, Vocabulary};
use super::words::role;
use crate::control::{self, ErrorKind, Result, bail};

/// The names to which a definition gives initial values.
fn defined_in<'a>(source: &'a Source<'a>) -> Result<Vec<&'a str>> {
    let mut names = Vec::new();
    for statement in statements(Lexer::new(source)?)? {
        names.extend(initial_head(&statement)?.map(|(derivative, _)| derivative.name));
    }
    Ok(names)
}

/// The words of a definition, with x in the place of `d/dx`.
fn survey_of_definition(source: &Source) -> Result<Survey> {
    let lexer = Lexer::new(source)?;
    let mut survey = Survey::new(&lexer, Token::End, None)?;
    for statement in statements(lexer)? {
        let Some(Leibniz { words: [first, second], .. }) = Leibniz::at(&statement)? else { continue };
        control::work(survey.words.len());
        survey.words.retain(|word| word.text != first);
        for word in survey.words.iter_mut().filter(|word| word.text == second) {
            word.text.remove(0);
            word.is_spaced = false;
        }
    }
    Ok(survey)
}

/// The words of an expression, without a name that it is assigned to.
fn survey_of_expression(source: &Source, known: &Known) -> Result<Survey> {
    let lexer = Lexer::new(source)?;
    if let Some(head) = Head::at(&lexer)? {
        let right = Survey::new(&head.right, Token::End, None)?;
        if head.meaning(known, &right, Subject::Series) != LeftSide::Equation {
            return Ok(right);
        }
    }
    Survey::new(&lexer, Token::End, None)
}

/// Refuses the only name of some definitions with primes, if it may as well be a parameter. It is their variable if it is
/// usual for one, or if a text shows it as the argument of a defined name or in a derivative.
fn check_variable_of_primes(name: &str, definitions: &[Source], defined: &[&str]) -> Result<()> {
    let text: String = definitions.iter().flat_map(|source| source.plain.split_ascii_whitespace()).collect();
    let is_shown =
        text.contains(&format!("/d{name}")) || defined.iter().any(|own| text.contains(&format!("{own}({name})")));
    if text.contains('\'') && !["x", "t", "z"].contains(&name) && !is_shown {
        bail!(Invalid, "'{name}' may mean a parameter or the variable of the primes, and an equation has no parameter");
    }
    Ok(())
}

/// The variables of some expressions and definitions, in alphabetical order. A text that shows none is in x, or in t if it
/// defines x.
pub fn infer_series_variables(expressions: &[&str], definitions: &[&str]) -> Result<Vec<String>> {
    let sources = definitions.iter().chain(expressions).map(|text| Source::new(text, 0)).collect::<Result<Vec<_>>>()?;
    let mut defined = Vec::new();
    for source in &sources[..definitions.len()] {
        defined.extend(defined_in(source)?);
    }
    let usual = Known::new(&[&["x"], &defined[..]].concat(), None);
    let is_free = |word: &Word| {
        let text = word.text.as_str();
        let is_call = word.is_only_called && role(text).is_none() || is_function(text) || DERIVATIVES.contains(&text);
        // The survey takes y(0) for an indexed variable y_0.
        !is_call && !defined.contains(&text) && !defined.contains(&text.trim_end_matches("_0"))
    };
    let mut vocabulary = Vocabulary::new(Generator { name: None, finite_degree: None });
    for (index, source) in sources.iter().enumerate() {
        let is_definition = index < definitions.len();
        let mut survey =
            if is_definition { survey_of_definition(source) } else { survey_of_expression(source, &usual) }?;
        survey.words.retain(is_free);
        vocabulary.add(source, survey);
    }
    if vocabulary.words().all(|word| usual.spells(&word.text)) {
        return Ok(vec![if defined.contains(&"x") { "t" } else { "x" }.to_owned()]);
    }
    vocabulary.check_words(ErrorKind::Invalid, |word| {
        (word.text == "e").then(|| "'e' may mean a number or a variable: write exp(u) for e^u".to_owned())
    })?;
    let mut names = choose(&vocabulary, Shape::Any)?.unwrap_or_default();
    names.retain(|name| !defined.contains(name));
    if let Some(name) = names.first().filter(|_| names.len() == 1) {
        check_variable_of_primes(name, &sources[..definitions.len()], &defined)?;
    }
    in_order(names, Shape::Any)
}

/// How many of some definitions must be read together with the first, since they use each other's names.
pub fn coupled_definitions(definitions: &[&str]) -> usize {
    // A text that cannot be read is refused when its turn comes.
    let names_of = |text: &str| -> Result<[Vec<String>; 2]> {
        let source = Source::new(text, 0)?;
        let used = survey_of_definition(&source)?.words.into_iter().map(|word| word.text).collect();
        Ok([defined_in(&source)?.into_iter().map(str::to_owned).collect(), used])
    };
    let mut count = 1;
    let mut missing = Vec::new();
    let mut found = Vec::new();
    let mut waiting = Vec::new();
    for (index, text) in definitions.iter().enumerate() {
        let [defined, used] = names_of(text).unwrap_or_default();
        control::work((defined.len() + used.len()) * (missing.len() + found.len()));
        let is_needed = defined.iter().any(|name| missing.contains(name) && !found.contains(name));
        waiting.extend(used);
        found.extend(defined);
        if index == 0 || is_needed {
            count = index + 1;
            missing.append(&mut waiting);
        }
    }
    count
}
