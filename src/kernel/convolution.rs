//! A range of degrees of a product over Z, as residues modulo the primes.
//!
//! Modulo `x^s - 1`, a product of `t` coefficients keeps those of degree `t - s` to `s - 1`. So a range that leaves out
//! the low degrees may need a shorter transform than the whole product. And a long factor times a short one, of length
//! `m`, is a row of such windows, `s - m + 1` degrees each, which all use one transform of the short factor.

use std::ops::Range;

use super::crt::{Digits, Residues};
use super::lanes::{Lanes, Path, dispatch};
use super::primes::PRIMES;
use super::scratch::{Local, Scratch};
use super::spans::{BATCH, Request, float};
use super::transform::Action;
use super::truncated::{Shape, Words, apply};

/// The width of the vectors that are assumed in the costs that other modules see. Those modules choose their methods by
/// the costs, and the work of a call must not depend on the processor.
pub const NOMINAL_WIDTH: usize = 8;

/// Products that need at most this many doubles allocate nothing.
const LOCAL_ROOM: usize = 1536;
/// Windows shorter than this lose more in calls than they gain in layers.
const SHORTEST_WINDOW: usize = 256;

/// The transforms of a factor.
pub struct Spectrum {
    path: Path,
    primes: usize,
    /// The length of the factor.
    len: usize,
    shape: Shape,
    values: Scratch,
}

/// The shortest transform that gives the degrees in `hull` of a product of `len` coefficients.
#[inline]
fn shape_for(width: usize, len: usize, hull: &Range<usize>) -> Shape {
    let whole = Shape::covering(width, len);
    let unaliased = hull.end.max(len - hull.start);
    if unaliased <= whole.size() / 2 { Shape::cyclic(width, unaliased) } else { whole }
}

/// The nanoseconds of one transform modulo one prime, with its share of the conversions.
#[inline]
pub fn transform_cost(width: usize, shape: Shape) -> f64 {
    let (per_layer, per_call) = match width {
        8 => (0.075, 45.0),
        4 => (0.14, 35.0),
        _ => (1.0, 40.0),
    };
    let layers = shape.size().ilog2() + if shape.points() < shape.size() { 4 } else { 2 };
    per_call + per_layer * float(shape.points()) * f64::from(layers)
}

/// The transform for a factor of length `m` times one of length `n`, and the nanoseconds of the product for each prime.
#[inline]
pub fn plan(width: usize, n: usize, m: usize, hull: &Range<usize>, precomputed: bool) -> (Shape, f64) {
    let single = shape_for(width, n + m - 1, hull);
    let own = if precomputed { 0 } else { 1 };
    let mut best = (single, float(2 + own) * transform_cost(width, single));
    let mut size = (2 * m).max(SHORTEST_WINDOW).next_power_of_two();
    for _ in 0..3 {
        if size >= single.points() {
            break;
        }
        let shape = Shape::cyclic(width, size);
        let windows = (hull.len() + m - 1).div_ceil(size - m + 1);
        let cost = float(2 * windows + own) * transform_cost(width, shape);
        if cost < best.1 {
            best = (shape, cost);
        }
        size *= 2;
    }
    best
}

/// The units of work of a product by transforms, whose factors have `len` coefficients together.
#[inline]
pub fn transform_work(primes: usize, len: usize) -> usize {
    len.saturating_mul(primes * (len | 1).ilog2() as usize) / 4
}

/// Room for `rows` transforms. Each may use the place of the next while it is computed.
fn room_for(rows: usize, shape: Shape) -> usize {
    (rows - 1).saturating_mul(shape.points()).saturating_add(shape.size())
}

impl Spectrum {
    /// Prepares `b` for products with at most `other_len` coefficients.
    pub fn new(path: Path, primes: usize, b: Words, other_len: usize) -> Self {
        let len = b.words.len();
        Self::with_shape(path, primes, b, plan(path.width(), other_len, len, &(0..other_len + len - 1), true).0)
    }

    /// The transforms of `b` in a shape that was made for the path.
    pub fn with_shape(path: Path, primes: usize, b: Words, shape: Shape) -> Self {
        let mut values = Scratch::new(room_for(primes, shape));
        let data = values.as_mut_ptr();
        for (i, prime) in PRIMES[..primes].iter().enumerate() {
            // SAFETY: each row is followed by room for a whole transform.
            unsafe { apply(path, prime, b, data.add(i * shape.points()), shape, Action::Precompute) };
        }
        Self { path, primes, len: b.words.len(), shape, values }
    }

