//! The public polynomial: the form in which exact data enters and leaves the library.

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use num_rational::BigRational;

use super::numbers::{export_rational, import_rational};
use super::{Any, Family, Field, Offered, dispatch};
use crate::control::{self, Result, bail, guard};
use crate::extension::gather;
use crate::field::Owner;
use crate::field::{self, Field as _, General, Rational, Rationals, converted};
use crate::poly::{Division, Univariate};
use crate::poly::{Sparse, checked_exponent};
use crate::text::{self, Generator, MAX_VARIABLES, Shape, TermKey};

pub(crate) struct Polynomials;

impl Family for Polynomials {
    type Of<F: field::Field> = (F, Sparse<F>);
}

/// An exact Laurent polynomial in several variables over a [`Field`]. It never changes, and a clone shares its terms.
///
/// Variables are positional: names exist only in texts. Exponents lie between -2^60 and 2^60. The operands of an
/// operation need the same field and the same number of variables.
///
/// ```
/// use contact::{Field, Polynomial};
///
/// let f = Polynomial::parse(&Field::rationals(), &["x", "y"], "y - 1/(2*x)")?;
/// assert_eq!(f.pow(2)?.to_text(&["s", "t"])?, "t^2 - s^(-1)*t + 1/4*s^(-2)");
/// # Ok::<(), contact::Error>(())
/// ```
#[derive(Clone)]
pub struct Polynomial(pub(crate) Arc<Any<Polynomials>>);

pub(crate) fn check_variables(variables: usize) -> Result<()> {
    if variables > MAX_VARIABLES {
        bail!(Limit, "{variables} variables are past the limit of {MAX_VARIABLES}");
    }
    Ok(())
}

fn check_names(names: &[&str]) -> Result<()> {
    check_variables(names.len())?;
    text::check_names(names)
}

impl Polynomial {
    /// Reads a polynomial with one variable for each name.
    ///
    /// The text is made of numbers, names, brackets, `+`, `-`, `*`, `/`, and `^` or `**` with an integer exponent, or is
    /// spelled as other systems, LaTeX and web pages do. An equation is the difference of its sides.
    /// A divisor, and the base of a negative power, must expand to one term. An error gives its position.
    /// Over an extension, the name of the [generator](Field::generator) is a number, and no variable may have it.
    pub fn parse(field: &Field, names: &[&str], text: &str) -> Result<Self> {
        guard(|| {
            check_names(names)?;
            dispatch!(&field.0, field => Ok(Self::wrap(field, text::parse_polynomial(field, names, text)?)))
        })
    }

    /// Reads a numerator and a denominator, which may have a common factor. The text is a polynomial as for
    /// [`parse`](Self::parse), whose divisors may also be sums, as in `y/(x + y)^2 + 1/(x - 1)`.
    pub fn parse_quotient(field: &Field, names: &[&str], text: &str) -> Result<(Self, Self)> {
        guard(|| {
            check_names(names)?;
            dispatch!(&field.0, field => {
                let (numerator, denominator) = text::parse_quotient(field, names, text)?;
                Ok((Self::wrap(field, numerator), Self::wrap(field, denominator)))
            })
        })
    }

    /// Reads an equation as the difference of its sides, and never as an assignment. `None` if the text has no `=`
    /// outside its comments.
    pub fn parse_equation(field: &Field, names: &[&str], text: &str) -> Result<Option<Self>> {
        guard(|| {
            check_names(names)?;
            dispatch!(&field.0, field => {
                Ok(text::parse_equation(field, names, text)?.map(|sparse| Self::wrap(field, sparse)))
            })
        })
    }

    /// The distinct words of a text, from which a caller may choose the names for [`parse`](Self::parse). A word such
    /// as `x2y` is given whole, and `x(1)` as `x_1`. A name that the text is assigned to or calls is left out.
    pub fn names_in(text: &str) -> Result<Vec<String>> {
        guard(|| text::names_in(text))
    }

