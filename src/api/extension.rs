//! The public ways to extend a field: by a modulus, by a degree, and by a root of a polynomial.

use std::fmt;

use super::factoring::dense;
use super::{Field, Polynomial, dispatch};
use crate::control::{self, Result, bail, guard};
use crate::extension::Adjoined;
use crate::factor::{default_modulus, is_irreducible};
use crate::field::{self, Field as _, General};
use crate::poly::{Sparse, Univariate};
use crate::text;

/// The largest degree over its prime field of a field that is asked for.
const MAX_DEGREE: usize = 1024;

fn check_degree(degree: u128) -> Result<()> {
    if degree > MAX_DEGREE as u128 {
        bail!(Limit, "an extension of degree {degree} is past the limit of {MAX_DEGREE}");
    }
    Ok(())
}

/// The monic multiple of a polynomial in one variable, unless a root of it defines no field. `what` names it.
fn minimal_polynomial<F: field::Field>(field: &F, polynomial: &Sparse<F>, what: &str) -> Result<Univariate<F>> {
    if polynomial.variables() != 1 {
        bail!(Invalid, "the {what} must have one variable, not {}", polynomial.variables());
    }
    let degree = match *polynomial.exponents() {
        [least, ..] if least < 0 => bail!(Invalid, "the {what} has a negative exponent"),
        [.., degree] if degree > 0 => degree,
        _ => bail!(Invalid, "the {what} is constant, and defines no field"),
    };
    check_degree(degree as u128 * field.degree() as u128)?;
    let monic = dense(field, polynomial)?.monic(field);
    if !is_irreducible(field, &monic) {
        bail!(Invalid, "the {what} is reducible, and defines no field");
    }
    Ok(monic)
}

/// A polynomial in two variables of which only one occurs, as one in that. Any other stays as it is.
fn only_variable(field: &General, polynomial: &Sparse<General>) -> Sparse<General> {
    let is_absent = |variable: &usize| polynomial.column(*variable).all(|exponent| exponent == 0);
    match (polynomial.variables() == 2).then(|| (0..2).find(is_absent)).flatten() {
        Some(absent) => {
            Sparse::new(field, 1, polynomial.column(1 - absent).collect(), polynomial.coefficients().to_vec())
        }
        None => polynomial.clone(),
    }
}

/// The extension of a prime field by a monic irreducible polynomial, with its tables made.
fn extension<P: field::Field>(prime: &P, modulus: &Univariate<P>) -> General {
    let field = prime.general().extension(&modulus.converted::<General>());
    field.prepare();
    field
}

impl Field {
    /// `P[generator]/(modulus)`, for an irreducible polynomial in one variable over P = Q or GF(p), of a degree up to
    /// 1024. The modulus is made monic. To extend an extension, see [`Embedding`].
    ///
    /// ```
    /// use contact::{Field, Polynomial};
    ///
    /// let field = Field::extension(&Polynomial::parse(&Field::rationals(), &["t"], "2*t^2 + 2")?, "i")?;
    /// assert_eq!(field.to_string(), "Q[i]/(i^2 + 1)");
    /// assert_eq!(Polynomial::parse(&field, &["x"], "2*x/(1 + i)")?.to_text(&["x"])?, "(-i + 1)*x");
    /// # Ok::<(), contact::Error>(())
    /// ```
    pub fn extension(modulus: &Polynomial, generator: &str) -> Result<Self> {
        guard(|| {
            text::check_names(&[generator])?;
            let base = modulus.field();
            if base.generator().is_some() {
                bail!(Invalid, "a modulus is over Q or GF(p), not over {base}: adjoin a root to extend that field");
            }
            dispatch!(&base.0, base => {
                let modulus = minimal_polynomial(base, modulus.over(base)?, "modulus")?;
                Ok(Self::wrap(&extension(base, &modulus).named(generator)))
            })
        })
    }

    /// The degree over the prime field.
    pub fn degree(&self) -> usize {
        dispatch!(&self.0, field => field.degree())
    }

    /// The name of the generator in texts. `None` for Q and GF(p).
    pub fn generator(&self) -> Option<&str> {
        dispatch!(&self.0, field => field.generator_name())
    }

    /// The minimal polynomial of the generator: monic, in one variable, over the prime field.
    /// For Q and GF(p) it is the variable itself.
    pub fn modulus(&self) -> Result<Polynomial> {
        guard(|| {
            Ok(
                dispatch!(&self.0, field => Polynomial::univariate(field.prime_field(), Univariate::new(field.modulus()))),
            )
        })
    }

    /// The extension of this degree of GF(p), with the default modulus.
    pub(super) fn default_extension(&self, degree: usize) -> Result<Self> {
        check_degree(degree as u128)?;
        Ok(dispatch!(&self.0, field => {
            Self::wrap(&extension(field, &default_modulus(field, degree)))
        }))
    }
}

