//! Quotients by a polynomial that is no unit, but is known to divide: sin(x)/x is a power series, and a node.

use super::{Id, Node, ONE, Program, ZERO};
use crate::control::{self, ErrorKind};
use crate::dalgebraic::MAX_LEN;
use crate::dalgebraic::expansion::expand_directly;
use crate::dalgebraic::fraction::cancelled;
use crate::field::Rational;
use crate::poly::multivariate::Multivariate;

/// The most exact quotients inside each other. A restriction recurses through them.
const MAX_NESTING: usize = 32;

/// The least total degree of a polynomial, which is 0 for zero.
pub fn order(p: &Multivariate) -> usize {
    let degree = |(row, _): (&[i64], _)| row.iter().fold(0, |sum: usize, &e| sum.saturating_add(e as usize));
    p.terms().map(degree).min().unwrap_or(0)
}

/// The terms of a polynomial that have its least total degree.
pub fn lowest_form(p: &Multivariate) -> Multivariate {
    let least = order(p) as i128;
    p.mapped(0, |row, c| (row.iter().map(|&e| i128::from(e)).sum::<i128>() == least).then(|| c.clone()))
}

impl Program {
    /// The quotient of a series by a polynomial that divides it in the ring of power series.
    pub fn exact(&mut self, dividend: Id, divisor: &Multivariate) -> Id {
        let order = order(divisor);
        if order >= MAX_LEN {
            control::stop(ErrorKind::Limit, format!("a divisor of the order {order} is past the limit of 2^22"));
        }
        // The lowest form of the dividend is that of the divisor, times the constant term of the quotient.
        let form = Multivariate::from(expand_directly(self, dividend, order + 1));
        let value = form.leading_number() / lowest_form(divisor).leading_number();
        self.exact_with_value(dividend, divisor, value)
    }

    /// [`Self::exact`] for a quotient whose constant term is known.
    pub(super) fn exact_with_value(&mut self, dividend: Id, divisor: &Multivariate, value: Rational) -> Id {
        let variables = self.all_variables();
        let node = self.polynomial(divisor, &variables);
        if !self.value(node).is_zero() {
            self.over(dividend, node)
        } else if self.is_number(dividend) {
            ZERO
        } else if dividend == node {
            ONE
        } else {
            self.push(Node::Exact([dividend, node], divisor.clone()), value)
        }
    }

    /// The derivative of a/p, from that of a. With p'/p = r/s it is (a' s - a r)/(p s), which does not use a/p itself.
    pub(super) fn exact_derivative(&mut self, [a, da]: [Id; 2], p: &Multivariate, variable: usize) -> Id {
        let slope = p.derivative(variable);
        let [r, s] = if slope.is_zero() { [slope, Multivariate::one()] } else { cancelled(&slope, p) };
        let variables = self.all_variables();
        let [r_node, s_node] = [&r, &s].map(|factor| self.polynomial(factor, &variables));
        let left = self.mul(da, s_node);
        let right = self.mul(a, r_node);
        let dividend = self.sub(left, right);
        self.exact(dividend, &(p * &s))
    }

    /// The copy of an exact quotient of `source`, with polynomials in the place of the variables. They either change
    /// the coordinates, or set one variable to 0. `copies` has the nodes before it.
    pub(super) fn exact_image(&mut self, source: &Self, id: Id, copies: &[Id], images: &[Id]) -> Id {
        let Node::Exact([dividend, _], divisor) = source.node(id) else { unreachable!("it is an exact quotient") };
        let value = source.value(id).clone();
        let copy = copies[*dividend];
        let Some(variable) = images.iter().position(|&image| image == ZERO) else {
            let node = self.polynomial(divisor, images);
            let image = self.polynomials(node).remove(&node).expect("the images are polynomials");
            return self.exact_with_value(copy, &image, value);
        };
        // By L'Hopital's rule, the restriction is the quotient of the first Taylor coefficients that do not vanish.
        let (order, coefficient) = divisor.coefficients(variable).swap_remove(0);
        if order == 0 {
            return self.exact_with_value(copy, &coefficient, value);
        }
        control::work(200 * source.len());
        let mut program = source.clone();
        let mut root = *dividend;
        for count in 1..=order {
            let derivative = program.derivative(root, variable);
            root = program.scaled(derivative, Rational::ONE / Rational::from(count));
        }
        let restriction = self.compose_after(copies, &program, &[root], images, &mut |_, _, _| None)[0];
        self.exact_with_value(restriction, &coefficient, value)
    }

    /// Whether a series needs an exact quotient.
    pub fn has_exact_quotient(&self, root: Id) -> bool {
        self.needed(&[root], true).into_iter().any(|id| matches!(self.node(id), Node::Exact(..)))
    }

    /// Stops the call if the exact quotients of a series lie too deep inside each other.
    pub fn check_nesting(&self, root: Id) {
        let mut depths = control::filled(self.len(), 0);
        let mut deepest = 0;
        for id in self.needed(&[root], false) {
            depths[id] = match *self.node(id) {
                Node::Exact([dividend, _], _) => depths[dividend] + 1,
                Node::Call(_, argument) => depths[argument],
                // Its slopes come after it, and may each add a level to the nodes before it.
                Node::Defined(_) => deepest,
                _ => self.operands(id).map_or(0, |[a, b]| depths[a].max(depths[b])),
            };
            deepest = deepest.max(depths[id]);
        }
        if deepest > MAX_NESTING {
            let cause = format!("quotients by series without a constant term nest past the limit of {MAX_NESTING}");
            control::stop(ErrorKind::Limit, cause);
        }
    }
}
