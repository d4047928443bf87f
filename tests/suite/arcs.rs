//! Truncated Laurent series in t modulo a prime, and the value of an expression at them. Nothing here uses the library.

use std::collections::HashMap;
use std::sync::{LazyLock, Mutex};

/// It is 1 modulo 120, and -1, 2 and 3 are twelfth powers.
pub const P: u64 = 1_016_881;

/// The precision of what is exact.
const EXACT: i64 = 1 << 40;

/// The most terms that are kept.
const LEN: i64 = 72;

pub fn power(base: u64, exponent: u64) -> u64 {
    (0..u64::BITS - exponent.leading_zeros())
        .rev()
        .fold(1, |x, bit| x * x % P * [1, base][(exponent >> bit & 1) as usize] % P)
}

fn residue(above: i64, below: i64) -> u64 {
    above.rem_euclid(P as i64) as u64 * power(below.rem_euclid(P as i64) as u64, P - 2) % P
}

/// The powers of a primitive root, and the logarithm of each residue.
static TABLES: LazyLock<[Vec<u32>; 2]> = LazyLock::new(|| {
    let cycle =
        |g: u64| std::iter::successors(Some(1), move |&x| Some((u64::from(x) * g % P) as u32).filter(|&x| x != 1));
    let powers: Vec<u32> = (2..).map(|g| cycle(g).collect::<Vec<_>>()).find(|all| all.len() as u64 == P - 1).unwrap();
    let mut logarithms = vec![0; P as usize];
    powers.iter().zip(0..).for_each(|(&x, log)| logarithms[x as usize] = log);
    [powers, logarithms]
});

/// t^v (c_0 + c_1 t + ...) + O(t^precision), where c_0 is not zero. Without terms, v is the precision.
#[derive(Clone, Debug)]
pub struct Arc {
    pub v: i64,
    pub terms: Vec<u64>,
    precision: i64,
}

pub type Point = HashMap<String, Arc>;

impl Arc {
    pub fn new(v: i64, mut terms: Vec<u64>, precision: i64) -> Self {
        let mut precision = if precision > EXACT / 2 { EXACT } else { precision };
        terms.truncate((precision - v).max(0) as usize);
        let zeros = terms.iter().take_while(|&&c| c == 0).count();
        terms.drain(..zeros);
        let v = if terms.is_empty() { precision } else { v + zeros as i64 };
        if terms.len() as i64 > LEN {
            terms.truncate(LEN as usize);
            precision = v + LEN;
        }
        Self { v, terms, precision }
    }

    pub fn exact(v: i64, terms: &[u64]) -> Self {
        Self::new(v, terms.to_vec(), EXACT)
    }

