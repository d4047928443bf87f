//! Dense random towers and operands.

use contact::{BigRational, Field, Polynomial, Rational64, Series, Slope, Tower};

/// How the slopes of a tower grow.
#[derive(Clone, Copy, Debug)]
pub enum Gaps {
    /// Totally ramified, with the least gaps that allow it.
    Narrow,
    /// The same, with this many more powers of z in each gap.
    Wide(i64),
    /// The same, with half a power of z more in each gap. At the precision 1 every level still carries.
    Half,
    /// No ramification: every gap is 1.
    Whole,
}

/// A tower with levels of one degree, and a relative precision.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    pub height: usize,
    pub step: i64,
    pub gaps: Gaps,
    pub precision: Rational64,
}

/// A tower whose last slope is infinite, and two operands with every term that the precision allows.
pub struct Case {
    pub tower: Tower,
    pub precision: Rational64,
    pub operands: [Series; 2],
}

impl Shape {
    pub fn degree(&self) -> i64 {
        self.step.pow(self.height as u32)
    }

    fn slopes(&self) -> Vec<Rational64> {
        let gap = |level: usize| {
            let least = Rational64::new(1, self.step.pow(level as u32 + 1));
            match self.gaps {
                Gaps::Narrow => least,
                Gaps::Wide(powers) if level > 0 => least + powers,
                Gaps::Half if level > 0 => least + Rational64::new(1, 2),
                Gaps::Wide(_) | Gaps::Half => least,
                Gaps::Whole => 1.into(),
            }
        };
        let next = |slope: &mut Rational64, level| {
            *slope = *slope * self.step + gap(level);
            Some(*slope)
        };
        (0..self.height).scan(0.into(), next).collect()
    }

    /// Random terms for every canonical monomial in the coordinates of `slopes`, from the weight `least` on.
    fn dense_terms(
        &self,
        slopes: &[Rational64],
        least: Rational64,
        rng: &mut fastrand::Rng,
    ) -> Vec<(Vec<i64>, BigRational)> {
        let mut terms = Vec::new();
        for index in 0..self.step.pow(slopes.len() as u32) {
            let exponents: Vec<_> =
                (0..slopes.len()).map(|level| index / self.step.pow(level as u32) % self.step).collect();
            let lowest = least - slopes.iter().zip(&exponents).map(|(slope, &k)| slope * k).sum::<Rational64>();
            for power in lowest.ceil().to_integer()..(lowest + self.precision).ceil().to_integer() {
                terms
                    .push(([&[power], &exponents[..]].concat(), BigRational::from_integer(rng.u32(1..1 << 31).into())));
            }
        }
        terms
    }

    pub fn case(&self, field: &Field) -> Case {
        let mut rng = fastrand::Rng::with_seed(1);
        let slopes = self.slopes();
        let polynomial = |level: usize| {
            let mut terms = self.dense_terms(&slopes[..=level], slopes[level] * self.step, &mut rng);
            terms.push(([vec![0; level + 1], vec![self.step]].concat(), BigRational::from_integer(1.into())));
            Polynomial::from_terms(field, level + 2, terms).unwrap()
        };
        let polynomials: Vec<_> = (0..self.height).map(polynomial).collect();
        let all_slopes: Vec<_> = slopes.iter().copied().map(Slope::Finite).chain([Slope::Infinite]).collect();
        let tower = Tower::new(field, &polynomials, &all_slopes).unwrap();
        let operands = [(); 2].map(|_| {
            let terms = self.dense_terms(&slopes, 0.into(), &mut rng);
            Series::new(&tower, &Polynomial::from_terms(field, self.height + 1, terms).unwrap()).unwrap()
        });
        Case { tower, precision: self.precision, operands }
    }
}