    /// The transforms of a sum of products with `len` coefficients. There is a pair, and all have one shape, which covers
    /// that length.
    pub fn sum_of_products(pairs: &[[&Self; 2]], len: usize) -> Self {
        /// Each product is below 0.6 q, so a sum of so many stays below 2^52.
        const BETWEEN_REDUCTIONS: usize = 8;
        let Self { path, primes, shape, .. } = *pairs[0][0];
        assert!(
            pairs.iter().flatten().all(|factor| (factor.path, factor.primes, factor.shape) == (path, primes, shape))
        );
        let mut values = Scratch::new(room_for(primes, shape));
        let sums = values.as_mut_ptr();
        for (row, prime) in PRIMES[..primes].iter().enumerate() {
            for (index, group) in pairs.chunks(BETWEEN_REDUCTIONS).enumerate() {
                crate::control::pulse(group.len() * shape.points() / 4);
                dispatch!(path, |lanes| {
                    let ring = lanes.ring(prime);
                    for at in (row * shape.points()..(row + 1) * shape.points()).step_by(path.width()) {
                        // SAFETY: each spectrum has these points, a multiple of the width, for each prime. The first group
                        // sets the sums that the others read.
                        unsafe {
                            let mut sum = if index == 0 { lanes.splat(0.0) } else { lanes.load(sums.add(at)) };
                            for [a, b] in group {
                                let value_of_a = lanes.load(a.values.as_ptr().add(at));
                                let value_of_b = lanes.load(b.values.as_ptr().add(at));
                                sum = lanes.add(sum, lanes.mul_mod(value_of_a, value_of_b, ring));
                            }
                            lanes.store(sums.add(at), lanes.reduce(sum, ring));
                        }
                    }
                });
            }
        }
        Self { path, primes, len, shape, values }
    }

    pub fn path(&self) -> Path {
        self.path
    }

    pub fn primes(&self) -> usize {
        self.primes
    }
}

/// The second factor of a product.
#[derive(Clone, Copy)]
enum Factor<'a> {
    Same,
    Words(Words<'a>),
    Precomputed(&'a Spectrum),
}

/// A product whose windows are computed as their degrees are asked for, in ascending order.
pub struct Convolution<'a> {
    path: Path,
    primes: usize,
    a: Words<'a>,
    b: Factor<'a>,
    /// The degree in the product of the first coefficient of `a` times the first of `b`.
    shift: usize,
    /// Past the greatest degree that will be asked for.
    end: usize,
    /// The longest transform, for which there is room.
    longest: Shape,
    room: *mut f64,
    window: Window,
    digits: &'a mut Digits,
}

/// Residues that start at the degree `origin`, are set up to a multiple of the width, and are right in `degrees`.
struct Window {
    residues: Residues,
    origin: usize,
    degrees: Range<usize>,
}

