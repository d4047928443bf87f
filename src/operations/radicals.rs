//! The square roots of rational numbers in the texts of a call, such as `I` and `sqrt(2)`.
//!
//! Without a field they generate one. A given field has them only if its modulus names them: if it is a^2 - m, then
//! `sqrt(m)` is a. Each root is the principal one, so `sqrt(-2)*sqrt(-3)` is `-sqrt(6)`. It is replaced in its text by an
//! element of the field, before anything else is read.

use super::arguments::Arguments;
use super::names;
use crate::api::{Embedding, Field, LocalField, Polynomial};
use crate::control::{self, Result, bail};
use crate::field::{Integer, Natural, Rational};
use crate::text::{Radical, radicals_in};

/// The most roots that are independent. The degree of their field is 2 to this power.
const MAX_INDEPENDENT: usize = 6;

/// The squares of the numbers below this bound are taken out of the modulus of a new field.
const SMALL_SQUARES: u32 = 1000;

/// The names for the generator of a new field, of which it takes the first that no text has.
const GENERATORS: [&str; 10] = ["a", "d", "g", "k", "m", "n", "p", "u", "v", "w"];

/// The root of a rational number that is a square.
fn rational_root(number: &Rational) -> Option<Rational> {
    let (numerator, denominator) = number.clone().into_parts();
    control::work(100 + 100 * numerator.as_sign_words().1.len());
    let root = Rational::from_coprime(numerator.into_parts().1.nth_root(2).into(), denominator.nth_root(2));
    (&root * &root == *number).then_some(root)
}

/// An integer with the same root up to a rational factor, without its small square factors.
fn reduced(radicand: &Rational) -> Rational {
    let (numerator, denominator) = radicand.clone().into_parts();
    let product = numerator * Integer::from(denominator);
    let (sign, mut size) = product.into_parts();
    for base in 2..SMALL_SQUARES {
        control::work(10 + size.as_words().len());
        size.remove(&Natural::from(base * base));
    }
    Rational::from_coprime(Integer::from_parts(sign, size), Natural::ONE)
}

/// The root of a number as a rational multiple of the product of the roots of some of `basis`, with their indices.
fn in_basis(radicand: &Rational, basis: &[Rational]) -> Option<(Rational, Vec<usize>)> {
    (0..1usize << basis.len()).find_map(|subset| {
        let indices: Vec<_> = (0..basis.len()).filter(|index| subset >> index & 1 == 1).collect();
        let product = indices.iter().fold(Rational::ONE, |product, &index| product * &basis[index]);
        let multiple = rational_root(&(radicand / &product))?;
        // Each two negative radicands give their product a factor I^2.
        let negative = indices.iter().filter(|&&index| basis[index] < Rational::ZERO).count();
        Some((if negative % 4 < 2 { multiple } else { -multiple }, indices))
    })
}

/// A field with the principal roots of some independent rational numbers.
struct Roots {
    field: Field,
    radicands: Vec<Rational>,
    roots: Vec<Polynomial>,
}

impl Roots {
    /// The field that some radicands generate. `generator` gives the name for it, from the independent ones.
    fn generated(radicals: &[&Radical], generator: impl Fn(&[Rational]) -> Result<&'static str>) -> Result<Self> {
        let mut own = Self { field: Field::rationals(), radicands: Vec::new(), roots: Vec::new() };
        for Radical { radicand, .. } in radicals {
            if in_basis(radicand, &own.radicands).is_some() {
                continue;
            } else if own.radicands.len() == MAX_INDEPENDENT {
                bail!(Limit, "the independent square roots are past the limit of {MAX_INDEPENDENT}");
            }
            own.radicands.push(reduced(radicand));
        }
        for radicand in &own.radicands {
            let equation = Polynomial::parse(&own.field, &["t"], &format!("t^2 - ({radicand})"))?;
            let embedding = Embedding::adjoin_root(&equation, generator(&own.radicands)?)?;
            own.roots = own.roots.iter().map(|root| embedding.map(root)).collect::<Result<_>>()?;
            own.roots.push(embedding.root());
            own.field = embedding.field();
        }
        Ok(own)
    }

