//! The four primes of the transforms, and their tables, all computed by the compiler.
//!
//! Each prime `q` is just below 2^49 and is 1 modulo 2^32. Let `w[2^k]` be a root of unity of order `2^(k+2)` whose
//! square is `w[2^(k-1)]`, and let `w[j]` be the product of these over the bits of `j`. Then `w[2j]^2 = w[j]` and
//! `w[2j+1]^2 = -w[j]`, so the block `j` of any layer, a remainder modulo `x^2h - w[j]^2`, splits into the blocks `2j`
//! and `2j+1`, the remainders modulo `x^h - w[j]` and `x^h + w[j]`. Since `w[i+j] = w[i] w[j]` when `i` and `j` share
//! no bit, short tables serve every length. All entries are balanced: at most `q/2` in size.

pub const MAX_PRIMES: usize = 4;
/// The longest transform has `2^MAX_DEPTH` points.
pub const MAX_DEPTH: u32 = 32;
/// The length of a row of twiddles.
pub const ROW: usize = 256;

pub const MODULI: [u64; MAX_PRIMES] = [0x1fffe00000001, 0x1fffc00000001, 0x1ffe700000001, 0x1ffe100000001];

pub static PRIMES: [Prime; MAX_PRIMES] = [Prime::new(0), Prime::new(1), Prime::new(2), Prime::new(3)];

/// For the block `j`, the twiddles of three layers: `w[j]`, `w[2j]`, `w[2j+1]`, then `w[4j]` to `w[4j+3]`.
#[repr(align(64))]
pub struct Rows(pub [[f64; ROW]; 7]);

/// The numbers `w[j]`, or their inverses.
pub struct Twiddles {
    pub rows: Rows,
    /// `upper[k][j]` is `w[j ROW^(k+1)]`.
    pub upper: [[f64; ROW]; 3],
}

/// A prime `q_i`. Below, `Q_i` is the product of the primes before it.
pub struct Prime {
    pub value: f64,
    #[cfg_attr(
        not(any(target_arch = "x86_64", target_arch = "aarch64")),
        expect(dead_code, reason = "only vector lanes read it")
    )]
    pub reciprocal: f64,
    /// `floor(2^110 / q)`.
    pub fixed_reciprocal: i64,
    /// `Q_j / Q_i` for `j < i`.
    pub garner: [f64; MAX_PRIMES],
    /// `1 / (2^k Q_i)`.
    pub scales: [f64; MAX_DEPTH as usize + 1],
    pub forward: Twiddles,
    pub inverse: Twiddles,
}

/// The largest size of an integer that `count` primes determine, less a margin for rounding.
pub const fn capacity(count: usize) -> f64 {
    if count == 0 { 0.499 } else { capacity(count - 1) * MODULI[count - 1] as f64 }
}

/// The fewest primes that determine a sum of `terms` products of numbers of size at most `height`.
#[inline]
pub fn primes_needed(terms: usize, height: f64) -> usize {
    const CAPACITIES: [f64; 3] = [capacity(1), capacity(2), capacity(3)];
    // Four are always enough: 2^64 products of two words stay below 2^194.
    let bound = terms as f64 * height * height;
    1 + CAPACITIES.iter().filter(|&&capacity| bound > capacity).count()
}

const fn mul(a: u64, b: u64, q: u64) -> u64 {
    (a as u128 * b as u128 % q as u128) as u64
}

const fn pow(base: u64, exponent: u64, q: u64) -> u64 {
    if exponent == 0 {
        return 1;
    }
    let even = pow(mul(base, base, q), exponent / 2, q);
    if exponent % 2 == 1 { mul(even, base, q) } else { even }
}

const fn balanced(a: u64, q: u64) -> f64 {
    if a > q / 2 { -((q - a) as f64) } else { a as f64 }
}

/// `Q_i` modulo `q`.
pub const fn product_before(i: usize, q: u64) -> u64 {
    if i == 0 { 1 } else { mul(product_before(i - 1, q), MODULI[i - 1], q) }
}

impl Prime {
    const fn new(i: usize) -> Self {
        let q = MODULI[i];
        let mut non_square = 2;
        while pow(non_square, q / 2, q) == 1 {
            non_square += 1;
        }
        let root = pow(non_square, q >> MAX_DEPTH, q);

        let mut scale = pow(product_before(i, q), q - 2, q);
        let mut garner = [0.0; MAX_PRIMES];
        let mut j = 0;
        while j < i {
            garner[j] = balanced(mul(product_before(j, q), scale, q), q);
            j += 1;
        }
        let mut scales = [0.0; MAX_DEPTH as usize + 1];
        let mut k = 0;
        while k < scales.len() {
            scales[k] = balanced(scale, q);
            scale = mul(scale, q.div_ceil(2), q);
            k += 1;
        }
        Self {
            value: q as f64,
            reciprocal: 1.0 / q as f64,
            fixed_reciprocal: ((1 << 110) / q as u128) as i64,
            garner,
            scales,
            forward: Twiddles::new(root, q),
            inverse: Twiddles::new(pow(root, q - 2, q), q),
        }
    }
}

impl Twiddles {
    /// `root` has order `2^MAX_DEPTH`.
    const fn new(root: u64, q: u64) -> Self {
        let mut of_bit = [root; MAX_DEPTH as usize];
        let mut bit = MAX_DEPTH as usize - 2;
        while bit > 0 {
            of_bit[bit - 1] = mul(of_bit[bit], of_bit[bit], q);
            bit -= 1;
        }
        let rows = Rows([
            row(&of_bit, 0, 1, q),
            row(&of_bit, 1, 1, q),
            row(&of_bit, 1, of_bit[0], q),
            row(&of_bit, 2, 1, q),
            row(&of_bit, 2, of_bit[0], q),
            row(&of_bit, 2, of_bit[1], q),
            row(&of_bit, 2, mul(of_bit[0], of_bit[1], q), q),
        ]);
        Self { rows, upper: [row(&of_bit, 8, 1, q), row(&of_bit, 16, 1, q), row(&of_bit, 24, 1, q)] }
    }
}

/// The numbers `first w[j << shift]`.
const fn row(of_bit: &[u64], shift: usize, first: u64, q: u64) -> [f64; ROW] {
    let mut residues = [first; ROW];
    let mut row = [balanced(first, q); ROW];
    let mut j = 1;
    while j < ROW {
        residues[j] = mul(residues[j & (j - 1)], of_bit[shift + j.trailing_zeros() as usize], q);
        row[j] = balanced(residues[j], q);
        j += 1;
    }
    row
}
