//! Uniformization: on an arc inside a region, each series has the dominant term that the region states.
//!
//! The arcs are explicit series over Q. So a region is left out if it names an implicit series, or if no small rational
//! parameters are found for it.

use contact::{ErrorKind, Field, LaurentTerm, Polynomial, Region, RegionStep, SeriesRing};

use crate::case::{Case, Outcome, Stop, assume, assume_no, equal, require};
use crate::draw;

/// The random choices of weights before a region is left out.
const ATTEMPTS: usize = 30;

/// A series in t for each of some names.
#[derive(Clone)]
struct Arc<'a> {
    names: Vec<&'a str>,
    ring: SeriesRing,
}

impl<'a> Arc<'a> {
    fn set(&mut self, name: &'a str, text: &str) -> Outcome {
        self.names.push(name);
        self.ring = self.ring.with_name(name, &self.ring.parse(text)?)?;
        Ok(())
    }

    /// The first term of an expression in the names. `None` if that is zero.
    fn first_term(&self, text: &str) -> Outcome<Option<LaurentTerm>> {
        Ok(self.ring.parse(text)?.first_laurent_term()?)
    }

    /// Whether those of the conditions on the parameters of a region hold whose names all have values.
    fn meets_conditions(&self, region: &Region) -> Outcome<bool> {
        for (conditions, vanishes) in [(&region.equations, true), (&region.inequations, false)] {
            for text in conditions {
                let is_known = Polynomial::names_in(text)?.iter().all(|name| self.names.contains(&name.as_str()));
                if is_known && self.first_term(text)?.is_none() != vanishes {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Gives a parameter a value that meets the conditions so far.
    fn choose_parameter(&mut self, case: &mut Case, region: &Region, name: &'a str) -> Outcome {
        let mut candidates = ["1", "-1", "2", "-2", "3", "-3", "1/2", "-1/2"];
        case.rng.shuffle(&mut candidates);
        for candidate in candidates {
            let mut extended = self.clone();
            extended.set(name, candidate)?;
            if extended.meets_conditions(region)? {
                *self = extended;
                return Ok(());
            }
        }
        Err(Stop::Refused("small rational parameters"))
    }

    /// An arc in a region whose final coordinates are single terms, with the values of all earlier coordinates.
    fn inside(case: &mut Case, region: &'a Region) -> Outcome<Self> {
        let is_implicit = |step: &RegionStep| matches!(step, RegionStep::Series { .. } | RegionStep::System { .. });
        assume(!region.steps.iter().any(is_implicit), "a region without implicit series")?;
        let mut arc = Self { names: Vec::new(), ring: SeriesRing::new(&Field::rationals(), &["t"])? };
        for step in &region.steps {
            if let RegionStep::Parameter { parameter, .. } = step {
                arc.choose_parameter(case, region, parameter)?;
            }
        }
        let is_in_cone = |weights: &Vec<i64>| {
            region.cone.iter().all(|row| row.iter().zip(weights).map(|(power, weight)| power * weight).sum::<i64>() > 0)
        };
        let mut drawn = (0..ATTEMPTS).map(|_| region.coordinates.iter().map(|_| case.rng.i64(1..10)).collect());
        let weights = drawn.find(is_in_cone).ok_or(Stop::Refused("small weights in the cone"))?;
        for ((name, weight), is_zero) in region.coordinates.iter().zip(weights).zip(&region.is_zero) {
            let coefficient = if *is_zero == Some(true) { 0 } else { case.choose(&[1, -1, 2]) };
            arc.set(name, &format!("{coefficient}*t^{weight}"))?;
        }
        for step in region.steps.iter().rev() {
            let (old, text) = match step {
                RegionStep::Power { old, new, power } => (old, format!("{new}^{power}")),
                RegionStep::Parameter { old, new, scale, parameter } => {
                    (old, format!("({scale})*({parameter} + {new})"))
                }
                RegionStep::Center { old, new, scale, center } => (old, format!("{center} + ({scale})*{new}")),
                _ => unreachable!("no step is implicit"),
            };
            arc.set(old, &text)?;
        }
        Ok(arc)
    }
}

fn check_region(case: &mut Case, region: &Region, names: &[&str], texts: &[String]) -> Outcome {
    let arc = Arc::inside(case, region)?;
    for name in names {
        let is_small = arc.first_term(name)?.is_none_or(|term| term.exponents[0] > 0);
        require(is_small, "the variables are infinitesimal on a region")?;
    }
    for (text, dominant) in texts.iter().zip(&region.dominant) {
        let found = arc.first_term(text)?;
        equal(found.is_some(), case.answer(dominant.is_some())?, "whether the series is other than zero")?;
        let Some(term) = dominant else { continue };
        let mut expected = format!("({})", term.coefficient);
        for (name, &exponent) in region.coordinates.iter().zip(&term.exponents).filter(|(_, power)| **power != 0) {
            expected += &format!("*{name}^({})", case.answer(exponent)?);
        }
        equal(found, arc.first_term(&expected)?, "the first term on an arc")?;
    }
    Ok(())
}

/// A polynomial in two or three variables, in which a function of one variable may stand for some of its occurrences.
fn series(case: &mut Case, names: &[&str]) -> String {
    let field = Field::rationals();
    let text = match names.len() {
        2 if case.rng.bool() => draw::clustered(case, &field, "x", 3),
        2 => draw::sparse(case, &field, names, 4, 4),
        _ => draw::sparse(case, &field, names, 3, 2),
    };
    if !case.one_in(3) {
        return text;
    }
    let name = case.choose(names);
    let function = case.choose(&["sin(U)", "(exp(U) - 1)", "log(1 + U)", "(U/(1 - U))", "(sqrt(1 + 2*U) - 1)"]);
    text.replacen(name, &function.replace('U', name), case.rng.usize(1..4))
}

/// On each region of one or two series, the dominant terms are right along a random arc.
pub fn dominant_terms(case: &mut Case) -> Outcome {
    let names = &["x", "y", "z"][..case.choose(&[2, 2, 3])];
    let mut texts = vec![series(case, names)];
    if case.one_in(4) {
        texts.push(draw::sparse(case, &Field::rationals(), names, 2, 2));
    }
    case.note(texts.join("; "));
    let ring = SeriesRing::new(&Field::rationals(), names)?;
    let series = texts.iter().map(|text| ring.parse(text)).collect::<Result<Vec<_>, _>>()?;
    let mut checked = 0;
    for region in assume_no(ErrorKind::Unsupported, ring.uniformize(&series, None), "a zero test that applies")? {
        match check_region(case, &region, names, &texts) {
            Ok(()) => checked += 1,
            Err(Stop::Refused(_)) => {}
            Err(stop) => {
                case.note(&region);
                return Err(stop);
            }
        }
    }
    assume(checked > 1, "arcs in two regions")
}