    /// The names for [`parse`](Self::parse) of the variables that some texts share, if only one choice is sensible.
    ///
    /// In a curve, x and y keep their roles, in either case, and fill in for a missing variable. All other names are in
    /// alphabetical order, whatever their case. Where the names are in doubt, the error is of the kind `Invalid`.
    ///
    /// ```
    /// use contact::{Field, Polynomial, Shape};
    ///
    /// let infer = |text| Polynomial::infer_variables(&Field::rationals(), &[text], Shape::Affine);
    /// assert_eq!(infer("f := t2 - x3;")?, ["x", "t"]);
    /// assert_eq!(infer("x(1)^4 + x(2)^4 + 1")?, ["x_1", "x_2"]);
    /// assert!(infer("y^2 - I").is_err());
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn infer_variables(field: &Field, texts: &[&str], shape: Shape) -> Result<Vec<String>> {
        guard(|| {
            let is_finite = field.characteristic() != 0u8.into();
            let finite_degree = Some(field.degree()).filter(|&degree| is_finite && degree > 1);
            text::infer_variables(texts, Generator { name: field.generator(), finite_degree }, shape)
        })
    }

    /// Reads polynomials separated by `;`. A blank text holds none, and the last may be followed by `;`.
    pub fn parse_list(field: &Field, names: &[&str], text: &str) -> Result<Vec<Self>> {
        guard(|| {
            check_names(names)?;
            dispatch!(&field.0, field => {
                let parsed = text::parse_polynomials(field, names, text)?;
                let mut list = control::with_capacity(parsed.len());
                list.extend(parsed.into_iter().map(|sparse| Self::wrap(field, sparse)));
                Ok(list)
            })
        })
    }

    /// The sum of terms in any order, each with one exponent for each variable.
    /// Over an extension each term has one more exponent in front, that of the generator.
    pub fn from_terms<E: AsRef<[i64]>>(
        field: &Field,
        variables: usize,
        terms: impl IntoIterator<Item = (E, BigRational)>,
    ) -> Result<Self> {
        guard(|| {
            check_variables(variables)?;
            let variables = variables + usize::from(field.generator().is_some());
            let over_prime = dispatch!(&field.0, field => {
                let field = field.prime_field();
                let mut exponents = Vec::new();
                let mut coefficients = Vec::new();
                for (index, (row, number)) in terms.into_iter().enumerate() {
                    let coefficient = import_term(field, variables, row.as_ref(), &number);
                    control::grow(&mut exponents, variables);
                    control::grow(&mut coefficients, 1);
                    coefficients.push(coefficient.map_err(|error| error.within(format_args!("term {index}")))?);
                    exponents.extend_from_slice(row.as_ref());
                }
                Self::wrap(field, Sparse::new(field, variables, exponents, coefficients))
            });
            over_prime.gathered(field)
        })
    }

    /// A text that PARI/GP, Sage and [`parse`](Self::parse) read back, with one name for each variable.
    pub fn to_text(&self, names: &[&str]) -> Result<String> {
        guard(|| {
            self.check_names(names)?;
            Ok(dispatch!(&*self.0, (field, sparse) => text::print_polynomial(field, names, sparse)))
        })
    }

    /// The text of [`to_text`](Self::to_text) with its terms by ascending weight, as a series is written. `weights` has the
    /// weight of each variable.
    pub fn to_text_by_weights(&self, names: &[&str], weights: &[i64]) -> Result<String> {
        guard(|| {
            self.check_names(names)?;
            if weights.len() != names.len() {
                bail!(Invalid, "{} weights are given for {} variables", weights.len(), names.len());
            }
            let weight = |row: &[i64]| {
                let terms =
                    row.iter().zip(weights).map(|(&exponent, &weight)| i128::from(exponent) * i128::from(weight));
                [terms.fold(0, i128::saturating_add), 0]
            };
            Ok(self.to_ascending_text(names, &weight))
        })
    }

    /// Fails unless the names can spell the variables.
    fn check_names(&self, names: &[&str]) -> Result<()> {
        if names.len() != self.variables() {
            bail!(Invalid, "{} names are given for {} variables", names.len(), self.variables());
        }
        check_names(names)?;
        text::check_generator(self.field().generator(), names)
    }

    /// The text whose terms ascend by a key of their exponents. The names are known to be good.
    pub(crate) fn to_ascending_text(&self, names: &[&str], key: TermKey) -> String {
        dispatch!(&*self.0, (field, sparse) => text::print_ascending(field, names, sparse, key))
    }

    /// The text of a series in the generator b of a residue field and a uniformizer T, modulo T^`precision`.
    pub(crate) fn to_series_text(&self, names: [&str; 2], precision: i64) -> String {
        dispatch!(&*self.0, (field, sparse) => text::print_series(field, names, sparse, precision))
    }