    fn number(above: i64, below: i64) -> Self {
        Self::exact(0, &[residue(above, below)])
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    fn at(&self, exponent: i64) -> u64 {
        usize::try_from(exponent - self.v).ok().and_then(|index| self.terms.get(index).copied()).unwrap_or(0)
    }

    pub fn add(&self, other: &Self) -> Self {
        let v = self.v.min(other.v);
        let ends = [self, other].map(|arc| if arc.is_zero() { v } else { arc.v + arc.terms.len() as i64 });
        let end = ends[0].max(ends[1]);
        let precision = self.precision.min(other.precision).min(if end > v + 4 * LEN { v + 4 * LEN } else { EXACT });
        Self::new(v, (v..end.min(precision)).map(|at| (self.at(at) + other.at(at)) % P).collect(), precision)
    }

    pub fn sub(&self, other: &Self) -> Self {
        self.add(&other.mul(&Self::exact(0, &[P - 1])))
    }

    pub fn mul(&self, other: &Self) -> Self {
        let mut terms = vec![0; (self.terms.len() + other.terms.len()).saturating_sub(1)];
        for (i, a) in self.terms.iter().enumerate() {
            terms[i..].iter_mut().zip(&other.terms).for_each(|(sum, b)| *sum += a * b);
        }
        terms.iter_mut().for_each(|sum| *sum %= P);
        Self::new(self.v + other.v, terms, (self.v + other.precision).min(other.v + self.precision))
    }

    /// The sum of coefficient(n) times the n-th power, of an infinitesimal arc.
    fn summed(&self, mut coefficient: impl FnMut(i64) -> u64) -> Option<Self> {
        if self.v <= 0 {
            return None;
        }
        let count = LEN / self.v + 2;
        let coefficients: Vec<_> = (0..count).map(&mut coefficient).collect();
        let rest = Self::new(0, Vec::new(), 0);
        Some(coefficients.iter().rev().fold(rest, |sum, &c| sum.mul(self).add(&Self::exact(0, &[c]))))
    }

    /// A power of the arc over its first term.
    fn unit_power(&self, above: i64, below: i64) -> Option<Self> {
        let unit = self.mul(&Self::exact(-self.v, &[power(*self.terms.first()?, P - 2)]));
        let mut binomial = 1;
        let next = |n: i64| {
            let own = binomial;
            binomial = own * residue(above - n * below, (n + 1) * below) % P;
            own
        };
        unit.sub(&Self::number(1, 1)).summed(next)
    }

    pub fn pow(&self, exponent: i64) -> Option<Self> {
        if exponent >= 0 {
            return Some((0..exponent).fold(Self::number(1, 1), |product, _| product.mul(self)));
        }
        self.unit_power(-1, 1)?.mul(&Self::exact(-self.v, &[power(self.terms[0], P - 2)])).pow(-exponent)
    }

    /// With t^k in the place of t.
    pub fn stretched(&self, k: i64) -> Self {
        let spread = (0..k * self.terms.len() as i64).map(|at| if at % k == 0 { self.at(self.v + at / k) } else { 0 });
        Self::new(k * self.v, spread.collect(), k * self.precision)
    }

    /// All k-th roots with multiplicity, if the field has them. k divides the valuation.
    pub fn roots(&self, k: i64) -> Option<Vec<Self>> {
        let Some(&first) = self.terms.first() else { return Some(vec![Self::exact(0, &[]); k as usize]) };
        let [powers, logarithms] = &*TABLES;
        let order = P as i64 - 1;
        let log = Some(i64::from(logarithms[first as usize])).filter(|log| log % k == 0 && order % k == 0)?;
        let unit = self.unit_power(1, k)?;
        Some(
            (0..k)
                .map(|j| unit.mul(&Self::exact(self.v / k, &[powers[((log + j * order) / k) as usize].into()])))
                .collect(),
        )
    }

    fn apply(&self, function: &str) -> Option<Self> {
        let inverse_factorial = |n: i64| residue(1, (1..=n).fold(1, |product, i| product * i % P as i64));
        let wave = |parity: i64| {
            self.summed(|n| inverse_factorial(n) * residue([1, 0, -1, 0][((n + 4 - parity) % 4) as usize], 1) % P)
        };
        match function {
            "exp" => self.summed(inverse_factorial),
            "log" => self.sub(&Self::number(1, 1)).summed(|n| residue(2 * (n % 2) - 1, n)),
            "sqrt" => self.unit_power(1, 2),
            "sin" => wave(1),
            "cos" => wave(0),
            "tan" => Some(wave(1)?.mul(&wave(0)?.pow(-1)?)),
            "sinh" => self.summed(|n| inverse_factorial(n) * (n % 2) as u64),
            "cosh" => self.summed(|n| inverse_factorial(n) * (1 - n % 2) as u64),
            "atan" => self.summed(|n| residue([0, 1, 0, -1][(n % 4) as usize], n)),
            _ => panic!("unknown function {function}"),
        }
    }
}

struct Reader<'a> {
    rest: &'a str,
    point: &'a Point,
    /// The value of each call so far, by its text.
    calls: HashMap<&'a str, Arc>,
}

impl<'a> Reader<'a> {
    fn take(&mut self, sign: char) -> bool {
        self.rest.strip_prefix(sign).map(|rest| self.rest = rest).is_some()
    }

