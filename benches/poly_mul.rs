//! Polynomial products in each field with each instruction set, and the crossovers between the methods.
//!
//!     cargo bench --features internals --bench poly_mul [-- FILTER]

use std::hint::black_box;
use std::ops::Range;
use std::time::Duration;

use contact::internals::*;
use contact::{Control, Kernel};
use criterion::{Criterion, criterion_group, criterion_main};

const KERNELS: [Kernel; 3] = [Kernel::Portable, Kernel::Avx2, Kernel::Auto];
const WORD_PRIMES: [u64; 3] = [1009, (1 << 31) - 1, (1 << 62) - 57];

fn factors<F: Field>(field: &F, len: usize) -> [Vec<F::Elem>; 2] {
    let mut rng = fastrand::Rng::with_seed(1);
    [(); 2].map(|()| (0..len).map(|_| field.random(&mut rng)).collect())
}

fn whole(len: usize) -> [Range<usize>; 1] {
    [0..2 * len - 1; 1]
}

/// Times `multiply`, which appends to an empty vector, with an instruction set.
fn time<T>(c: &mut Criterion, name: &str, kernel: Kernel, multiply: impl Fn(&mut Vec<T>)) {
    c.bench_function(&format!("{name}/{kernel:?}"), |bencher| {
        let mut control = Control::new();
        let mut out = Vec::new();
        control.set_kernel(kernel);
        let run = || {
            bencher.iter(|| {
                out.clear();
                multiply(black_box(&mut out));
            });
            Ok(())
        };
        control.run(run).expect("no limit is set");
    });
}

fn products_in<F: Field>(c: &mut Criterion, name: &str, field: &F, lens: &[usize]) {
    for &len in lens {
        let [a, b] = factors(field, len);
        for kernel in KERNELS {
            time(c, &format!("product/{name}/{len}"), kernel, |out| field.mul_spans(&a, &b, &whole(len), out));
        }
        let precomputed = field.precompute(&b, len);
        let upper = (len..2 * len - 1).step_by(2).map(|d| d..d + 1).collect::<Vec<_>>();
        time(c, &format!("kept/{name}/{len}"), Kernel::Auto, |out| {
            field.mul_precomputed_spans(&a, &precomputed, &whole(len), out)
        });
        time(c, &format!("spans/{name}/{len}"), Kernel::Auto, |out| {
            field.mul_precomputed_spans(&a, &precomputed, &upper, out)
        });
    }
}

fn big_field() -> General {
    big_prime_field((Natural::ONE << 255) - 19u8).expect("a prime")
}

fn products(c: &mut Criterion) {
    for p in WORD_PRIMES {
        let field = WordField::new(p).expect("a prime");
        products_in(c, &format!("{}-bit", p.ilog2() + 1), &field, &[4, 16, 64, 256, 3000, 1 << 16]);
    }
    products_in(c, "255-bit", &big_field(), &[16, 256, 3000]);
    products_in(c, "Q", &Rationals.general(), &[16, 256, 3000]);
}

fn chosen_and_classical<F: Field>(c: &mut Criterion, name: &str, field: &F) {
    for len in [2, 4, 8, 16, 32] {
        let [a, b] = factors(field, len);
        let name = format!("crossover/{name}/{len}");
        time(c, &format!("{name}/chosen"), Kernel::Auto, |out| field.mul_spans(&a, &b, &whole(len), out));
        time(c, &format!("{name}/classical"), Kernel::Auto, |out| mul_spans_classical(field, &a, &b, &whole(len), out));
    }
}

/// The chosen method should be about as fast as the best. If it is not, the cost constants need new values.
fn crossovers(c: &mut Criterion) {
    for p in WORD_PRIMES {
        let field = WordField::new(p).expect("a prime");
        let products = WordProducts::new(Modulus::new(p));
        for (len, kernel) in [4, 8, 16, 32, 64, 128].into_iter().flat_map(|len| KERNELS.map(|kernel| (len, kernel))) {
            let [a, b] = factors(&field, len);
            let name = format!("crossover/{}-bit/{len}", p.ilog2() + 1);
            time(c, &format!("{name}/chosen"), kernel, |out| products.mul_spans(&a, &b, &whole(len), out));
            for method in [Method::Words, Method::Vectors, Method::Transforms] {
                if products.allows(method, len) {
                    let multiply = |out: &mut _| products.mul_spans_by(method, &a, &b, &whole(len), out);
                    time(c, &format!("{name}/{method:?}"), kernel, multiply);
                }
            }
        }
    }
    chosen_and_classical(c, "255-bit", &big_field());
    chosen_and_classical(c, "Q", &Rationals.general());
}

criterion_group! {
    name = benches;
    config = Criterion::default()
        .sample_size(10)
        .nresamples(2000)
        .warm_up_time(Duration::from_millis(50))
        .measurement_time(Duration::from_millis(200));
    targets = products, crossovers
}
criterion_main!(benches);
