//! The argument `at`: the place of the line above which an operation reads its polynomials.

use super::arguments::Arguments;
use super::plane::{Plane, is_infinity};
use super::reply::{Phase, Reply};
use super::value::{Form, Role, Value, Variables};
use crate::api::{Embedding, LocalField, LocalPolynomial, Polynomial};
use crate::control::Result;

/// Where the local parameter vanishes.
enum Center {
    /// At x = 0, or at p.
    Origin,
    /// At a root of an irreducible polynomial in x.
    Root(Embedding),
    Infinity,
}

/// The completion of a [`Plane`] at a place.
pub struct Completion {
    pub plane: Plane,
    center: Center,
    /// The field of series in the local parameter, or Q_p.
    field: LocalField,
    /// The name of the local parameter, which takes the place of x.
    pub parameter: String,
    /// The variables of polynomials over the field.
    pub variables: Variables,
}

impl Center {
    /// The root of an irreducible polynomial. The reply states its field, if that is a new one.
    fn of_prime(plane: &Plane, prime: &Polynomial, reply: &mut Reply) -> Result<Self> {
        let base = plane.coefficients();
        let root = Embedding::adjoin_root(prime, &plane.fresh("c"))?;
        if root.field() != base {
            reply.add("field", root.field().to_string());
            if let Some(generator) = base.generator() {
                reply.add("embedding", format!("{generator} = {}", root.image().to_text(&[])?));
            }
        }
        Ok(if root.root().is_zero() { Self::Origin } else { Self::Root(root) })
    }
}

impl Completion {
    /// The completion for the arguments with the names `inputs`. The reply states how x depends on the local parameter.
    pub fn new(arguments: &Arguments, inputs: &[&str], reply: &mut Reply) -> Result<Self> {
        let plane = Plane::new(arguments, arguments.local_field()?, inputs, reply)?;
        let at = plane.place(arguments)?;
        Self::at(arguments, plane, at.map(|at| ("at", at)), reply)
    }

    /// The completion at the place that comes from the argument with a name, or else at x = 0 or at p.
    pub fn at(arguments: &Arguments, plane: Plane, place: Option<(&str, &Value)>, reply: &mut Reply) -> Result<Self> {
        let x = plane.names()[0].to_owned();
        let Some((name, at)) = place else {
            let variables = plane.variables();
            return Ok(Self { center: Center::Origin, field: plane.field.clone(), parameter: x, variables, plane });
        };
        let center = if is_infinity(at) {
            Center::Infinity
        } else {
            arguments.about(name, plane.equation(0, at).and_then(|prime| Center::of_prime(&plane, &prime, reply)))?
        };
        let coefficients = if let Center::Root(root) = &center { root.field() } else { plane.coefficients() };
        let parameter = plane.fresh("t");
        let variables = plane.variables_with(&parameter);
        let completion = Self { plane, center, field: LocalField::laurent(&coefficients), parameter, variables };
        if reply.wants("at") {
            let abscissa = completion.abscissa(&Polynomial::variable(&coefficients, 1, 0), &completion.variables)?;
            reply.add("at", format!("{x} = {}", abscissa.expression()?.unwrap_or_default()));
        }
        reply.lap(Phase::Prepare);
        Ok(completion)
    }

    /// The value of x, where the local parameter is a polynomial in some variables.
    pub fn abscissa(&self, parameter: &Polynomial, variables: &Variables) -> Result<Value> {
        let count = parameter.variables();
        let one = Polynomial::one(&parameter.field(), count);
        Ok(match &self.center {
            Center::Origin => variables.exact(parameter),
            Center::Root(root) => variables.exact(&parameter.add(&root.root().in_variables(count)?)?),
            Center::Infinity if parameter.is_monomial() => variables.value(&one.div_exact(parameter)?, Form::Laurent),
            Center::Infinity => variables.quotient(&one, parameter),
        })
    }

    /// The form of a polynomial over the field that may have poles.
    pub fn laurent_form(&self) -> Form {
        if self.field.prime().is_some() { Form::Exact } else { Form::Laurent }
    }

