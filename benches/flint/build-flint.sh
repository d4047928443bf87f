#!/bin/sh
# Builds FLINT 3.5 with fft_small for this processor, and GMP and MPFR, from the sources in their -sys crates.
# Needs cargo, a C compiler, make and m4.
set -eu

[ $# -eq 1 ] || { echo "usage: $0 PREFIX" >&2; exit 2; }
mkdir -p "$1"
prefix=$(cd "$1" && pwd)
jobs=$(getconf _NPROCESSORS_ONLN)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

cargo init --quiet --vcs none --name sources
cargo add --quiet flint-sys@=0.9.0 gmp-mpfr-sys@1
cargo vendor --quiet >/dev/null

for source in vendor/gmp-mpfr-sys/gmp-*-c vendor/gmp-mpfr-sys/mpfr-*-c; do
    case $source in */mpfr-*) gmp=--with-gmp=$prefix ;; *) gmp= ;; esac
    (
        cd "$source"
        ./configure --prefix="$prefix" --disable-shared --with-pic --disable-maintainer-mode ${gmp:+"$gmp"}
        make -j"$jobs"
        make install
    )
done

cd vendor/flint-sys/flint-3.5.0
native="${CC:-cc} -O3 -march=native"
./configure --disable-shared --with-gmp="$prefix" --with-mpfr="$prefix" CC="$native" CFLAGS=-fPIC
# With AVX-512, gcc 12 runs out of registers in two files of inline assembly. Only those are built without it.
make -k -j"$jobs" || make -j"$jobs" CC="$native -mno-avx512f"
mkdir -p "$prefix/include/flint"
cp src/*.h "$prefix/include/flint"
cp libflint.a "$prefix/lib"
