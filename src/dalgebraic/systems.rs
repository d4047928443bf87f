//! The zero test in generators whose equations use each other, as F' = G and G' = -F do.
//!
//! Let K be the series below the system, and f the initial point of its generators F. A *chain* is a triangular set T of
//! polynomials in K\[F\], with initials and separants that are not zero as series. Ritt's reduction builds one that
//! reduces to zero both P and its own derivatives. An expansion guides it, and may mislead it.
//!
//! The proof that P is zero does not trust that guide. The ideal that T generates in Q\[\[z, F - f\]\], saturated by the
//! initials and by K, is closed under the derivations. If it is proper, all derivatives of its elements vanish at the
//! origin, so they are zero as series. And it is proper if T has a root that starts at f and cancels no initial. Such a
//! root need not solve the equations: Newton's method finds one on a line, from an exact expansion in which T vanishes
//! past twice the order of its Jacobian.

use std::collections::BTreeMap;
use std::ops::Range;

use super::expansion::expand;
use super::line::Probe;
use super::zero_test::{Tester, cheap_factors};
use super::{FIRST_LEN, MAX_LEN};
use crate::control::{self, ErrorKind};
use crate::poly::multivariate::Multivariate;

/// A polynomial of a chain, with bounds on the orders of its initial and of its separant as series.
struct Link {
    polynomial: Multivariate,
    initial_order: usize,
    separant_order: usize,
}

/// One attempt at a chain, with one expansion as its guide.
struct Attempt<'a> {
    tester: &'a mut Tester,
    probe: Probe,
    /// The variable of the first generator of the system.
    start: usize,
    /// The chain, by the last variable of each polynomial.
    chain: BTreeMap<usize, Link>,
    /// Whether a polynomial was taken for zero only because the probe shows no term of it.
    has_guessed: bool,
}

impl Tester {
    /// Whether `p` is zero, where its last generator belongs to the system with these variables.
    pub(super) fn by_chains(&mut self, p: &Multivariate, system: &Range<usize>) -> bool {
        let lengths = (0..).map(|round| FIRST_LEN << round).take_while(|&len| len <= MAX_LEN);
        for (seed, len) in lengths.enumerate() {
            let generators = &self.tower.generators()[..system.end - self.tower.variables()];
            let probe = Probe::new(&self.tower.program, generators, len, seed);
            let mut attempt =
                Attempt { tester: self, probe, start: system.start, chain: BTreeMap::new(), has_guessed: false };
            if attempt.proves_zero(p, system) {
                return true;
            } else if !attempt.has_guessed {
                return false;
            }
        }
        control::stop(ErrorKind::Limit, "the zero test of a system needs an expansion past the limit of 2^22");
    }
}

impl Attempt<'_> {
    /// Whether `p` is proved zero. If not, it is not zero, or else a guess was wrong.
    fn proves_zero(&mut self, p: &Multivariate, system: &Range<usize>) -> bool {
        // The polynomials that must reduce to zero. The relations that are known give a head start.
        let is_own = |relation: &&Multivariate| system.contains(&(relation.width() - 1));
        let mut goals = vec![p.clone()];
        goals.extend(self.tester.tower.relations().filter(is_own).cloned());
        while let Some(rest) = self.first_remainder(&goals) {
            let Some(link) = self.link(rest) else { return false };
            // The later polynomials may not be reduced by the new one, so they leave the chain and are reduced again.
            let leader = link.polynomial.width() - 1;
            goals.extend(self.chain.split_off(&leader).into_values().map(|link| link.polynomial));
            self.chain.insert(leader, link);
        }
        let has_root = self.has_root();
        if has_root {
            std::mem::take(&mut self.chain).into_values().for_each(|link| self.tester.learn(link.polynomial));
        }
        has_root
    }

    /// The first remainder that is not zero in K\[F\], of a goal or of a derivative of the chain.
    fn first_remainder(&mut self, goals: &[Multivariate]) -> Option<Multivariate> {
        if let Some(rest) = goals.iter().rev().find_map(|goal| self.remainder(goal.clone())) {
            return Some(rest);
        }
        let chain: Vec<_> = self.chain.values().map(|link| link.polynomial.clone()).collect();
        let kept = self.tester.kept;
        let mut pairs = chain.iter().flat_map(|p| (0..kept).map(move |variable| (p, variable)));
        pairs.find_map(|(p, variable)| self.remainder(self.tester.tower.derivative(p, variable).numerator))
    }

    /// The pseudo-remainder by the chain, unless it is zero in K\[F\].
    fn remainder(&mut self, mut p: Multivariate) -> Option<Multivariate> {
        for link in self.chain.values().rev() {
            p = p.pseudo_remainder(&link.polynomial).0;
        }
        Some(self.trimmed(p)).filter(|rest| !rest.is_zero())
    }

    /// `p` without its leading terms in F whose coefficients are zero in K.
    fn trimmed(&mut self, mut p: Multivariate) -> Multivariate {
        self.tester.stack.check();
        while p.width() > self.start {
            let top = p.width() - 1;
            let degree = p.degree(top);
            let [lower, leading] = p.split(top, degree);
            let leading = self.trimmed(leading);
            if !leading.is_zero() {
                return &lower + &(&leading * &Multivariate::variable(top, degree));
            }
            p = lower;
        }
        if self.tester.is_zero(&p) { Multivariate::default() } else { p }
    }

    /// Whether a polynomial that is not zero in K\[F\] may be zero as a series.
    fn may_vanish(&mut self, p: &Multivariate) -> bool {
        p.width() > self.start && self.probe.order(p).is_none()
    }

    /// A link of no higher rank than a remainder that should be zero. `None` if the remainder or a guess is not.
    fn link(&mut self, mut p: Multivariate) -> Option<Link> {
        while self.may_vanish(&p) {
            p = p.stripped(self.tester.tower.variables()).1.primitive();
            if let Some(mut factors) = cheap_factors(&p) {
                factors.retain(|(factor, _)| self.may_vanish(factor));
                self.has_guessed |= factors.len() > 1;
                p = factors
                    .into_iter()
                    .map(|(factor, _)| factor)
                    .min_by_key(|factor| (factor.width(), factor.len()))?;
            }
            let initial = p.initial();
            let separant = p.derivative(p.width() - 1);
            p = match [self.probe.order(&initial), self.probe.order(&separant)] {
                [Some(initial_order), Some(separant_order)] => {
                    return Some(Link { polynomial: p, initial_order, separant_order });
                }
                [None, _] => initial,
                [_, None] => separant,
            };
            self.has_guessed = true;
        }
        None
    }

    /// Whether the chain vanishes so far that Newton's method gives it a root at which no initial vanishes. If the
    /// Jacobian has the order s, a root modulo t^n with n > 2s lifts to a true one, which it equals modulo t^(n - s).
    fn has_root(&mut self) -> bool {
        let jacobian: usize = self.chain.values().map(|link| link.separant_order).sum();
        let initials = self.chain.values().map(|link| link.initial_order).max().unwrap_or(0);
        let tower = &mut self.tester.tower;
        self.chain.values().all(|link| {
            let node = tower.node_of(&link.polynomial);
            expand(&tower.program, node, 2 * jacobian + initials + 1).is_empty()
        })
    }
}
