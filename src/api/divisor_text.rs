//! Divisors and the names of places, to and from text.

use num_bigint::{BigInt, Sign};

use super::{Curve, Divisor, Place, Polynomial, dispatch};
use crate::control::{Result, bail, guard};
use crate::curve;
use crate::text::{self, DivisorAtom, DivisorTerm};

/// The most names of places that a message lists.
const LISTED: usize = 8;

/// A numerator and a denominator, in x and y.
type Quotient = [Polynomial; 2];

/// A curve, with the names of its variables in a text.
struct Reader<'a> {
    curve: &'a Curve,
    names: &'a [&'a str],
}

impl Reader<'_> {
    fn quotient(&self, text: &str) -> Result<Quotient> {
        let (numerator, denominator) = Polynomial::parse_quotient(&self.curve.field(), self.names, text)?;
        Polynomial::function_in_chart([numerator, denominator])
    }

    fn constant(&self, text: &str) -> Result<Polynomial> {
        Polynomial::parse(&self.curve.field(), &[], text)?.in_variables(2)
    }

    /// The coordinates x and y, and 1.
    fn coordinates(&self) -> [Polynomial; 3] {
        [(0, 1), (1, 1), (0, 0)].map(|(index, exponent)| Polynomial::power_of(&self.curve.field(), 2, index, exponent))
    }

    /// The function that vanishes where the coordinate with an index has a value.
    fn vanishing_at(&self, index: usize, value: &str) -> Result<Quotient> {
        let coordinates = self.coordinates();
        let [coordinate, one] = [index, 2].map(|index| coordinates[index].clone());
        if text::names_infinity(value) {
            return Ok([one, coordinate]);
        }
        Ok([coordinate.sub(&self.constant(value)?)?, one])
    }

    /// Functions that vanish at a point of the projective plane: the other coordinates in a chart that holds it.
    fn vanishing_at_point(&self, texts: [&str; 3]) -> Result<Vec<Quotient>> {
        let values = texts.iter().map(|text| self.constant(text)).collect::<Result<Vec<_>>>()?;
        let Some(chart) = [2, 0, 1].into_iter().find(|&index| !values[index].is_zero()) else {
            bail!(Invalid, "(0 : 0 : 0) is no point");
        };
        let coordinates = self.coordinates();
        let vanishing = |index: usize| {
            let numerator = coordinates[index].mul(&values[chart])?.sub(&coordinates[chart].mul(&values[index])?)?;
            Ok([numerator, coordinates[chart].clone()])
        };
        (0..3).filter(|&index| index != chart).map(vanishing).collect()
    }

    /// The only place at which some quotients vanish.
    fn place(&self, quotients: &[Quotient]) -> Result<Divisor> {
        dispatch!(&*self.curve.0, curve => {
            let field = &curve.field;
            let parts = quotients.iter().map(|[numerator, denominator]| Ok([numerator.over(field)?, denominator.over(field)?]));
            let places = curve.common_zeros(&parts.collect::<Result<Vec<_>>>()?)?;
            if let [only] = &places[..] {
                return Ok(Divisor::wrap(self.curve, curve::Divisor::of_place(field, only)));
            } else if places.is_empty() {
                bail!(Invalid, "the curve has no place there");
            }
            let places = self.curve.published(field, places);
            let names = places.iter().take(LISTED).map(|place| place.to_text(&self.names[..2])).collect::<Result<Vec<_>>>()?;
            let more = if places.len() > LISTED { ", ..." } else { "" };
            bail!(Invalid, "the curve has several places there: {}{more}", names.join(", "))
        })
    }

    fn principal(&self, text: &str) -> Result<Divisor> {
        let [numerator, denominator] = self.quotient(text)?;
        dispatch!(&*self.curve.0, curve => {
            let parts = [numerator.over(&curve.field)?, denominator.over(&curve.field)?];
            Ok(Divisor::wrap(self.curve, curve.divisor_of_quotient(parts)?))
        })
    }

    fn fold(&self, operands: &[Vec<DivisorTerm>], join: fn(&Divisor, &Divisor) -> Result<Divisor>) -> Result<Divisor> {
        let divisors = operands.iter().map(|terms| self.sum(terms));
        divisors.reduce(|a, b| join(&a?, &b?)).expect("a bracket has an operand")
    }

    fn atom(&self, atom: &DivisorAtom) -> Result<Divisor> {
        match atom {
            DivisorAtom::Place(texts) => {
                self.place(&texts.iter().map(|text| self.quotient(text)).collect::<Result<Vec<_>>>()?)
            }
            DivisorAtom::Point([a, b]) => self.place(&[self.vanishing_at(0, a)?, self.vanishing_at(1, b)?]),
            DivisorAtom::Projective(texts) => self.place(&self.vanishing_at_point(*texts)?),
            DivisorAtom::Infinity => self.place(&[self.vanishing_at(0, "inf")?]),
            DivisorAtom::Principal(text) => self.principal(text),
            DivisorAtom::Zeros(text) => self.principal(text)?.lcm(&self.curve.zero_divisor()?),
            DivisorAtom::Poles(text) => self.principal(text)?.neg()?.lcm(&self.curve.zero_divisor()?),
            DivisorAtom::Canonical => self.curve.canonical_divisor(),
            DivisorAtom::Gcd(operands) => self.fold(operands, Divisor::gcd),
            DivisorAtom::Lcm(operands) => self.fold(operands, Divisor::lcm),
        }
    }

    fn sum(&self, terms: &[DivisorTerm]) -> Result<Divisor> {
        let term = |DivisorTerm { multiplicity, atom, text }: &DivisorTerm| match self.atom(atom) {
            Err(error) if !matches!(atom, DivisorAtom::Gcd(_) | DivisorAtom::Lcm(_)) => {
                Err(error.within(shortened(text)))
            }
            divisor => Ok((multiplicity.clone(), divisor?)),
        };
        self.curve.combination(terms.iter().map(term))
    }
}

