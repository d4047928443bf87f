//! Finds the variables of a text for which the caller has no names.
//!
//! Of the sets of names that the words may stand for, the number of variables that the caller wants rules out some. If
//! two remain, the text is refused, unless it is a curve: that takes the likelier.

use super::assignment::{Head, LeftSide, Subject, has_family_among};
use super::lexer::{Lexer, Token};
use super::names::{Known, MAX_VARIABLES, listed, quoted};
use super::reserved::{check_constant_letters, check_meanings};
use super::source::{Comment, Source};
use super::survey::{Survey, Word};
use super::vocabulary::{Generator, Names, Shape, Vocabulary};
use super::words::{has_monomial_shape, is_late_letter, letters, pieces, role, stem};
use crate::control::{self, ErrorKind, Result, bail};

/// The one set of names that has the shape. `None` where the text is in x and y and has further names.
pub(super) fn choose<'a>(vocabulary: &'a Vocabulary, shape: Shape) -> Result<Option<Names<'a>>> {
    let candidates = vocabulary.candidates(shape);
    let mut fitting = candidates.iter().filter(|names| shape.fits(names));
    let shown = |names: &Names| listed(&Vec::from_iter(names.iter().copied()));
    let chosen = fitting.next();
    let likeliest = chosen.unwrap_or(&candidates[0]);
    if likeliest.len() > MAX_VARIABLES {
        bail!(Limit, "{} variables are past the limit of {MAX_VARIABLES}", likeliest.len());
    }
    check_meanings(vocabulary, likeliest, shape)?;
    if let Some(other) = fitting.next().filter(|_| !shape.is_curve()) {
        let cause = format!("the variables may mean {} or {}", shown(likeliest), shown(other));
        let is_in_doubt = |word: &Word| likeliest.contains(word.text.as_str()) != other.contains(word.text.as_str());
        vocabulary.check_words(ErrorKind::Invalid, |word| is_in_doubt(word).then(|| cause.clone()))?;
        bail!(Invalid, "{cause}");
    }
    check_constant_letters(vocabulary, likeliest)?;
    let Some(names) = chosen else {
        return match likeliest.len() {
            _ if shape.is_curve() && likeliest.contains("x") && likeliest.contains("y") => Ok(None),
            1 => bail!(Invalid, "the one name {} may mean x or y", shown(likeliest)),
            _ if shape.is_curve() => bail!(Invalid, "a curve has two variables, not {}", shown(likeliest)),
            _ => bail!(Invalid, "the polynomial must have one variable, not {}", shown(likeliest)),
        };
    };
    Ok(Some(names.clone()))
}

/// The words of a text. The name that it is assigned to is left out, unless that is a side of an equation.
///
/// A left side in doubt is an equation if it brings no new letter, or one that a curve needs. The reader refuses others.
fn survey_without_assignment(source: &Source, generator: Generator, shape: Shape) -> Result<Survey> {
    let lexer = Lexer::new(source)?;
    let Some(head) = Head::at(&lexer)? else { return Survey::new(&lexer, Token::End, generator.name) };
    let right = Survey::new(&head.right, Token::End, generator.name)?;
    if head.is_certain {
        return Ok(right);
    }
    let mut vocabulary = Vocabulary::new(generator);
    vocabulary.add(source, right.clone());
    let candidates = vocabulary.candidates(shape);
    let likeliest = candidates.iter().find(|names| names.len() <= shape.most_variables()).unwrap_or(&candidates[0]);
    let known = Known::new(&Vec::from_iter(likeliest.iter().copied()), generator.name);
    let is_equation = match head.meaning(&known, &right, Subject::Polynomial) {
        LeftSide::Equation => true,
        LeftSide::Name if head.name.len() > 1 => false,
        LeftSide::Name | LeftSide::Doubt => {
            has_no_new_letter(head.name, &known) || shape.is_curve() && completes_curve(&head, &known)
        }
    };
    if is_equation { Survey::new(&lexer, Token::End, generator.name) } else { Ok(right) }
}

/// Whether a letter is x, y or a known name.
fn is_familiar(letter: &str, known: &Known) -> bool {
    ["x", "y"].contains(&letter) || known.get(letter).is_some()
}