    /// The exponents and the coefficient of each term other than zero. Coefficients in GF(p) lie in `0..p`.
    /// The terms ascend, the last variable being the most significant.
    ///
    /// Over an extension the coefficients lie in the prime field, and the exponent of the generator comes in front.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Cow<'_, [i64]>, BigRational)> {
        (0..dispatch!(&*self.0, (_, sparse) => sparse.len()))
            .flat_map(|index| dispatch!(&*self.0, (field, sparse) => export_term(field, sparse.term(index))))
    }

    /// The field of the coefficients.
    pub fn field(&self) -> Field {
        dispatch!(&*self.0, (field, _) => Field::wrap(field))
    }

    /// The number of variables.
    pub fn variables(&self) -> usize {
        dispatch!(&*self.0, (_, sparse) => sparse.variables())
    }

    /// The sum.
    pub fn add(&self, other: &Self) -> Result<Self> {
        guard(|| dispatch!(&*self.0, (field, a) => Ok(Self::wrap(field, a.add(field, other.beside(field, a)?)))))
    }

    /// The difference.
    pub fn sub(&self, other: &Self) -> Result<Self> {
        guard(|| dispatch!(&*self.0, (field, a) => Ok(Self::wrap(field, a.sub(field, other.beside(field, a)?)))))
    }

    /// The product.
    pub fn mul(&self, other: &Self) -> Result<Self> {
        guard(|| dispatch!(&*self.0, (field, a) => Ok(Self::wrap(field, a.mul(field, other.beside(field, a)?)?))))
    }

    /// The power. It is sized first, and refused if it may need more than 1 GiB, or numbers of more than 2^22 bits.
    pub fn pow(&self, exponent: u64) -> Result<Self> {
        guard(|| dispatch!(&*self.0, (field, a) => Ok(Self::wrap(field, a.pow(field, exponent)?))))
    }

    /// The product modulo each variable to the power of its order.
    ///
    /// This and the three operations below work on dense forms of at most 2^28 coefficients. They take one or two
    /// variables, and no negative exponent.
    pub fn mul_truncated(&self, other: &Self, orders: &[u64]) -> Result<Self> {
        guard(|| {
            dispatch!(&*self.0, (field, a) => {
                Ok(Self::wrap(field, a.mul_truncated(field, other.beside(field, a)?, orders)?))
            })
        })
    }

    /// The inverse modulo each variable to the power of its order. The constant term must not be zero.
    pub fn inverse_truncated(&self, orders: &[u64]) -> Result<Self> {
        guard(|| dispatch!(&*self.0, (field, a) => Ok(Self::wrap(field, a.inverse_truncated(field, orders)?))))
    }

    /// The quotient and the remainder of Euclidean division in one variable.
    pub fn div_rem(&self, divisor: &Self) -> Result<(Self, Self)> {
        guard(|| {
            dispatch!(&*self.0, (field, a) => {
                let Division { quotient, remainder } = a.div_rem(field, divisor.beside(field, a)?)?;
                Ok((Self::wrap(field, quotient), Self::wrap(field, remainder)))
            })
        })
    }

    /// The quotient and the remainder of division in the second variable, modulo the first to the power `order`.
    /// The leading coefficient of the divisor, once truncated, needs a constant term.
    pub fn div_rem_truncated(&self, divisor: &Self, order: u64) -> Result<(Self, Self)> {
        guard(|| {
            dispatch!(&*self.0, (field, a) => {
                let Division { quotient, remainder } = a.div_rem_truncated(field, divisor.beside(field, a)?, order)?;
                Ok((Self::wrap(field, quotient), Self::wrap(field, remainder)))
            })
        })
    }

    /// The public form of a polynomial: in the instance of its field, with its numbers in lowest terms.
    pub(crate) fn wrap<F: Offered>(field: &F, mut sparse: Sparse<F>) -> Self {
        sparse.normalize(field);
        Self(Arc::new(match field.narrowed() {
            Some(word) => Any::Word((word, sparse.converted())),
            None => F::wrap((field.clone(), sparse)),
        }))
    }

    /// A polynomial from one of the algorithms that are about Q.
    pub(super) fn of_rationals(sparse: &Sparse<Rationals>) -> Self {
        Self::wrap(&Rationals.general(), sparse.converted())
    }

    /// The polynomial over Q in one variable with these coefficients.
    pub(super) fn univariate_over_q(coefficients: &[Rational]) -> Self {
        Self::univariate(&Rationals.general(), Univariate::new(converted(coefficients)))
    }

    /// The terms for one of those algorithms, unless the polynomial is over another field.
    pub(super) fn to_rationals(&self) -> Result<Sparse<Rationals>> {
        Ok(self.over(&Rationals.general())?.converted())
    }

    /// The terms over the general form of their field.
    pub(super) fn general_terms(&self) -> Cow<'_, Sparse<General>> {
        match &*self.0 {
            Any::Word((_, sparse)) => Cow::Owned(sparse.converted()),
            Any::General((_, sparse)) => Cow::Borrowed(sparse),
        }
    }

    /// A dense polynomial in one variable.
    pub(super) fn univariate<F: Offered>(field: &F, polynomial: Univariate<F>) -> Self {
        let coefficients = polynomial.into_coefficients();
        let mut exponents = control::with_capacity(coefficients.len());
        exponents.extend(0..coefficients.len() as i64);
        Self::wrap(field, Sparse::new(field, 1, exponents, coefficients))
    }

    /// A polynomial in x alone, as one in x and y.
    pub(super) fn in_x<F: Offered>(field: &F, polynomial: &Univariate<F>) -> Self {
        Self::wrap(field, Sparse::in_x(field, polynomial))
    }

    /// A polynomial in no variable.
    pub(super) fn element<F: Offered>(field: &F, value: F::Elem) -> Self {
        Self::wrap(field, Sparse::monomial(field, &[], value))
    }

    /// Over an extension, the polynomial over the prime field whose first variable is the generator.
    #[cfg(feature = "capi")]
    pub(crate) fn spread(&self) -> Option<Self> {
        dispatch!(&*self.0, (field, sparse) => {
            field.generator_name().map(|_| Self::wrap(field.prime_field(), crate::extension::spread(field, sparse)))
        })
    }

    /// A polynomial over the prime field as one over `field`. If that has a generator, it replaces the first variable.
    pub(crate) fn gathered(self, field: &Field) -> Result<Self> {
        if field.generator().is_none() {
            return Ok(self);
        } else if self.variables() == 0 {
            bail!(Invalid, "terms over {field} need an exponent for the generator, and have none");
        }
        let field = field.general();
        Ok(Self::wrap(&field, gather(&field, &self.general_terms())?))
    }

    /// The terms, unless the polynomial is over another field.
    pub(super) fn over<F: Offered>(&self, field: &F) -> Result<&Sparse<F>> {
        match F::peel(&self.0) {
            Some((own, sparse)) if own == field => Ok(sparse),
            _ => bail!(Invalid, "the polynomial is over the field {}, not over {}", self.field(), Field::wrap(field)),
        }
    }

    /// The terms, unless the polynomial lies in another ring than `other`.
    pub(super) fn beside<F: Offered>(&self, field: &F, other: &Sparse<F>) -> Result<&Sparse<F>> {
        let sparse = self.over(field)?;
        if sparse.variables() != other.variables() {
            bail!(Invalid, "the operands have {} and {} variables", other.variables(), sparse.variables());
        }
        Ok(sparse)
    }
}