/// The start of a text, on one line of a message.
fn shortened(text: &str) -> String {
    let words = text.split_whitespace().collect::<Vec<_>>().join(" ");
    if words.chars().nth(60).is_none() { words } else { words.chars().take(57).chain("...".chars()).collect() }
}

impl Curve {
    /// Reads a divisor, as an integer combination of these.
    ///
    /// | text | meaning |
    /// |---|---|
    /// | `place(g, ...)` | the only place at which these rational functions all vanish |
    /// | `(a, b)`, `(a : b : c)`, `inf` | the only place at a point, or the only pole of x. `a` and `b` may be `inf` |
    /// | `div(g)`, `zeros(g)`, `poles(g)` | the divisor of a function, and its two effective parts |
    /// | `K` | the [canonical divisor](Self::canonical_divisor) |
    /// | `gcd(D, E)`, `lcm(D, E)` | the lesser and the greater multiplicity at each place |
    ///
    /// `names` are those of x and y. With a third one, a function that has it is a quotient of forms of one degree.
    pub fn parse_divisor(&self, names: &[&str], text: &str) -> Result<Divisor> {
        guard(|| {
            if !(2..=3).contains(&names.len()) {
                bail!(Invalid, "{} names are given for the variables x and y", names.len());
            }
            Reader { curve: self, names }.sum(&text::parse_divisor(text)?)
        })
    }
}

impl Place {
    /// The name of the place, which [`Curve::parse_divisor`] reads, and which depends on the curve alone. It is `(a, b)` if
    /// possible, and else `place(P, Q)` with the two equations. If other places share those, a third function follows.
    pub fn to_text(&self, names: &[&str]) -> Result<String> {
        guard(|| {
            let field = self.curve().field();
            let separator = dispatch!(&*self.curve().0, curve => {
                let separator = curve.separator(&self.engine_name(&curve.field)?)?;
                separator.map(|own| (Polynomial::wrap(&curve.field, own.factor), own.exponent))
            });
            let equations = [self.abscissa.as_ref(), self.ordinate.as_ref()];
            let mut values = Vec::new();
            let mut functions = Vec::new();
            for (index, equation) in equations.into_iter().enumerate() {
                let coordinate = Polynomial::variable(&field, 2, index);
                let value = equation.map(|equation| coordinate.sub(equation)).transpose()?;
                match &value {
                    Some(value) if value.has_variable(0) || value.has_variable(1) => {}
                    _ => values.push(value.map_or(Ok("inf".to_owned()), |value| value.to_text(names))?),
                }
                let inverse = || Ok(format!("1/{}", coordinate.to_text(names)?));
                functions.push(equation.map_or_else(inverse, |equation| equation.to_text(names))?);
            }
            match separator {
                None if values.len() == 2 => return Ok(format!("({})", values.join(", "))),
                None => {}
                Some((factor, exponent)) => {
                    let text = factor.to_text(names)?;
                    let factor = if factor.is_monomial() { text } else { format!("({text})") };
                    let power = if exponent == 1 { String::new() } else { format!("^{exponent}") };
                    functions.push(match &self.abscissa {
                        None => format!("{factor}*{}{power}", names[0]),
                        Some(prime) if prime.is_monomial() => format!("{factor}/{}{power}", names[0]),
                        Some(_) => format!("{factor}/({}){power}", functions[0]),
                    });
                }
            }
            Ok(format!("place({})", functions.join(", ")))
        })
    }
}

impl Divisor {
    /// The sum of the multiples of the [names](Place::to_text) of the places, which [`Curve::parse_divisor`] reads.
    pub fn to_text(&self, names: &[&str]) -> Result<String> {
        let mut sum = String::new();
        for (place, multiplicity) in self.terms()? {
            sum += text::sign_of_term(sum.is_empty(), multiplicity.sign() == Sign::Minus);
            if multiplicity.magnitude() != BigInt::from(1).magnitude() {
                sum += &format!("{}*", multiplicity.magnitude());
            }
            sum += &place.to_text(names)?;
        }
        Ok(if sum.is_empty() { "0".to_owned() } else { sum })
    }
}
