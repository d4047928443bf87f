//! Uniformization: on an arc inside a region, a polynomial has the dominant term that the region states.
//!
//! The arcs have rational coefficients and finitely many terms. So a region is left out if it names an implicit series, or
//! if no small rational parameters are found for it.

use contact::{Field, Polynomial, Region, RegionStep, SeriesRing};

use crate::algebra::{is_zero, order, substituted, support, truncated};
use crate::case::{Case, Outcome, Stop, assume, equal, require};
use crate::draw;

/// The random choices of weights, and of a parameter, before a region is left out.
const ATTEMPTS: usize = 30;

/// A Laurent polynomial in t for each of some names.
#[derive(Default)]
struct Arc<'a> {
    names: Vec<&'a str>,
    values: Vec<Polynomial>,
}

fn in_t(text: &str) -> Outcome<Polynomial> {
    Ok(Polynomial::parse(&Field::rationals(), &["t"], text)?)
}

impl<'a> Arc<'a> {
    fn set(&mut self, name: &'a str, value: Polynomial) {
        self.names.push(name);
        self.values.push(value);
    }

    /// The value of a quotient of polynomials in the names. It is refused unless the denominator becomes one term.
    fn value(&self, text: &str) -> Outcome<Polynomial> {
        let (numerator, denominator) = Polynomial::parse_quotient(&Field::rationals(), &self.names, text)?;
        // Both may have negative exponents.
        let pole = |variable| -order(&numerator, variable).min(order(&denominator, variable)).min(0);
        let factors: Vec<_> = (0..).zip(&self.names).map(|(index, name)| format!("{name}^{}", pole(index))).collect();
        let monomial = Polynomial::parse(&Field::rationals(), &self.names, &factors.join("*"))?;
        let denominator = substituted(&denominator.mul(&monomial)?, &self.values)?;
        assume(support(&denominator).len() == 1, "a denominator of one term")?;
        Ok(substituted(&numerator.mul(&monomial)?, &self.values)?.div_exact(&denominator)?)
    }

    /// Whether those of the conditions on the parameters of a region hold whose names all have values.
    fn meets_conditions(&self, region: &Region) -> Outcome<bool> {
        for (conditions, vanishes) in [(&region.equations, true), (&region.inequations, false)] {
            for text in conditions {
                let is_known = Polynomial::names_in(text)?.iter().all(|name| self.names.contains(&name.as_str()));
                if is_known && is_zero(&self.value(text)?) != vanishes {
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
            self.set(name, in_t(candidate)?);
            if self.meets_conditions(region)? {
                return Ok(());
            }
            self.names.pop();
            self.values.pop();
        }
        Err(Stop::Refused("small rational parameters"))
    }

    /// An arc in a region whose final coordinates are single terms, with the values of all earlier coordinates.
    fn inside(case: &mut Case, region: &'a Region) -> Outcome<Self> {
        let is_implicit = |step: &RegionStep| matches!(step, RegionStep::Series { .. } | RegionStep::System { .. });
        assume(!region.steps.iter().any(is_implicit), "a region without implicit series")?;
        let mut arc = Self::default();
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
            arc.set(name, in_t(&format!("{coefficient}*t^{weight}"))?);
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
            let value = arc.value(&text)?;
            arc.set(old, value);
        }
        Ok(arc)
    }
}

fn check_region(case: &mut Case, region: &Region, names: &[&str], text: &str) -> Outcome {
    let arc = Arc::inside(case, region)?;
    for name in names {
        require(order(&arc.value(name)?, 0) > 0, "the variables are infinitesimal on a region")?;
    }
    let value = arc.value(text)?;
    let Some(term) = &region.dominant[0] else { return require(is_zero(&value), "the series is zero on the region") };
    let powers = region.coordinates.iter().zip(&term.exponents);
    let monomial: String = powers.map(|(name, exponent)| format!("*{name}^({exponent})")).collect();
    let expected = case.answer(arc.value(&format!("({}){monomial}", term.coefficient))?)?;
    require(!is_zero(&expected), "a dominant term is not zero")?;
    equal(truncated(&value, order(&expected, 0) + 1)?, expected, "the first term on an arc")
}

/// On each region of a polynomial in two or three variables, the dominant term is right along a random arc.
pub fn dominant_terms(case: &mut Case) -> Outcome {
    let field = Field::rationals();
    let names = &["x", "y", "z"][..case.choose(&[2, 2, 3])];
    let text = match names.len() {
        2 if case.rng.bool() => draw::clustered(case, &field, "x", 3),
        2 => draw::sparse(case, &field, names, 4, 4),
        _ => draw::sparse(case, &field, names, 3, 2),
    };
    case.note(&text);
    let ring = SeriesRing::new(&field, names)?;
    let mut checked = 0;
    for region in ring.uniformize(&[ring.parse(&text)?], None)? {
        match check_region(case, &region, names, &text) {
            Ok(()) => checked += 1,
            Err(Stop::Refused(_)) => {}
            Err(stop) => {
                case.note(region.to_string());
                return Err(stop);
            }
        }
    }
    assume(checked > 1, "arcs in two regions")
}
