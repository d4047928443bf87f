//! The initial terms of z and of the coordinates in a uniformizer, by Duval's scaling.
//!
//! Let the graded algebra of the levels so far be `R[T, 1/T]`. Let the next coordinate phi have the ramification e, so that
//! xi = phi^e / T^n has the weight 0 for some n prime to e. The initial form of the level is then a monic polynomial in xi
//! over R, whose root gives the next R. For a n + b e = 1, the next uniformizer is U = phi^a T^b, and
//!
//! ```text
//! T = U^e / xi^a,        phi = U^n xi^b.
//! ```
//!
//! No root is taken and nothing is factored, so R may have zero divisors. At the end T is multiplied by a unit, so that
//! theta = T^E / z generates R. Then T is primitive-valued, as section 4 of HL defines it.

use num_integer::Integer;

use super::lattice::{Equation, Lattice};
use crate::field::Field;
use crate::poly::series::padded;
use crate::poly::weighted::Weight;
use crate::poly::{Echelon, ResidueRing, Univariate};
use crate::tower::Tower;

/// The draws of a primitive element after which a field counts as too small.
const DRAWS: usize = 40;

/// Levels whose graded algebra is `R[T, 1/T]`, with `R = K[theta]` and z = T^E / theta.
#[derive(Debug)]
pub struct InitialTerms<F: Field> {
    /// The minimal polynomial of theta.
    pub modulus: Univariate<F>,
    /// The first coefficient of each scaled coordinate, in R.
    pub leading: Vec<Univariate<F>>,
}

/// The graded algebra of the first levels.
struct Scaling<F: Field> {
    residues: ResidueRing<F>,
    /// The first coefficient of z, and then those of the coordinates.
    leading: Vec<Univariate<F>>,
    rng: fastrand::Rng,
}

impl<F: Field> InitialTerms<F> {
    /// The terms for the first `levels` levels. `None` if one is irregular or has an inseparable initial form, or if no draw gives a primitive element.
    pub fn new(tower: &Tower<F>, levels: usize) -> Option<Self> {
        let field = &tower.field;
        let lattice = Lattice::new(tower, levels);
        let mut scaling = Scaling {
            residues: ResidueRing::new(field, Univariate::monomial(field, 1)),
            leading: vec![Univariate::one(field)],
            rng: fastrand::Rng::with_seed(0),
        };
        for level in 0..levels {
            scaling.add_level(&lattice, level, &Equation::new(tower, &lattice, level, false, 1))?;
        }
        (0..DRAWS).find_map(|draw| {
            let unit = if draw == 0 { Univariate::one(field) } else { scaling.random() };
            scaling.with_uniformizer_times(&lattice, &unit)
        })
    }
}

impl<F: Field> Scaling<F> {
    fn random(&mut self) -> Univariate<F> {
        (0..self.residues.degree()).map(|_| self.residues.field.random(&mut self.rng)).collect()
    }

    /// The initial form of a level, in xi and without its leading term.
    fn residual_tail(
        &self,
        lattice: &Lattice,
        level: usize,
        equation: &Equation<F>,
        ramification: usize,
    ) -> Option<Vec<Univariate<F>>> {
        let ring = &self.residues;
        let own = lattice.coordinates[level];
        let mut tail = vec![Univariate::ZERO; own.degree / ramification];
        for term in &equation.tail {
            let exponent = own.exponent(term.index);
            let mut value = Univariate::constant(term.coefficient.clone());
            let mut weight_of_z = term.weight - exponent as Weight * own.weight;
            for (x, leading) in lattice.coordinates[..level].iter().zip(&self.leading[1..]) {
                let exponent = x.exponent(term.index) as Weight;
                value = ring.mul(&value, &ring.signed_pow(leading, exponent)?);
                weight_of_z -= exponent * x.weight;
            }
            value = ring.mul(&value, &ring.signed_pow(&self.leading[0], weight_of_z / lattice.ramification)?);
            tail[exponent / ramification].add_assign(&ring.field, &value);
        }
        Some(tail)
    }

    /// Goes on to the graded algebra with one more level.
    fn add_level(&mut self, lattice: &Lattice, level: usize, equation: &Equation<F>) -> Option<()> {
        let own = lattice.coordinates[level];
        let step = own.step_below.gcd(&own.weight);
        let ramification = own.step_below / step;
        let field = &self.residues.field;
        if own.degree as Weight % ramification != 0 || field.is_zero(&field.integer(ramification)) {
            return None;
        }
        let tail = self.residual_tail(lattice, level, equation, ramification as usize)?;
        let root = self.adjoin_simple_root(tail)?;

        let ring = &self.residues;
        let bezout = (own.weight / step).extended_gcd(&ramification);
        let of_uniformizer = ring.signed_pow(&ring.inverse(&root)?, bezout.x)?;
        for (leading, weight) in self.leading.iter_mut().zip(weights(lattice)) {
            *leading = ring.mul(leading, &ring.signed_pow(&of_uniformizer, weight / own.step_below)?);
        }
        self.leading.push(ring.signed_pow(&root, bezout.y)?);
        Some(())
    }

