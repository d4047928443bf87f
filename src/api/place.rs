//! The public place of a curve, and the functions at it.

use std::fmt;

use super::curve::prime_of;
use super::numbers::narrow;
use super::{Curve, CurveFunction, Embedding, FieldElement, Offered, Order, Polynomial, dispatch};
use crate::control::{self, Result, guard};
use crate::curve::{self, AtPlace};
use crate::field::{Field, General};
use crate::valued::checked_valuation;

/// What texts call the generator of a residue field that is larger than K.
const GENERATOR: &str = "b";

/// A place of the function field of a [`Curve`], over any field. Its polynomials are in x and y.
///
/// Its fields and its degree name it, and depend on the curve alone. The curve keeps what a method finds, so a second
/// query at a place reuses the tree, the lifts and the series of the keys.
///
/// ```
/// use contact::{Curve, Order, Polynomial};
///
/// // The Hermitian curve is wild at infinity.
/// let curve = Curve::new(&Polynomial::parse(&"GF(3)".parse()?, &["x", "y"], "y^3 + y - x^4")?)?;
/// let place = &curve.places_above(None)?[0];
/// let y = curve.parse_function(&["x", "y"], "y")?;
/// assert_eq!(place.valuation(&y)?, Order::Finite(-4));
/// assert_eq!(place.uniformizer()?.to_text(&["x", "y"])?, "(y^2)/(x^3)");
/// assert_eq!(place.expansion(&y, 4)?.to_text(&["T"])?, "T^(-4)");
/// # Ok::<(), contact::Error>(())
/// ```
#[derive(Clone)]
#[non_exhaustive]
pub struct Place {
    /// The irreducible equation of the value of x. `None` at a pole of x.
    pub abscissa: Option<Polynomial>,
    /// The irreducible equation of the value of y, once that of x is known. `None` at a pole of y.
    pub ordinate: Option<Polynomial>,
    /// Its ramification index over K(x).
    pub ramification: usize,
    /// Tells apart the places of one degree that have the same two equations. It counts from 0.
    pub branch: usize,
    degree: usize,
    curve: Curve,
    /// The abscissa as the curve gave it, which is known to be irreducible.
    prime: Option<Polynomial>,
}

impl Curve {
    pub(super) fn published<F: Offered>(&self, field: &F, places: Vec<curve::Place<F>>) -> Vec<Place> {
        let publish = |place: curve::Place<F>| {
            control::work(200);
            let prime = place.abscissa.map(|prime| Polynomial::in_x(field, &prime));
            Place {
                abscissa: prime.clone(),
                prime,
                ordinate: place.ordinate.map(|ordinate| Polynomial::wrap(field, ordinate)),
                ramification: place.ramification,
                branch: place.branch,
                degree: place.degree,
                curve: self.clone(),
            }
        };
        control::collected(places.into_iter().map(publish))
    }

    /// Over a finite field K, the places whose residue field has a degree over K, and up to 2^24 elements. Those at
    /// singular points and at infinity are among them. Factors free of y play no part.
    pub fn places(&self, degree: usize) -> Result<Vec<Place>> {
        guard(|| dispatch!(&*self.0, curve => Ok(self.published(&curve.field, curve.places(degree)?))))
    }

    /// The places above an irreducible polynomial in x, or with `None` the poles of x.
    ///
    /// They ascend by degree, then by ramification index, then by the equation of y with its poles last, and then by the
    /// digits of their local factors.
    pub fn places_above(&self, prime: Option<&Polynomial>) -> Result<Vec<Place>> {
        guard(|| {
            dispatch!(&*self.0, curve => {
                let prime = prime.map(|prime| prime_of(&curve.field, prime)).transpose()?;
                Ok(self.published(&curve.field, curve.places_above(prime.as_ref())?))
            })
        })
    }

    /// The places at the points that have two equations, as in a [`Singularity`](super::Singularity). There are none if
    /// those points are not on the curve.
    ///
    /// `abscissa` is an irreducible polynomial in x, and `ordinate` any polynomial in x and y. Without an abscissa the points
    /// lie at infinity, and `ordinate` is a homogeneous polynomial that vanishes on their directions.
    pub fn places_at(&self, abscissa: Option<&Polynomial>, ordinate: &Polynomial) -> Result<Vec<Place>> {
        guard(|| {
            ordinate.check_curve()?;
            dispatch!(&*self.0, curve => {
                let ordinate = ordinate.over(&curve.field)?;
                let places = match abscissa {
                    Some(abscissa) => curve.places_at(&prime_of(&curve.field, abscissa)?, ordinate)?,
                    None => curve.places_at_infinity(ordinate)?,
                };
                Ok(self.published(&curve.field, places))
            })
        })
    }