impl Convolution<'_> {
    /// Lends `consume` the product `a b`, for the degrees in the hull of `request`.
    pub fn of(
        path: Path,
        primes: usize,
        a: Words,
        b: Words,
        request: &Request,
        consume: impl FnOnce(&mut Convolution),
    ) {
        let (long, short) = if a.words.len() >= b.words.len() { (a, b) } else { (b, a) };
        let n = long.words.len();
        let m = short.words.len();
        let of_long = request.reaching(n, m);
        let of_short = request.reaching(m, n);
        let shift = of_long.start + of_short.start;
        let a = Words { words: &long.words[of_long], ..long };
        let b = Words { words: &short.words[of_short], ..short };
        let n = a.words.len();
        let m = b.words.len();
        let hull = request.hull.start - shift..request.hull.end - shift;
        let shape = plan(path.width(), n, m, &hull, false).0;
        let spectrum = &mut None;
        let b = if shape != shape_for(path.width(), n + m - 1, &hull) {
            Factor::Precomputed(spectrum.insert(Spectrum::with_shape(path, primes, b, shape)))
        } else if std::ptr::eq(a.words, b.words) {
            Factor::Same
        } else {
            Factor::Words(b)
        };
        Self::lend(path, primes, a, b, shift..request.hull.end, shape, consume);
    }

    /// The product with a precomputed factor, and at most as many primes as it has. `a` fits the length that it was
    /// precomputed for.
    pub fn of_precomputed(
        primes: usize,
        a: Words,
        b: &Spectrum,
        request: &Request,
        consume: impl FnOnce(&mut Convolution),
    ) {
        assert!(primes <= b.primes);
        Self::lend(b.path, primes, a, Factor::Precomputed(b), 0..request.hull.end, b.shape, consume);
    }

    #[inline(always)]
    fn lend(
        path: Path,
        primes: usize,
        a: Words,
        b: Factor,
        degrees: Range<usize>,
        longest: Shape,
        consume: impl FnOnce(&mut Convolution),
    ) {
        let len =
            room_for(primes, longest).saturating_add(if matches!(b, Factor::Words(_)) { longest.size() } else { 0 });
        let mut local = Local::<f64, LOCAL_ROOM>::new();
        let mut heap = None;
        let room =
            if len <= LOCAL_ROOM { local.as_mut_ptr() } else { heap.insert(Scratch::recycled(len)).as_mut_ptr() };
        let window = Window { residues: Residues { data: room, stride: 0, depth: 0 }, origin: 0, degrees: 0..0 };
        let digits = &mut Digits::new(path, primes);
        consume(&mut Convolution {
            path,
            primes,
            a,
            b,
            shift: degrees.start,
            end: degrees.end,
            longest,
            room,
            window,
            digits,
        });
        if let Some(heap) = heap {
            heap.recycle();
        }
    }

    /// Computes a batch that starts with the vector of the first degree asked for, and returns its degrees.
    #[inline]
    pub fn batch(&mut self, asked: Range<usize>) -> Range<usize> {
        if !self.window.degrees.contains(&asked.start) {
            self.advance(asked.start);
        }
        let Window { residues, origin, ref degrees } = self.window;
        let first = (asked.start - origin) & !(self.path.width() - 1);
        let len = (asked.end.clamp(asked.start + 1, degrees.end) - origin - first).min(BATCH);
        // SAFETY: the window's rows are set up to a multiple of the width, and the batch starts at one.
        unsafe { self.digits.fill(Residues { data: residues.data.add(first), ..residues }, len) };
        crate::control::pulse(self.primes * len / 2);
        origin + first..origin + first + len
    }

    /// The coefficients of the last batch.
    #[inline]
    pub fn digits(&self) -> &Digits {
        self.digits
    }

    fn advance(&mut self, degree: usize) {
        assert!((self.shift..self.end).contains(&degree));
        let Self { path, primes, b, longest, room, .. } = *self;
        let m = match b {
            Factor::Same => self.a.words.len(),
            Factor::Words(b) => b.words.len(),
            Factor::Precomputed(b) => b.len,
        };
        let skipped = if matches!(b, Factor::Precomputed(_)) { (degree - self.shift + 1).saturating_sub(m) } else { 0 };
        let origin = self.shift + skipped;
        let mut hull = degree - origin..self.end - origin;
        let mut a = self.a;
        a.words = &a.words[skipped..a.words.len().min(self.end - self.shift)];
        let mut shape = shape_for(path.width(), a.words.len() + m - 1, &hull);
        if shape.points() > longest.points() {
            assert!(matches!(b, Factor::Precomputed(_)) && longest.points() == longest.size() && longest.size() >= m);
            shape = longest;
            let unaliased = shape.size() + hull.start + 1 - m;
            hull.end = hull.end.min(if unaliased < a.words.len() { unaliased } else { shape.size() });
            a.words = &a.words[..unaliased.min(a.words.len())];
        }
        for (i, prime) in PRIMES[..primes].iter().enumerate() {
            // SAFETY: the shape is at most the longest, so each row is followed by room for a whole transform.
            // A second factor has its own room after these, or is precomputed with at least as many points and primes.
            unsafe {
                let action = match b {
                    Factor::Same => Action::Square,
                    Factor::Precomputed(b) if a.words == [1] => {
                        Action::Invert(b.values.as_ptr().add(i * longest.points()))
                    }
                    Factor::Precomputed(b) => Action::Times(b.values.as_ptr().add(i * longest.points())),
                    Factor::Words(b) => {
                        let values = room.add(room_for(primes, longest));
                        apply(path, prime, b, values, shape, Action::Precompute);
                        Action::Times(values)
                    }
                };
                apply(path, prime, a, room.add(i * shape.points()), shape, action);
            }
        }
        assert!(hull.end <= shape.points());
        let residues = Residues { data: room, stride: shape.points(), depth: shape.size().ilog2() as usize };
        self.window = Window { residues, origin, degrees: degree..origin + hull.end };
    }
}
