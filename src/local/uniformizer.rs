//! Expansions in a uniformizer, on any branch over K((t)): tame, wild or inseparable.
//!
//! Let T be a function of order 1. Then t = T^e U_0, and each key is T to its weight times a [unit](super::units) U_j. The
//! units solve the relations of the tower, and the equation that says what T is:
//!
//! ```text
//! G_j(U_0, ..., U_j) = T^gap_j U_(j+1),    G_k(U_0, ..., U_k) = 0,    numerator(U) = denominator(U).
//! ```
//!
//! Modulo T these say that the residual polynomials vanish at the xi_j, and that a monomial of weight 1 is T. The xi_j and
//! that monomial are a basis of all monomials, and residual polynomials are separable. So the Jacobian is invertible in
//! every characteristic, and Newton's iteration solves the system from its constant terms with no loss of precision.
//!
//! Unless U_0 is constant, each coefficient is composed with t(T), by baby and giant steps. For N terms and the degree n,
//! that takes about sqrt(n N / e) products and n N^2 / e operations in the residue field.

use std::collections::BTreeMap;

use num_integer::div_ceil;

use super::base::{Exact, Poly};
use super::branch::Branch;
use super::factorization::Order;
use super::om_tree::{Evaluation, OmTree};
use super::puiseux::RationalPuiseux;
use super::units::{DenseSeries, Evaluator, Jet, Truncated};
use crate::control::{self, Refinable, Result};
use crate::field::{Element, Field, General, Stored};
use crate::poly::{Sparse, newton_lengths};
use crate::valued::{Laurent, Valued, checked_order};

/// A quotient of two polynomials in y over K((t)). The denominator vanishes on no branch.
pub struct Fraction<F: Field> {
    pub numerator: Vec<Exact<Laurent<F>>>,
    pub denominator: Vec<Exact<Laurent<F>>>,
}

/// A polynomial in y over `K[t]`, whose quotient by t^`exponent` has the order 1 on a branch.
pub struct Uniformizer<F: Field> {
    pub numerator: Poly<Laurent<F>>,
    pub exponent: i64,
    /// The numerator keeps its order under any change that is a multiple of t to this power.
    pub digits: i64,
}

/// The units U_0, U_1, ... of a branch in one uniformizer, to the most terms that any call has needed.
pub struct Units(Refinable<Vec<DenseSeries>>);

impl Default for Units {
    fn default() -> Self {
        Self(Refinable::new(0, Vec::new()))
    }
}

/// A Laurent series in T over the residue field.
pub struct LaurentSeries {
    /// The exponent of the first coefficient.
    pub order: i64,
    pub coefficients: DenseSeries,
}

impl LaurentSeries {
    /// The terms, as a polynomial in T.
    pub fn into_sparse(self, field: &General) -> Sparse<General> {
        let exponents = control::collected((0..self.coefficients.len()).map(|index| self.order + index as i64));
        Sparse::new(field, 1, exponents, self.coefficients.into_coefficients())
    }
}

/// T^`shift` U_0^`power` times a power series in t.
struct Coefficient {
    shift: i64,
    power: i64,
    series: DenseSeries,
}

/// A polynomial in the keys over T to its weight, by the coefficient of each product of keys.
struct Form {
    coefficients: Vec<Coefficient>,
    /// The number of keys that it may hold.
    height: usize,
}

/// The substitution of T^e U_0 for t, in the coefficients of some forms.
struct Substitution<'a> {
    ring: Truncated<'a>,
    ramification: usize,
    /// The first powers of U_0. The last is the giant step.
    steps: Vec<DenseSeries>,
    /// The powers of U_0 that the coefficients name.
    powers: BTreeMap<i64, DenseSeries>,
}