    /// The root that the modulus of a given field names, if it names one of some radicals.
    fn named(field: Field, radicals: &[&Radical]) -> Result<Self> {
        let mut own = Self { field, radicands: Vec::new(), roots: Vec::new() };
        let Some(name) = own.field.generator().filter(|_| own.field.degree() == 2) else { return Ok(own) };
        let generator = Polynomial::parse(&own.field, &[], name)?;
        let square = generator.pow(2)?;
        let radicand = if own.field.characteristic() == 0u8.into() {
            crate::text::parse_rational(&square.to_text(&[])?).ok()
        } else {
            let is_square = |radicand: &&Rational| own.element(radicand).is_ok_and(|element| element == square);
            let irrational = radicals.iter().map(|radical| &radical.radicand).filter(|n| rational_root(n).is_none());
            irrational.into_iter().find(is_square).cloned()
        };
        own.radicands.extend(radicand);
        own.roots.push(generator);
        Ok(own)
    }

    fn element(&self, number: &Rational) -> Result<Polynomial> {
        Polynomial::parse(&self.field, &[], &number.to_string())
    }

    /// The text of the root of a number.
    fn text_of(&self, radicand: &Rational) -> Result<String> {
        let Some((multiple, indices)) = in_basis(radicand, &self.radicands) else {
            bail!(
                Invalid,
                "the field {} does not name sqrt({radicand}): write it in the generator, or leave the field out",
                self.field
            );
        };
        indices
            .iter()
            .try_fold(self.element(&multiple)?, |product, &index| product.mul(&self.roots[index]))?
            .to_text(&[])
    }

    /// A text with its radicals replaced. The sign in each bracket keeps it from reading as an index or an argument.
    fn replaced(&self, text: &str, radicals: &[Radical]) -> Result<String> {
        let mut replaced = String::new();
        let mut copied = 0;
        for radical in radicals.iter().filter(|radical| !radical.is_letter || self.field.generator() != Some("I")) {
            let element = self.text_of(&radical.radicand)?;
            control::work(100 + element.len());
            replaced.extend([&text[copied..radical.range.start], " (+", &element, ")"]);
            copied = radical.range.end;
        }
        Ok(replaced + &text[copied..])
    }

    /// The value of each root that generates the field. There is nothing to say if the generator is `I`.
    fn values(&self) -> Result<String> {
        let value = |radicand: &Rational| Ok(format!("sqrt({radicand}) = {}", self.text_of(radicand)?));
        let shown = self.radicands.iter().filter(|_| self.field.generator() != Some("I"));
        Ok(shown.map(value).collect::<Result<Vec<_>>>()?.join(", "))
    }
}

/// Replaces the radicals in the formulas of a call. If they make a field, that becomes the field of the call,
/// and their values in it are returned.
pub fn replace_radicals(arguments: &mut Arguments) -> Result<Option<String>> {
    let formulas = arguments.formulas();
    let find = |&(name, text): &(&str, &str)| arguments.about(name, radicals_in(text));
    let mut found = formulas.iter().map(find).collect::<Result<Vec<_>>>()?;
    if found.iter().all(Vec::is_empty) {
        return Ok(None);
    }
    let variables = arguments.optional("vars", Arguments::text)?.unwrap_or_default();
    if names::listed(variables).iter().any(|name| name == "I") {
        found.iter_mut().for_each(|radicals| radicals.retain(|radical| !radical.is_letter));
    }
    let all: Vec<_> = found.iter().flatten().collect();
    let generator = |radicands: &[Rational]| {
        let is_free = |name: &&str| !variables.contains(name) && formulas.iter().all(|(_, text)| !text.contains(name));
        match GENERATORS.into_iter().find(is_free) {
            _ if radicands == [Rational::NEG_ONE] && all.iter().any(|radical| radical.is_letter) => Ok("I"),
            Some(name) => Ok(name),
            None => bail!(Invalid, "no letter is left for the generator of the field: name the field"),
        }
    };
    let given = arguments.given_field()?;
    let roots = match &given {
        Some(field) => Roots::named(field.coefficients(), &all)?,
        None => Roots::generated(&all, generator)?,
    };
    let replace = |((name, text), radicals): (&(&str, &str), &Vec<Radical>)| {
        arguments.about(name, roots.replaced(text, radicals))
    };
    let texts = formulas.iter().zip(&found).map(replace).collect::<Result<Vec<_>>>()?;
    arguments.replace_formulas(texts);
    if given.is_some() || roots.radicands.is_empty() {
        return Ok(None);
    }
    arguments.set_field(LocalField::laurent(&roots.field));
    roots.values().map(Some)
}