/// Checks a term, and returns its coefficient.
fn import_term<F: field::Field>(field: &F, variables: usize, row: &[i64], number: &BigRational) -> Result<F::Elem> {
    if row.len() != variables {
        bail!(Invalid, "{} exponents are given where {variables} are needed", row.len());
    }
    row.iter().try_for_each(|&exponent| checked_exponent(exponent.into()).map(drop))?;
    import_rational(field, number)
}

/// The terms over the prime field that make up one term.
fn export_term<'a, F: field::Field>(
    field: &F,
    (row, coefficient): (&'a [i64], &F::Elem),
) -> Vec<(Cow<'a, [i64]>, BigRational)> {
    let prime = field.prime_field();
    let term = |(power, number): (i64, &F::Elem)| {
        let row = if field.generator_name().is_some() { [&[power], row].concat().into() } else { row.into() };
        (row, export_rational(&prime.lift(number)))
    };
    (0..).zip(field.coordinates(coefficient).iter()).filter(|(_, number)| !prime.is_zero(number)).map(term).collect()
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        dispatch!(&*self.0, (field, sparse) => other.over(field) == Ok(sparse))
    }
}

impl Eq for Polynomial {}

impl fmt::Debug for Polynomial {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let names: Vec<String> = (0..self.variables()).map(|variable| format!("x{variable}")).collect();
        let text = self.to_text(&text::borrowed(&names));
        write!(out, "{} over {}", text.unwrap_or_else(|error| format!("<{error}>")), self.field())
    }
}