/// Whether a word is a monomial in x, y, the known names and others that are numbered like those.
fn has_no_new_letter(word: &str, known: &Known) -> bool {
    let is_power = |piece: &str| has_monomial_shape(piece) && is_familiar(stem(piece), known);
    let is_member = |name: &str| has_family_among(name, known.variables());
    is_member(word) || pieces(word).into_iter().all(|piece| is_power(piece) || is_member(piece))
}

/// Whether a curve needs the new letters of a left side, as in `r = t^2 + 1`, `w2 = z5 + 1` and `xz = y2 + x2`.
fn completes_curve(head: &Head, known: &Known) -> bool {
    let variables = known.variables();
    if head.has_arguments || head.starts_like_polynomial() || stem(head.name).eq_ignore_ascii_case("p") {
        return false;
    }
    // One name other than x and y makes no curve.
    if matches!(variables, [name] if role(name).is_none()) {
        return true;
    }
    let is_late = variables.iter().all(|name| is_late_letter(stem(name)));
    let is_alike = |letter: &str| is_familiar(letter, known) || is_late_letter(letter) == is_late;
    let is_linked = variables.len() <= 1 || letters(head.name).any(|letter| is_familiar(letter, known));
    is_linked && letters(head.name).all(is_alike)
}

/// Whether a comment may be a divisor in a variable that the text has nowhere else, as in `(x^2 - 1) // t`.
fn is_lone_letter(comment: &Comment) -> bool {
    let is_prose = comment.rest.trim_start().starts_with(char::is_alphabetic);
    stem(comment.first_word).len() == 1 && !is_prose
}

/// Puts names in order: x and y keep their roles in a curve, and the others are alphabetical, whatever their case.
pub(super) fn in_order(names: Names, shape: Shape) -> Result<Vec<String>> {
    let mut sorted = Vec::from_iter(names);
    let key = |name: &str| if shape.is_curve() { name.replace('_', "").to_lowercase() } else { name.replace('_', "") };
    control::sort_by_key(&mut sorted, |name| (name.to_lowercase().replace('_', ""), key(name)));
    if let Some(pair) = sorted.windows(2).find(|pair| key(pair[0]) == key(pair[1])) {
        bail!(Invalid, "{} and {} may mean one variable or two", quoted(pair[0]), quoted(pair[1]));
    }
    if !shape.is_curve() {
        return Ok(sorted.into_iter().map(str::to_owned).collect());
    }
    let mut others = sorted.iter().copied().filter(|name| role(name).is_none());
    let mut ordered = Vec::new();
    for (place, default) in ["x", "y"].into_iter().enumerate() {
        let own = sorted.iter().copied().find(|name| role(name) == Some(place));
        ordered.push(own.or_else(|| others.next()).unwrap_or(default).to_owned());
    }
    ordered.extend(others.map(str::to_owned));
    Ok(ordered)
}

/// The variables of some texts that share them.
pub fn infer_variables(texts: &[&str], generator: Generator, shape: Shape) -> Result<Vec<String>> {
    let sources = texts.iter().map(|text| Source::new(text, 0)).collect::<Result<Vec<_>>>()?;
    // Of several texts, none needs to have the whole shape.
    let own_shape = if sources.len() == 1 { shape } else { Shape::Any };
    let mut vocabulary = Vocabulary::new(generator);
    for source in &sources {
        vocabulary.add(source, survey_without_assignment(source, generator, own_shape)?);
    }
    let mut names = choose(&vocabulary, shape)?.unwrap_or_default();
    if shape == Shape::Any {
        sources.iter().try_for_each(|source| source.check_comments(is_lone_letter))?;
    }
    if names.is_empty() && !shape.is_curve() {
        let is_x = shape == Shape::Any && generator.name != Some("x");
        names.insert(if is_x { "x" } else { "y" });
    }
    in_order(names, shape)
}

/// The distinct words of a text in the order of their first use, without a name that it is assigned to or calls.
pub fn names_in(text: &str) -> Result<Vec<String>> {
    let source = Source::new(text, 0)?;
    let generator = Generator { name: None, finite_degree: None };
    let words = survey_without_assignment(&source, generator, Shape::Any)?.words;
    let is_variable = |word: &Word| !word.is_only_called || letters(&word.text).all(|letter| role(letter).is_some());
    let mut names = control::with_capacity(words.len());
    names.extend(words.into_iter().filter(is_variable).map(|word| word.text));
    Ok(names)
}
