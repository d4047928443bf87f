//! The fields and the shapes of the sweep. A shape has the same terms over every field, with other coefficients.

use fastrand::Rng;

/// A field, with a way to write one of its units.
pub struct Coefficients {
    pub label: &'static str,
    pub field: &'static str,
    pub is_finite: bool,
    unit: fn(&mut Rng) -> String,
}

fn small(rng: &mut Rng) -> String {
    (rng.i32(1..10) * if rng.bool() { 1 } else { -1 }).to_string()
}

fn digits(rng: &mut Rng, count: usize) -> String {
    (0..count).map(|_| char::from(b'1' + rng.u8(..9))).collect()
}

fn power_of_generator(rng: &mut Rng) -> String {
    format!("a^{}", rng.u16(..))
}

const fn finite(label: &'static str, field: &'static str, unit: fn(&mut Rng) -> String) -> Coefficients {
    Coefficients { label, field, is_finite: true, unit }
}

const fn infinite(label: &'static str, field: &'static str, unit: fn(&mut Rng) -> String) -> Coefficients {
    Coefficients { label, field, is_finite: false, unit }
}

/// The first field that serves a command is the one that the others are compared with.
pub static FIELDS: [Coefficients; 11] = [
    finite("2^61-1", "GF(2305843009213693951)", |rng| digits(rng, 18)),
    finite("65537", "GF(65537)", |rng| digits(rng, 4)),
    finite("GF(2)", "GF(2)", |_| "1".to_owned()),
    finite("GF(4)", "GF(4)", power_of_generator),
    finite("GF(2^16)", "GF(2^16)", power_of_generator),
    finite("GF(3^5)", "GF(3^5)", power_of_generator),
    finite("2^255-19", "GF(57896044618658097711785492504343953926634992332820282019728792003956564819949)", |rng| {
        digits(rng, 76)
    }),
    infinite("Q", "Q", small),
    infinite("Q(i)", "Q[a]/(a^2 + 1)", |rng| format!("{} + {}*a", small(rng), small(rng))),
    infinite("cubic", "Q[a]/(a^3 - a - 1)", |rng| format!("{} + {}*a + {}*a^2", small(rng), small(rng), small(rng))),
    infinite("Q-100", "Q", |rng| digits(rng, 100)),
];

/// Writes the polynomials of one curve.
pub struct Writer<'a> {
    coefficients: &'a Coefficients,
    /// One generator picks the terms, and the other their coefficients.
    of_terms: Rng,
    of_units: Rng,
}

/// A kind of curve through the origin, for each total degree.
pub struct Shape {
    pub name: &'static str,
    write: fn(&mut Writer, usize) -> String,
}

impl Writer<'_> {
    fn unit(&mut self) -> String {
        format!("({})", (self.coefficients.unit)(&mut self.of_units))
    }

    /// x, y^`height` and three in four of the other terms whose exponents `has_term` takes, without the constant.
    fn terms(&mut self, height: usize, has_term: impl Fn(usize, usize) -> bool) -> String {
        let mut text = format!("(y^{height} + x");
        for j in 0..height {
            for i in (0..).take_while(|&i| has_term(i, j)).filter(|&i| j > 0 || i > 1) {
                if self.of_terms.u8(..4) > 0 {
                    text += &format!(" + {}*x^{i}*y^{j}", self.unit());
                }
            }
        }
        text + ")"
    }

    fn dense(&mut self, degree: usize) -> String {
        self.terms(degree, |i, j| i + j <= degree)
    }
}

fn sparse(writer: &mut Writer, degree: usize) -> String {
    let [a, b, c] = [(); 3].map(|()| writer.unit());
    format!("y^{degree} + {a}*x^{} + {b}*x^3*y^{} + {c}*x*y^2 + x^5", degree - 1, degree / 2)
}

/// It has a node wherever two curves of about half the degree meet.
fn nodal(writer: &mut Writer, degree: usize) -> String {
    let a = writer.dense(degree / 2);
    let b = writer.dense(degree / 2 - 1);
    format!("{a}^2 + {}*{a}*{b} + (x + {}*y + 1)*{b}^2", writer.unit(), writer.unit())
}

/// Its branches at the origin follow one cusp closely.
fn tangent(writer: &mut Writer, degree: usize) -> String {
    let cusp = format!("(y^2 - {}*x^3)", writer.unit());
    let branch = |index: usize| format!("({cusp}^2 - {}*x^{}*y^{})", writer.unit(), 5 - index % 2, 1 + index % 2);
    let branches: Vec<_> = (0..degree / 6).map(branch).collect();
    format!("{} + x^{}*y^{}", branches.join("*"), degree / 6, degree - degree / 6)
}

/// Its leading coefficient is a square, which the next one shares a factor with.
fn non_monic(writer: &mut Writer, degree: usize) -> String {
    let height = degree / 2;
    let root: String = (0..degree / 4).map(|i| format!(" + {}*x^{i}", writer.unit())).collect();
    let root = format!("(x^{}{root})", degree / 4);
    format!("{root}^2*y^{height} + {root}*y^{} + {}", height - 1, writer.terms(height - 2, |i, _| i <= height))
}

/// Its ramification at the origin and at infinity is wild in the characteristics 2 and 3.
fn wild(writer: &mut Writer, degree: usize) -> String {
    let [a, b, c] = [(); 3].map(|()| writer.unit());
    format!("(y^6 + {a}*x^2*y^2 + {b}*x)^{} + {c}*x^{}*y + x^{}", degree / 6, degree / 2, degree - 1)
}

fn repeated(writer: &mut Writer, degree: usize) -> String {
    format!("{}^2*{}", writer.dense(degree / 3), writer.dense(degree / 3))
}

/// It splits over a quadratic extension, or over some finite fields already.
fn larger_constants(writer: &mut Writer, degree: usize) -> String {
    let a = writer.dense(degree / 2);
    let b = writer.dense(degree / 2 - 1);
    format!("{a}^2 + {a}*{b} + 5*{}*{b}^2", writer.unit())
}

pub static SHAPES: [Shape; 8] = [
    Shape { name: "dense", write: |writer, degree| writer.dense(degree) },
    Shape { name: "sparse", write: sparse },
    Shape { name: "nodal", write: nodal },
    Shape { name: "tangent", write: tangent },
    Shape { name: "non-monic", write: non_monic },
    Shape { name: "wild", write: wild },
    Shape { name: "repeated", write: repeated },
    Shape { name: "constants", write: larger_constants },
];

impl Shape {
    /// The text of the curve of a degree, which is a multiple of 6.
    pub fn text(&self, coefficients: &Coefficients, degree: usize) -> String {
        (self.write)(&mut Writer { coefficients, of_terms: Rng::with_seed(1), of_units: Rng::with_seed(2) }, degree)
    }
}
