//! Links the static FLINT under `FLINT_PREFIX`, if it is a fair peer.

fn main() {
    println!("cargo::rerun-if-env-changed=FLINT_PREFIX");
    let Ok(prefix) = std::env::var("FLINT_PREFIX") else {
        return println!("cargo::error=set FLINT_PREFIX to the absolute path of a FLINT made by build-flint.sh");
    };
    let header = format!("{prefix}/include/flint/flint-config.h");
    println!("cargo::rerun-if-changed={header}");
    match std::fs::read_to_string(&header) {
        Err(error) => return println!("cargo::error=cannot read {header}: {error}"),
        Ok(text) if !text.lines().any(|line| line.starts_with("#define FLINT_HAVE_FFT_SMALL")) => {
            return println!("cargo::error=the FLINT in {prefix} lacks fft_small, so it is not a fair peer");
        }
        Ok(_) => println!("cargo::rustc-link-search=native={prefix}/lib"),
    }
    for library in ["flint", "mpfr", "gmp"] {
        println!("cargo::rustc-link-lib={library}");
    }
}