    /// Extends R by the root of a monic polynomial, and returns that. `None` unless its derivative is a unit there.
    fn adjoin_simple_root(&mut self, tail: Vec<Univariate<F>>) -> Option<Univariate<F>> {
        let field = &self.residues.field.clone();
        if let [constant] = &tail[..] {
            return Some(constant.neg(field));
        }
        let (mut basis, shift) = (0..DRAWS).find_map(|_| {
            let shift = self.random();
            Some((PowerBasis::new(field, &self.residues, &tail, &shift)?, shift))
        })?;
        let ring = ResidueRing::new(field, basis.modulus.clone());
        let root = Univariate::monomial(field, 1).sub(field, &basis.image(&shift));
        let mut derivative = Univariate::constant(field.integer(tail.len() as i64));
        for (exponent, coefficient) in tail.iter().enumerate().skip(1).rev() {
            let term = basis.image(coefficient).scaled(field, &field.integer(exponent as i64));
            derivative = ring.mul(&derivative, &root).add(field, &term);
        }
        ring.inverse(&derivative)?;
        self.leading = self.leading.iter().map(|leading| basis.image(leading)).collect();
        self.residues = ring;
        Some(root)
    }

    /// The initial terms in the uniformizer `unit` T, if that is primitive-valued.
    fn with_uniformizer_times(&self, lattice: &Lattice, unit: &Univariate<F>) -> Option<InitialTerms<F>> {
        let ring = &self.residues;
        let inverse = ring.inverse(unit)?;
        let scaled = |(leading, weight)| Some(ring.mul(leading, &ring.signed_pow(&inverse, weight)?));
        let leading: Vec<_> = self.leading.iter().zip(weights(lattice)).map(scaled).collect::<Option<_>>()?;
        let theta = ring.inverse(&leading[0])?;
        let mut basis = PowerBasis::new(&ring.field, ring, &[Univariate::ZERO], &theta)?;
        let leading = leading[1..].iter().map(|leading| basis.image(leading)).collect();
        Some(InitialTerms { modulus: basis.modulus, leading })
    }
}

/// The weights of z and of the scaled coordinates.
fn weights(lattice: &Lattice) -> impl Iterator<Item = Weight> {
    [lattice.ramification].into_iter().chain(lattice.coordinates.iter().map(|x| x.weight))
}

/// The powers of a primitive element of an extension of R, as a basis over K.
struct PowerBasis<'a, F: Field> {
    field: &'a F,
    powers: Echelon<'a, F>,
    /// The minimal polynomial of the element.
    modulus: Univariate<F>,
}

impl<'a, F: Field> PowerBasis<'a, F> {
    /// The basis of xi + `shift`, where xi is the root of the monic polynomial with this tail. `None` if it is none.
    fn new(field: &'a F, ring: &ResidueRing<F>, tail: &[Univariate<F>], shift: &Univariate<F>) -> Option<Self> {
        let dimension = ring.degree() * tail.len();
        let mut powers = Echelon::new(field, dimension);
        let mut power = vec![Univariate::ZERO; tail.len()];
        power[0] = Univariate::one(field);
        loop {
            let vector = power.iter().flat_map(|coefficient| padded(coefficient.to_vec(), ring.degree()));
            if let Some(relation) = powers.insert_or_relate(vector.collect()) {
                let modulus: Univariate<F> = relation.into_iter().chain([field.one()]).collect();
                return (modulus.degree() == dimension).then_some(Self { field, powers, modulus });
            }
            let overflow = &power[tail.len() - 1];
            let coefficient = |exponent: usize| {
                let lower = exponent.checked_sub(1).map_or(Univariate::ZERO, |lower| power[lower].clone());
                lower.add(field, &ring.mul(&power[exponent], shift)).sub(field, &ring.mul(overflow, &tail[exponent]))
            };
            power = (0..tail.len()).map(coefficient).collect();
        }
    }

    /// An element of R as a polynomial in the primitive element.
    fn image(&mut self, element: &Univariate<F>) -> Univariate<F> {
        let relation = self.powers.insert_or_relate(element.to_vec()).expect("the powers are a basis");
        Univariate::new(relation).neg(self.field)
    }
}