    /// The place with the two equations, the degree and the branch of a [`Place`]. Fails if there is none. The ordinate
    /// must be exactly that of the name: [`places_at`](Self::places_at) takes any equation.
    pub fn place(
        &self,
        abscissa: Option<&Polynomial>,
        ordinate: Option<&Polynomial>,
        degree: usize,
        branch: usize,
    ) -> Result<Place> {
        let is_named =
            |place: &Place| place.ordinate.as_ref() == ordinate && place.degree == degree && place.branch == branch;
        self.places_above(abscissa)?.into_iter().find(is_named).ok_or_else(curve::no_such_place)
    }
}

impl Place {
    /// The curve of the place.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    /// The degree of the residue field over K.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The result of a computation at this place of the engine's curve.
    pub(super) fn compute<F: Offered, T>(
        &self,
        curve: &curve::Curve<F>,
        body: impl Fn(&dyn AtPlace<F>) -> Result<T>,
    ) -> Result<T> {
        curve.with_place(&self.engine_name(&curve.field)?, body)
    }

    /// The name of the place in the engine.
    pub(super) fn engine_name<F: Offered>(&self, field: &F) -> Result<curve::Place<F>> {
        let ordinate = self.ordinate.as_ref().map(|ordinate| ordinate.over(field).cloned()).transpose()?;
        let abscissa = self.prime.as_ref().map(|prime| prime.over(field)).transpose()?;
        let abscissa = abscissa.map(|prime| prime.coefficient_in_y(field, 0));
        Ok(curve::Place {
            abscissa,
            ordinate,
            degree: self.degree,
            ramification: self.ramification,
            branch: self.branch,
        })
    }

    /// The residue field as it is published: with its generator named, unless it is K.
    pub(super) fn residues<F: Field>(&self, curve: &curve::Curve<F>, local: &dyn AtPlace<F>) -> General {
        if self.degree == 1 { curve.field.general() } else { local.residue_field().field.named(GENERATOR) }
    }

    /// The residue field, with the embedding of K in it. It is K at a place of the degree 1, and otherwise has the
    /// generator `b`.
    pub fn residue_field(&self) -> Result<Embedding> {
        guard(|| {
            dispatch!(&*self.curve.0, curve => {
                self.compute(curve, |local| Ok(Embedding::new(local.residue_field().clone(), GENERATOR)))
            })
        })
    }

    /// A function of the valuation 1 here. At an unramified place it is the equation of x, or 1/x.
    pub fn uniformizer(&self) -> Result<CurveFunction> {
        guard(|| {
            dispatch!(&*self.curve.0, curve => {
                self.compute(curve, |local| Ok(CurveFunction::wrap(&self.curve, local.uniformizer()?.clone())))
            })
        })
    }

    /// The order of the zero of a function on the same curve, or minus that of its pole. It is infinite if the function is
    /// zero on the component of the place.
    pub fn valuation(&self, function: &CurveFunction) -> Result<Order> {
        guard(|| {
            self.curve.check_same(function.curve(), "function")?;
            let order =
                dispatch!(&*self.curve.0, curve => self.compute(curve, |local| local.valuation(function.on(curve))))?;
            Ok(order.map_or(Order::Infinity, |order| Order::Finite(narrow(order))))
        })
    }

    /// The value of a function on the same curve, in the [residue field](Self::residue_field). `None` at a pole.
    pub fn value(&self, function: &CurveFunction) -> Result<Option<FieldElement>> {
        guard(|| {
            self.curve.check_same(function.curve(), "function")?;
            dispatch!(&*self.curve.0, curve => self.compute(curve, |local| {
                Ok(local.value(function.on(curve))?.map(|value| FieldElement::wrap(&self.residues(curve, local), value)))
            }))
        })
    }

    /// The Laurent series of a function on the same curve in the [uniformizer](Self::uniformizer) T, modulo T^`precision`.
    /// It is a polynomial in T over the [residue field](Self::residue_field). Wild places have it too.
    pub fn expansion(&self, function: &CurveFunction, precision: i64) -> Result<Polynomial> {
        guard(|| {
            self.curve.check_same(function.curve(), "function")?;
            let precision = checked_valuation(precision);
            dispatch!(&*self.curve.0, curve => self.compute(curve, |local| {
                let residues = &self.residues(curve, local);
                Ok(Polynomial::wrap(residues, local.expansion(function.on(curve), precision)?.into_sparse(residues)))
            }))
        })
    }
}

impl PartialEq for Place {
    /// Compares the names of two places, whatever their curves.
    fn eq(&self, other: &Self) -> bool {
        let numbers = |place: &Self| [place.degree, place.ramification, place.branch];
        numbers(self) == numbers(other) && self.abscissa == other.abscissa && self.ordinate == other.ordinate
    }
}

impl Eq for Place {}

impl fmt::Debug for Place {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut parts = out.debug_struct("Place");
        parts.field("abscissa", &self.abscissa).field("ordinate", &self.ordinate).field("degree", &self.degree);
        parts.field("ramification", &self.ramification).field("branch", &self.branch).finish_non_exhaustive()
    }
}