    /// Polynomials in the local parameter, all times one power of x that spares a finite place their poles.
    pub fn localized<const N: usize>(&self, mut polynomials: [Polynomial; N]) -> Result<[Polynomial; N]> {
        if let Center::Root(_) = self.center {
            Polynomial::clear_poles(&mut polynomials, 0)?;
        }
        for polynomial in &mut polynomials {
            match &self.center {
                Center::Origin => {}
                Center::Infinity => *polynomial = polynomial.at_infinity()?,
                Center::Root(root) => *polynomial = polynomial.at_root(root)?,
            }
        }
        Ok(polynomials)
    }

    /// The numerator and the denominator of a rational function, in the local parameter.
    pub fn function(&self, arguments: &Arguments, name: &str) -> Result<[Polynomial; 2]> {
        let names = self.plane.names();
        let mut parts = arguments.function(name, &self.plane.coefficients(), &names)?;
        arguments.about(name, Polynomial::clear_poles(&mut parts, names.len() - 1).and_then(|()| self.localized(parts)))
    }

    /// A polynomial in the local parameter, for an operation that heeds its factors free of y. It may be inexact only at
    /// the origin.
    pub fn polynomial(&self, arguments: &Arguments, name: &str, reply: &mut Reply) -> Result<LocalPolynomial> {
        let local = match &self.center {
            Center::Origin => self.plane.local_polynomial(arguments, name)?,
            center => {
                let exact = self.plane.polynomial(arguments, name)?;
                reply.lap(Phase::Read);
                let local = if let Center::Root(root) = center { exact.at_root(root) } else { exact.at_infinity() };
                let local =
                    arguments.about(name, local.and_then(|local| LocalPolynomial::new(&self.field, &local, &[])))?;
                reply.lap(Phase::Prepare);
                local
            }
        };
        reply.lap(Phase::Read);
        Ok(local)
    }

    /// The argument `f` in the local parameter, for an operation on its roots. The reply states its content.
    pub fn curve(&self, arguments: &Arguments, reply: &mut Reply) -> Result<LocalPolynomial> {
        if matches!(self.center, Center::Origin) && !Plane::is_exact(arguments, "f")? {
            let f = self.polynomial(arguments, "f", reply)?;
            self.plane.state_local_content(arguments, &f, reply)?;
            reply.lap(Phase::Prepare);
            return Ok(f);
        }
        let f = self.plane.curve(arguments)?;
        reply.lap(Phase::Read);
        self.plane.state_content(arguments, &f, reply)?;
        self.exact_curve(arguments, f, reply)
    }

    /// The exact equation of the argument `f`, in the local parameter.
    pub fn exact_curve(&self, arguments: &Arguments, f: Polynomial, reply: &mut Reply) -> Result<LocalPolynomial> {
        let f = arguments.about("f", self.localized([f]).and_then(|[f]| LocalPolynomial::new(&self.field, &f, &[])))?;
        reply.lap(Phase::Prepare);
        Ok(f)
    }

    /// The x of the curve, as a Laurent polynomial in the local parameter and y.
    pub fn local_abscissa(&self) -> Result<Polynomial> {
        let [x] = self.localized([Polynomial::variable(&self.plane.coefficients(), 2, 0)])?;
        Ok(x)
    }
}

/// The variables of a series on a branch or at a place.
pub struct OnBranch {
    /// The generator b of the residue field, and the uniformizer T.
    pub variables: Variables,
    /// The minimal polynomial of b.
    pub minimal_polynomial: Value,
}

impl OnBranch {
    pub fn new(plane: &Plane, minimal_polynomial: &Polynomial) -> Self {
        let root = plane.fresh("b");
        let uniformizer = plane.fresh("T");
        let of_root = Role::Root(Some(minimal_polynomial.clone()));
        Self {
            variables: Variables::new([(root.as_str(), of_root), (uniformizer.as_str(), Role::Uniformizer)]),
            minimal_polynomial: Variables::new([(root.as_str(), Role::Root(None))]).exact(minimal_polynomial),
        }
    }
}