    fn word(&mut self) -> &'a str {
        let word;
        (word, self.rest) = self.rest.split_at(self.rest.find(|c| "+-*/^()".contains(c)).unwrap_or(self.rest.len()));
        word
    }

    fn sum(&mut self) -> Option<Arc> {
        let mut sum = Arc::exact(0, &[]);
        while !self.rest.is_empty() && !self.take(')') {
            self.take('+');
            let mut product = Arc::number(if self.take('-') { -1 } else { 1 }, 1).mul(&self.factor()?);
            while let Some(exponent) =
                [('*', 1), ('/', -1)].into_iter().find_map(|(sign, e)| self.take(sign).then_some(e))
            {
                product = product.mul(&self.factor()?.pow(exponent)?);
            }
            sum = sum.add(&product);
        }
        Some(sum)
    }

    fn factor(&mut self) -> Option<Arc> {
        // A call or a bracket, with its exponent, is read once.
        let Some(text) = self.bracketed() else { return self.power() };
        if let Some(known) = self.calls.get(text) {
            self.rest = &self.rest[text.len()..];
            return Some(known.clone());
        }
        let value = self.power()?;
        self.calls.insert(text, value.clone());
        Some(value)
    }

    /// The text of the next factor, if it has a bracket.
    fn bracketed(&self) -> Option<&'a str> {
        let mut depth = 0;
        let mut ends = |c: char| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth < 0 || depth == 0 && "+-*/".contains(c)
        };
        Some(&self.rest[..self.rest.find(&mut ends).unwrap_or(self.rest.len())]).filter(|text| text.contains('('))
    }

    fn power(&mut self) -> Option<Arc> {
        let word = self.word();
        let base = match self.take('(') {
            true if word.is_empty() => self.sum()?,
            true => self.sum()?.apply(word)?,
            false if self.point.contains_key(word) => self.point[word].clone(),
            false => {
                Arc::exact(0, &[word.chars().fold(0, |n, digit| (10 * n + u64::from(digit.to_digit(10).unwrap())) % P)])
            }
        };
        if !self.take('^') {
            return Some(base);
        } else if !self.take('(') {
            return base.pow(self.word().parse().unwrap());
        }
        let exponent;
        (exponent, self.rest) = self.rest.split_once(')').unwrap();
        match exponent.split_once('/') {
            Some((above, below)) => base.unit_power(above.parse().unwrap(), below.parse().unwrap()),
            None => base.pow(exponent.parse().unwrap()),
        }
    }
}

/// `None` after a division by zero, or outside the domain of a function. A root is that of a unit which starts with 1.
pub fn value(text: &str, point: &Point) -> Option<Arc> {
    Reader { rest: &text.replace(' ', ""), point, calls: HashMap::new() }.sum()
}

/// The zeros other than 0 of a polynomial in a name, whose other names are constants. `None` if it is zero.
pub fn zeros(polynomial: &str, name: &str, point: &Point) -> Option<Vec<u64>> {
    static KNOWN: LazyLock<Mutex<HashMap<Vec<u64>, Vec<u64>>>> = LazyLock::new(Mutex::default);
    let mut point = point.clone();
    point.insert(name.into(), Arc::exact(1, &[1]));
    let mut terms = value(polynomial, &point).filter(|arc| !arc.is_zero())?.terms;
    terms.truncate(terms.iter().rposition(|&c| c != 0)? + 1);
    let search =
        |terms: &Vec<u64>| (1..P).filter(|x| terms.iter().rev().fold(0, |sum, c| (sum * x + c) % P) == 0).collect();
    Some(KNOWN.lock().unwrap().entry(terms).or_insert_with_key(search).clone())
}

/// The point with the infinitesimal solution of some equations in as many names. Each equation in turn is solved for its
/// name by secants, with the later names as functions of it.
pub fn solve(equations: &[String], names: &[String], point: &Point) -> Option<Point> {
    let Some((name, later)) = names.split_first() else { return Some(point.clone()) };
    let with = |root: &Arc| {
        let mut point = point.clone();
        point.insert(name.clone(), root.clone());
        solve(&equations[1..], later, &point)
    };
    with(&secants(|root| value(&equations[0], &with(root)?))?)
}

/// The infinitesimal root of a function.
fn secants(error: impl Fn(&Arc) -> Option<Arc>) -> Option<Arc> {
    let mut old = Arc::exact(0, &[]);
    let mut new = Arc::exact(1, &[P / 3]);
    let mut before = error(&old)?;
    let mut gained = 0;
    let mut step = None;
    loop {
        let now = error(&new)?;
        // Where the precision hides the difference of the errors, the last secant serves.
        step = now.sub(&before).pow(-1).map(|inverse| inverse.mul(&new.sub(&old))).or(step);
        let change = now.mul(step.as_ref()?);
        if change.is_zero() || change.v > LEN {
            return Some(new.sub(&Arc::new(0, Vec::new(), change.v)));
        }
        (change.v > gained).then_some(())?;
        let next = new.sub(&change);
        (old, before, gained, new) = (new, now, change.v, Arc::exact(next.v, &next.terms));
    }
}