impl<'a> Substitution<'a> {
    fn new(ring: Truncated<'a>, ramification: usize, unit: &DenseSeries, forms: &[&Form]) -> Self {
        let field = ring.field;
        let used = forms.iter().flat_map(|form| &form.coefficients).filter(|coefficient| !coefficient.series.is_zero());
        let lengths = used.clone().map(|coefficient| coefficient.series.len().min(ring.len.div_ceil(ramification)));
        let longest = lengths.clone().max().unwrap_or(1);
        let count = if unit.is_constant() { longest } else { longest.min(lengths.sum::<usize>().isqrt() + 1) };
        let mut steps = control::with_capacity(count + 1);
        steps.push(DenseSeries::one(field));
        for exponent in 0..count {
            steps.push(ring.mul(&steps[exponent], unit));
        }

        let mut powers: BTreeMap<_, _> = used.map(|coefficient| (coefficient.power, DenseSeries::ZERO)).collect();
        let mut previous = (0, DenseSeries::one(field));
        for (&exponent, power) in &mut powers {
            let gap = exponent - previous.0;
            let base = if gap < 0 { &ring.inverse(unit) } else { unit };
            *power = ring.mul(&previous.1, &base.pow_truncated(field, gap.unsigned_abs(), ring.len));
            previous = (exponent, power.clone());
        }
        Self { ring, ramification, steps, powers }
    }

    /// A power series at t(T), modulo T^`len`, by Horner's rule in the giant step.
    fn composed(&self, series: &[Element], len: usize) -> DenseSeries {
        let field = self.ring.field;
        let (giant, babies) = self.steps.split_last().expect("there is a step");
        let stride = babies.len() * self.ramification;
        let needed = &series[..series.len().min(len.div_ceil(self.ramification))];
        let mut sum = DenseSeries::ZERO;
        for (index, block) in needed.chunks(babies.len()).enumerate().rev() {
            let ring = Truncated { field, len: len - index * stride };
            sum = ring.shifted(&sum.mul_truncated(field, giant, ring.len.saturating_sub(stride)), stride as i64);
            for (exponent, (coefficient, baby)) in block.iter().zip(babies).enumerate() {
                let offset = exponent * self.ramification;
                if !coefficient.is_zero() {
                    let terms = &baby[..baby.len().min(ring.len - offset)];
                    sum.update(offset + terms.len(), |sum| field.add_scaled(&mut sum[offset..], terms, coefficient));
                }
            }
        }
        sum
    }

    /// The coefficients of a form as series in T, modulo T^`len`. `series_of` gives the series in t to use for each.
    fn terms(&self, form: &Form, len: usize, series_of: &dyn Fn(&Coefficient) -> DenseSeries) -> Vec<DenseSeries> {
        let term = |coefficient: &Coefficient| {
            control::work(10);
            if coefficient.series.is_zero() || coefficient.shift >= len as i64 {
                return DenseSeries::ZERO;
            }
            let ring = Truncated { len: len - coefficient.shift as usize, ..self.ring };
            let value = ring.mul(&self.composed(&series_of(coefficient), ring.len), &self.powers[&coefficient.power]);
            value.shifted(coefficient.shift as usize)
        };
        control::collected(form.coefficients.iter().map(term))
    }
}

/// The solution of a linear system over the power series, whose matrix is invertible. Each row ends in its right side.
fn solved(ring: Truncated, mut rows: Vec<Vec<DenseSeries>>) -> Vec<DenseSeries> {
    for column in 0..rows.len() {
        let has_unit = |row: &usize| rows[*row][column].valuation() == Some(0);
        let pivot = (column..rows.len()).find(has_unit).expect("the Jacobian is invertible");
        rows.swap(column, pivot);
        let inverse = ring.inverse(&rows[column][column]);
        let normalized: Vec<_> = rows[column].iter().map(|entry| ring.mul(entry, &inverse)).collect();
        for row in &mut rows {
            let factor = row[column].neg(ring.field);
            for (entry, of_pivot) in row.iter_mut().zip(&normalized).skip(column + 1) {
                *entry = ring.mul_add(&factor, of_pivot, entry);
            }
            row[column] = DenseSeries::ZERO;
        }
        rows[column] = normalized;
    }
    rows.into_iter().filter_map(|mut row| row.pop()).collect()
}

/// The numbers of a tower that its series depend on.
struct TowerShape<'a> {
    field: &'a General,
    ramification: usize,
    /// The degree in y of each key.
    degrees: Vec<usize>,
    /// For each key after the first, its weight less that of the relation that gives it.
    gaps: Vec<i64>,
}