/// A field K inside the field L that a root of an irreducible polynomial generates over it.
///
/// L is a simple extension of the prime field again. Its generator is the root if that generates L, and otherwise the
/// root plus a small element of K. Elements are polynomials in no variable. A clone shares everything.
///
/// ```
/// use contact::{Embedding, Polynomial};
///
/// let f = Polynomial::parse(&"Q[a]/(a^2 - 2)".parse()?, &["y"], "y^2 - 3")?;
/// let embedding = Embedding::adjoin_root(&f, "t")?;
/// assert_eq!(embedding.field().to_string(), "Q[t]/(t^4 - 10*t^2 + 1)");
/// assert_eq!(embedding.primitive_element().to_text(&["y"])?, "y + a");
/// assert_eq!(embedding.image().to_text(&[])?, "1/2*t^3 - 9/2*t");
/// # Ok::<(), contact::Error>(())
/// ```
#[derive(Clone)]
pub struct Embedding {
    adjoined: Adjoined,
    root: Polynomial,
    image: Polynomial,
    primitive_element: Polynomial,
}

impl Embedding {
    /// Adjoins a root of an irreducible polynomial in one variable to its field. `generator` names the generator of
    /// L, whose degree over the prime field goes to 1024. If the polynomial is linear, L is K with its own generator.
    /// A polynomial in x and y in which only one of them occurs counts as one in that variable.
    pub fn adjoin_root(polynomial: &Polynomial, generator: &str) -> Result<Self> {
        guard(|| {
            text::check_names(&[generator])?;
            let base = polynomial.field().general();
            let psi = minimal_polynomial(&base, &only_variable(&base, &polynomial.general_terms()), "polynomial")?;
            Ok(Self::new(Adjoined::new(&base, &psi), generator))
        })
    }

    /// The embedding of a root. `generator` names the generator of its field, unless that is the base.
    pub(super) fn new(mut adjoined: Adjoined, generator: &str) -> Self {
        let base = &adjoined.base().clone();
        if adjoined.field.degree() > base.degree() {
            adjoined.field = adjoined.field.named(generator);
        }
        let field = &adjoined.field;
        Self {
            root: Polynomial::element(field, adjoined.root.clone()),
            image: Polynomial::element(field, adjoined.embed(&base.generator())),
            primitive_element: Polynomial::univariate(base, Univariate::new(adjoined.split(&field.generator()))),
            adjoined,
        }
    }

    /// The field L.
    pub fn field(&self) -> Field {
        self.root.field()
    }

    /// The root, in L.
    pub fn root(&self) -> Polynomial {
        self.root.clone()
    }

    /// The generator of K, in L. That of Q and GF(p) is zero.
    pub fn image(&self) -> Polynomial {
        self.image.clone()
    }

    /// The generator of L, as a polynomial over K in the root.
    pub fn primitive_element(&self) -> Polynomial {
        self.primitive_element.clone()
    }

    /// The minimal polynomial over K of the generator b of [`over_base`](Self::over_base): the root, or 0 if L is K.
    pub(crate) fn minimal_polynomial(&self) -> Polynomial {
        let base = self.adjoined.base();
        let psi = self.adjoined.minimal_polynomial();
        Polynomial::univariate(base, if psi.degree() == 1 { Univariate::monomial(base, 1) } else { psi.clone() })
    }

    /// A polynomial over L as one over K, with a generator b of L as a new first variable.
    pub(crate) fn over_base(&self, polynomial: &Polynomial) -> Polynomial {
        Polynomial::wrap(self.adjoined.base(), self.adjoined.over_base(&polynomial.general_terms()))
    }

    /// A polynomial over K as one over L.
    pub fn map(&self, polynomial: &Polynomial) -> Result<Polynomial> {
        guard(|| {
            let Adjoined { field, .. } = &self.adjoined;
            let base = Field::wrap(self.adjoined.base());
            if polynomial.field() != base {
                bail!(Invalid, "the polynomial is over the field {}, not over {base}", polynomial.field());
            }
            let terms = polynomial.general_terms();
            let image = |coefficient| {
                control::work(field.effort(coefficient));
                self.adjoined.embed(coefficient)
            };
            let coefficients = control::collected(terms.coefficients().iter().map(image));
            let exponents = control::copied(terms.exponents());
            Ok(Polynomial::wrap(field, Sparse::new(field, terms.variables(), exponents, coefficients)))
        })
    }
}

impl fmt::Debug for Embedding {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Embedding").field("root", &self.root).field("image", &self.image).finish_non_exhaustive()
    }
}