impl TowerShape<'_> {
    fn ring(&self, len: usize) -> Truncated<'_> {
        Truncated { field: self.field, len }
    }

    /// The value of the quotient of two forms at the units, modulo T^`len`.
    fn quotient(&self, forms: [&Form; 2], units: &[DenseSeries], len: usize) -> DenseSeries {
        let ring = self.ring(len);
        let substitution = Substitution::new(ring, self.ramification, &units[0].truncated(len), &forms);
        let evaluator = Evaluator { degrees: &self.degrees, values: ring, gradients: self.ring(0) };
        let [numerator, denominator] = forms.map(|form| {
            evaluator.jet(&substitution.terms(form, len, &|coefficient| coefficient.series.clone()), &units[1..]).value
        });
        ring.mul(&numerator, &ring.inverse(&denominator))
    }

    /// The value of a form, with its derivatives by log U_0 and by each other unit to `half` terms.
    fn jet(&self, substitution: &Substitution, form: &Form, units: &[DenseSeries], half: usize) -> Jet {
        let field = self.field;
        let ring = substitution.ring;
        let own_units = &units[1..=form.height];
        let evaluator = Evaluator { degrees: &self.degrees, values: ring, gradients: self.ring(half) };
        let mut jet =
            evaluator.jet(&substitution.terms(form, ring.len, &|coefficient| coefficient.series.clone()), own_units);

        // U_0 enters as t does, so its logarithmic derivative is t d/dt.
        let derivative = |Coefficient { power, series, .. }: &Coefficient| {
            (*power..)
                .zip(series.iter())
                .map(|(exponent, number)| field.mul(number, &field.integer(exponent)))
                .collect()
        };
        let evaluator = Evaluator { values: self.ring(half), gradients: self.ring(0), ..evaluator };
        jet.gradient.insert(0, evaluator.jet(&substitution.terms(form, half, &derivative), own_units).value);
        jet.gradient.resize(units.len(), DenseSeries::ZERO);
        jet
    }

    /// Newton's step from `known` terms to `len`. `parameter` has the numerator and the denominator of T.
    fn step(&self, relations: &[Form], parameter: [&Form; 2], units: &mut [DenseSeries], known: usize, len: usize) {
        let field = self.field;
        let ring = self.ring(len);
        let half = self.ring(len - known);
        let forms: Vec<_> = relations.iter().chain(parameter).collect();
        let substitution = Substitution::new(ring, self.ramification, &units[0], &forms);
        let jet = |form: &Form| self.jet(&substitution, form, units, half.len);

        // The equation of T comes first, and then each relation less the next key.
        let [mut equation, denominator] = parameter.map(jet);
        equation.value.sub_assign(field, &denominator.value);
        for (own, other) in equation.gradient.iter_mut().zip(&denominator.gradient) {
            own.sub_assign(field, other);
        }
        let mut equations = vec![equation];
        for (level, relation) in relations.iter().enumerate() {
            let mut equation = jet(relation);
            if let Some(&gap) = self.gaps.get(level) {
                equation.value.sub_assign(field, &ring.shifted(&units[level + 2], gap));
                equation.gradient[level + 2] = half.shifted(&DenseSeries::constant(field.integer(-1)), gap);
            }
            equations.push(equation);
        }

        let row = |Jet { mut value, mut gradient }| {
            gradient.push(value.split_off(known));
            assert!(value.is_zero(), "the known terms solve the system");
            gradient
        };
        let mut changes = solved(half, equations.into_iter().map(row).collect());
        changes[0] = half.mul(&changes[0], &units[0]);
        for (unit, change) in units.iter_mut().zip(&changes) {
            unit.sub_assign(field, &ring.shifted(change, known as i64));
        }
    }
}

/// A branch of the OM tree of an exact polynomial, on which functions are evaluated.
pub struct OnBranch<'a, F: Field> {
    pub tree: &'a OmTree<Laurent<F>>,
    pub branch: &'a Branch<Laurent<F>>,
}

/// A fraction that is not zero on a branch, with the orders of its parts there.
struct Ordered<'a, F: Field> {
    fraction: &'a Fraction<F>,
    numerator: i64,
    denominator: i64,
}

impl<F: Field> OnBranch<'_, F> {
    fn ramification(&self) -> i64 {
        self.branch.ramification() as i64
    }

    /// The orders of the parts of a fraction.
    pub fn order(&self, fraction: &Fraction<F>) -> Result<Order> {
        let order = |part| self.tree.order(self.branch, &mut Evaluation::new(part));
        Ok(Order::of_parts(order(&fraction.numerator)?, order(&fraction.denominator)?))
    }

    /// The fraction with its orders, unless it is zero on the branch.
    fn ordered<'f>(&self, fraction: &'f Fraction<F>) -> Result<Option<Ordered<'f, F>>> {
        let Order::Finite { numerator, denominator } = self.order(fraction)? else { return Ok(None) };

        Ok(Some(Ordered { fraction, numerator: checked_order(numerator), denominator: checked_order(denominator) }))
    }

    /// The product of keys whose weight is 1 modulo the ramification index, over a power of t. `None` if that index is 1.
    pub fn uniformizer(&self) -> Option<Uniformizer<F>> {
        let Branch { keys, chart, .. } = self.branch;
        let graded = &keys.graded;
        let ramification @ 2.. = self.ramification() else { return None };
        let exponents = graded.monomial(graded.height(), 1);
        let degree: i64 =
            exponents.iter().zip(&graded.levels).map(|(power, level)| power * level.step.degree as i64).sum();
        let weight: i64 = exponents.iter().zip(graded.key_weights()).map(|(power, weight)| power * weight).sum();

        // In y / t^scale, the product has the value `whole` + 1 / e, and later digits play no part.
        let whole = weight / ramification + chart.inner_scale * degree;
        let ring = keys.ring(whole + 1);
        let mut product = ring.monomial(0);
        for (key, &power) in keys.polynomials.iter().zip(&exponents) {
            product = ring.mul(&product, &ring.power(&ring.reduced(key), power as usize, usize::MAX));
        }
        let product = chart.without_inner_scale(&keys.base, &product, whole + 1);

        // In y itself, a power of t clears the denominators.
        let cleared = (chart.scale * degree).max(0);
        let digits = whole + 1 + chart.scale.abs() * degree;
        let numerator = keys.ring(digits).rescaled(&product, |exponent| cleared - chart.scale * exponent);
        Some(Uniformizer { numerator, exponent: whole + cleared, digits })
    }

    /// t^`exponent` times an expansion in the first `height` keys, over T to its weight, for `len` terms. `weight` is
    /// that of the expansion alone.
    fn form(&self, expansion: &Poly<Laurent<F>>, height: usize, exponent: i64, weight: i64, len: i64) -> Form {
        let graded = &self.branch.keys.graded;
        let ramification = self.ramification();
        let weights = graded.key_weights();
        let weight_of_keys = |degree: usize| match height {
            0 => 0,
            _ => self.branch.exponents(height - 1, degree).zip(&weights).map(|(power, weight)| power * weight).sum(),
        };
        let mut coefficients = control::with_capacity(expansion.len());
        for (degree, series) in expansion.iter().enumerate() {
            control::work(10 * height + series.len());
            // No term is lighter than the whole, so a power of t divides the coefficient.
            let missing: i64 = weight - weight_of_keys(degree);
            let power = div_ceil(missing, ramification).max(0);
            let shift = power * ramification - missing;
            let count = div_ceil(len - shift, ramification).max(0);
            let digits = series.iter().skip(power as usize).take(count as usize);
            let series = digits.map(|digit| graded.embed(&digit.clone().into_element())).collect();
            coefficients.push(Coefficient { shift, power: power + exponent, series });
        }
        Form { coefficients, height }
    }

    /// The forms of the numerator and of the denominator of a fraction, for `len` terms.
    fn forms(&self, Ordered { fraction, numerator, denominator }: &Ordered<F>, len: i64) -> [Form; 2] {
        let ramification = self.ramification();
        [(&fraction.numerator, numerator), (&fraction.denominator, denominator)].map(|(part, order)| {
            let weight = order - self.branch.least_valuation(part) * ramification;
            let in_keys = self.branch.in_keys(&self.tree.lifter, part, div_ceil(weight + len, ramification));
            self.form(&in_keys.expansion.coefficients, self.branch.keys.graded.height(), in_keys.exponent, weight, len)
        })
    }

    fn shape(&self, first_terms: &RationalPuiseux<F>) -> TowerShape<'_> {
        let graded = &self.branch.keys.graded;

        TowerShape {
            field: graded.field(),
            ramification: self.branch.ramification(),
            degrees: graded.key_degrees(),
            gaps: first_terms.gaps(),
        }
    }

    /// The constant terms of the units in some uniformizer.
    fn constant_terms(first_terms: &RationalPuiseux<F>) -> Vec<DenseSeries> {
        std::iter::once(&first_terms.scale).chain(&first_terms.initials).cloned().map(DenseSeries::constant).collect()
    }

    /// The value of a fraction in the residue field. `None` at a pole.
    pub fn value(&self, fraction: &Fraction<F>) -> Result<Option<Element>> {
        let ordered = match self.ordered(fraction)? {
            Some(ordered) if ordered.numerator == ordered.denominator => ordered,
            Some(ordered) if ordered.numerator < ordered.denominator => return Ok(None),
            _ => return Ok(Some(Element::Zero)),
        };
        // A quotient of the weight 0 has the same constant term in every uniformizer.
        let first_terms = RationalPuiseux::new(self.branch);
        let forms = self.forms(&ordered, 1);
        Ok(Some(
            self.shape(&first_terms).quotient(forms.each_ref(), &Self::constant_terms(&first_terms), 1).coefficient(0),
        ))
    }

    /// Brings the units in the uniformizer `parameter` to `len` terms.
    fn solve(&self, first_terms: &RationalPuiseux<F>, parameter: &Fraction<F>, units: &Units, len: i64) -> Result<()> {
        let known = units.0.get();
        if known.precision >= len {
            return Ok(());
        }
        let shape = self.shape(first_terms);
        let field = shape.field;
        let parameter = self.ordered(parameter)?.expect("a uniformizer is not zero");
        assert!(parameter.numerator == parameter.denominator + 1, "a uniformizer has the order 1");
        let parameter = self.forms(&parameter, len);

        let relative = div_ceil(len, self.ramification());
        let height = self.branch.keys.graded.height();
        if height > 0 {
            self.tree.lift(&[(self.branch, self.branch.demand_of_relations(relative))])?;
        }
        let relation = |level: usize| {
            self.form(&self.branch.relation(level, relative), level + 1, 0, first_terms.relation_weight(level), len)
        };
        let relations: Vec<_> = (0..height).map(relation).collect();

        let mut solution = known.value.to_vec();
        if solution.is_empty() {
            // If the parameter is c times another uniformizer, a unit of the weight w is c^-w times the one in that.
            solution = Self::constant_terms(first_terms);
            let inverse = shape.quotient([&parameter[1], &parameter[0]], &solution, 1).coefficient(0);
            for (unit, &weight) in
                solution.iter_mut().zip([&self.ramification()].into_iter().chain(&first_terms.weights))
            {
                *unit = unit.scaled(field, &field.pow(&inverse, &(weight as u64).into()));
            }
            units.0.commit(1, solution.clone());
        }
        let mut terms = known.precision.max(1) as usize;
        for next in newton_lengths(terms, len as usize) {
            shape.step(&relations, parameter.each_ref(), &mut solution, terms, next);
            terms = next;
            units.0.commit(terms as i64, solution.clone());
        }
        Ok(())
    }

    /// The expansion of a fraction modulo T^`precision`, in the uniformizer T = `parameter`. `units` serves that
    /// uniformizer alone.
    pub fn expansion(
        &self,
        fraction: &Fraction<F>,
        parameter: &Fraction<F>,
        units: &Units,
        precision: i64,
    ) -> Result<LaurentSeries> {
        let zero = LaurentSeries { order: precision, coefficients: DenseSeries::ZERO };
        let Some(ordered) = self.ordered(fraction)? else { return Ok(zero) };
        let order = ordered.numerator - ordered.denominator;
        let len @ 1.. = precision - order else { return Ok(zero) };
        // The limit on the length of a series.
        self.branch.keys.base.quotient(len);

        let first_terms = RationalPuiseux::new(self.branch);
        self.solve(&first_terms, parameter, units, len)?;
        let forms = self.forms(&ordered, len);
        let coefficients = self.shape(&first_terms).quotient(forms.each_ref(), &units.0.get().value, len as usize);
        Ok(LaurentSeries { order, coefficients })
    }
}
