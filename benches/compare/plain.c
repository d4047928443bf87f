// The baseline for towers: a product or a division in the plain coordinates K((z))[x], on FLINT.
//
// Operands go there by halving along the keys and their repeated squares, and results come back by dividing along
// them. Each step works modulo the least power of z that the result allows. The time covers all of that.
//
// Standard input holds integers: p; 1 for a division; the weight of z; the relative precision; the number of
// coordinates, and the degree in x and the weight of each. Then come the defining polynomials, both operands, and the
// results to compare with. Each is a count of terms, and for each term the degree in x of its canonical monomial, the
// exponent of z and the coefficient.
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <flint/flint.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_vec.h>

#ifdef FLINT_HAVE_FFT_SMALL
#define KIND "with fft_small"
#else
#define KIND "without fft_small, which is no fair peer"
#endif

enum { MOST_COORDINATES = 32, MOST_CUTS = 96 };

typedef struct {
    slong degree, exponent;
    ulong coefficient;
} term;

// By ascending degree, and then exponent.
typedef struct {
    term *terms;
    slong count;
} series;

// The coefficient of x^i z^(order + j) is cells[i * span + j].
typedef struct {
    ulong *cells;
    slong length, order, span;
} grid;

// A monic polynomial, with the inverse series of its reversal modulo z^digits.
typedef struct {
    grid monic, inverse;
    slong digits;
} cut;

static nmod_t field;
static slong weight_of_z, coordinates, degrees[MOST_COORDINATES], weights[MOST_COORDINATES];
static cut cuts[MOST_CUTS];
static slong cut_count;

static slong read_number(void)
{
    long number;
    if (scanf("%ld", &number) != 1) exit(2);
    return number;
}

static int compare_terms(const void *first, const void *second)
{
    const term *a = first, *b = second;
    slong difference = a->degree != b->degree ? a->degree - b->degree : a->exponent - b->exponent;
    return (difference > 0) - (difference < 0);
}

static series read_series(void)
{
    slong count = read_number();
    term *terms = flint_malloc((count + 1) * sizeof(term));
    for (term *next = terms; next < terms + count; next++) {
        next->degree = read_number();
        next->exponent = read_number();
        next->coefficient = read_number();
    }
    qsort(terms, count, sizeof(term), compare_terms);
    return (series){terms, count};
}

static slong length_in_x(series a) { return a.terms[a.count - 1].degree + 1; }

static slong monomial_weight(slong degree)
{
    slong sum = 0;
    for (slong level = coordinates; level--; degree %= degrees[level]) sum += degree / degrees[level] * weights[level];
    return sum;
}

// The least weight of a term, or its least exponent of z.
static slong least(series a, int of_exponents)
{
    slong found = WORD_MAX;
    for (const term *t = a.terms; t < a.terms + a.count; t++) {
        slong value = of_exponents ? t->exponent : t->exponent * weight_of_z + monomial_weight(t->degree);
        if (value < found) found = value;
    }
    return found;
}

// The first power of z that weighs at least this much.
static slong power_from(slong weight) { return weight > 0 ? (weight - 1) / weight_of_z + 1 : weight / weight_of_z; }

static grid blank(slong length, slong order, slong end)
{
    slong span = end > order ? end - order : 0;
    return (grid){flint_calloc(length * span + 1, sizeof(ulong)), length, order, span};
}

// The coefficients of x^from to x^to, either way round, modulo z^end and without columns of zeros at either side.
static grid slice(grid a, slong from, slong to, slong end)
{
    slong direction = to < from ? -1 : 1, length = (to - from) * direction + 1;
    slong usable = FLINT_MAX(0, FLINT_MIN(a.span, end - a.order)), left = usable, right = 0;
    for (slong i = FLINT_MAX(FLINT_MIN(from, to), 0); i <= FLINT_MAX(from, to) && i < a.length; i++) {
        const ulong *row = a.cells + i * a.span;
        slong first = 0, past = usable;
        while (first < left && !row[first]) first++;
        while (past > right && !row[past - 1]) past--;
        left = FLINT_MIN(left, first);
        right = FLINT_MAX(right, past);
    }
    grid part = right > left ? blank(length, a.order + left, a.order + right) : blank(length, 0, 0);
    for (slong i = 0, source = from; i < length && part.span; i++, source += direction)
        if (source >= 0 && source < a.length)
            _nmod_vec_set(part.cells + i * part.span, a.cells + source * a.span + left, part.span);
    return part;
}

// The same, and frees a.
static grid narrowed(grid a, slong from, slong to, slong end)
{
    grid part = slice(a, from, to, end);
    flint_free(a.cells);
    return part;
}

// a + x^shift b, or the difference. Frees both.
static grid joined(grid a, grid b, slong shift, int subtracts)
{
    slong order = !a.span ? b.order : !b.span ? a.order : FLINT_MIN(a.order, b.order);
    slong end = FLINT_MAX(a.span ? a.order + a.span : order, b.span ? b.order + b.span : order);
    grid sum = blank(FLINT_MAX(a.length, b.length + shift), order, end);
    for (slong i = 0; i < a.length && a.span; i++)
        _nmod_vec_set(sum.cells + i * sum.span + (a.order - order), a.cells + i * a.span, a.span);
    for (slong i = 0; i < b.length && b.span; i++) {
        ulong *target = sum.cells + (i + shift) * sum.span + (b.order - order);
        if (subtracts) _nmod_vec_sub(target, target, b.cells + i * b.span, b.span, field);
        else _nmod_vec_add(target, target, b.cells + i * b.span, b.span, field);
    }
    flint_free(a.cells);
    flint_free(b.cells);
    return sum;
}

// a b modulo x^length and z^end, by Kronecker substitution.
static grid product(grid a, grid b, slong length, slong end)
{
    slong room = end - a.order - b.order, stride = FLINT_MIN(a.span, room) + FLINT_MIN(b.span, room) - 1;
    if (!a.span || !b.span || room <= 0) return blank(length, 0, 0);
    nmod_poly_t images[2];
    for (int which = 0; which < 2; which++) {
        grid factor = which ? b : a;
        slong rows = FLINT_MIN(factor.length, length);
        nmod_poly_init2(images[which], field.n, rows * stride);
        images[which]->length = rows * stride;
        _nmod_vec_zero(images[which]->coeffs, rows * stride);
        for (slong i = 0; i < rows; i++)
            _nmod_vec_set(images[which]->coeffs + i * stride, factor.cells + i * factor.span, FLINT_MIN(factor.span, room));
        _nmod_poly_normalise(images[which]);
    }
    nmod_poly_mullow(images[0], images[0], images[1], length * stride);
    slong rows = (images[0]->length + stride - 1) / stride;
    nmod_poly_fit_length(images[0], rows * stride);
    _nmod_vec_zero(images[0]->coeffs + images[0]->length, rows * stride - images[0]->length);
    grid result = slice((grid){images[0]->coeffs, rows, a.order + b.order, stride}, 0, length - 1, end);
    nmod_poly_clear(images[0]);
    nmod_poly_clear(images[1]);
    return result;
}

// The inverse modulo x^length and z^end of a series in x that starts with 1, by Newton's iteration.
static grid reciprocal(grid a, slong length, slong end)
{
    if (length == 1) return slice(a, 0, 0, end);
    slong half = (length + 1) / 2;
    grid inverse = reciprocal(a, half, end), excess = narrowed(product(a, inverse, length, end), half, length - 1, end);
    grid correction = product(inverse, excess, length - half, end);
    flint_free(excess.cells);
    return joined(inverse, correction, half, 1);
}

// The quotient of a modulo z^end. The remainder takes the place of a.
static grid quotient(grid *a, cut *by, slong end)
{
    slong degree = by->monic.length - 1, length = a->length - degree, digits = end - a->order;
    if (length <= 0 || !a->span) return blank(1, 0, 0);
    if (length > by->inverse.length || digits > by->digits) {
        // The next dividends of this length need about as many digits, so a few are added.
        slong longest = FLINT_MAX(length, by->inverse.length);
        by->digits = FLINT_MAX(by->digits, digits + 2);
        grid reversal = slice(by->monic, degree, degree + 1 - longest, by->digits);
        flint_free(by->inverse.cells);
        by->inverse = reciprocal(reversal, longest, by->digits);
        flint_free(reversal.cells);
    }
    grid head = slice(*a, a->length - 1, degree, end);
    grid result = narrowed(product(head, by->inverse, length, end), length - 1, 0, end);
    flint_free(head.cells);
    *a = narrowed(joined(narrowed(*a, 0, degree - 1, end), product(result, by->monic, degree, end), 0, 1), 0, degree - 1, end);
    return result;
}

// The last cut whose degree is below a length.
static cut *cut_within(slong length)
{
    slong count = cut_count;
    while (count && cuts[count - 1].monic.length > length) count--;
    return count ? &cuts[count - 1] : NULL;
}

// Terms with the degrees from `base` on, of which there may be `length`, over the monomial of that degree.
static grid flattened(series a, slong base, slong length, slong end)
{
    if (!a.count) return blank(length, 0, 0);
    const cut *by = cut_within(length);
    if (by) {
        slong degree = by->monic.length - 1, below = 0;
        while (below < a.count && a.terms[below].degree - base < degree) below++;
        grid upper = flattened((series){a.terms + below, a.count - below}, base + degree, length - degree, end);
        grid sum = joined(flattened((series){a.terms, below}, base, degree, end), product(upper, by->monic, length, end), 0, 0);
        flint_free(upper.cells);
        return sum;
    }
    slong last = WORD_MIN;
    for (slong i = 0; i < a.count; i++) last = FLINT_MAX(last, a.terms[i].exponent);
    grid plain = blank(length, least(a, 1), FLINT_MIN(last + 1, end));
    for (const term *t = a.terms; t < a.terms + a.count; t++)
        if (t->exponent < end) plain.cells[(t->degree - base) * plain.span + t->exponent - plain.order] = t->coefficient;
    return plain;
}

// Makes the cuts modulo z^end, for polynomials of up to a length.
static void make_cuts(const series *tower, slong length, slong end)
{
    for (slong level = 1; level < coordinates; level++) {
        grid key = flattened(tower[level - 1], 0, degrees[level] + 1, end);
        // The last square served only to make this key, if it has the same degree.
        if (cut_count && cuts[cut_count - 1].monic.length == key.length) flint_free(cuts[--cut_count].monic.cells);
        slong reach = level + 1 < coordinates ? degrees[level + 1] + 1 : length;
        for (cuts[cut_count++] = (cut){.monic = key}; 2 * key.length - 1 <= reach; cuts[cut_count++] = (cut){.monic = key})
            key = product(key, key, 2 * key.length - 1, end);
    }
}

// Appends the terms that weigh less than `bound` of a times the monomial of the degree `base`. Frees a.
static void expand(series *out, grid a, slong base, slong bound)
{
    slong end = power_from(bound - monomial_weight(base));
    cut *by = cut_within(a.length);
    a = narrowed(a, 0, a.length - 1, end);
    if (by && a.span) {
        grid upper = quotient(&a, by, end);
        expand(out, a, base, bound);
        expand(out, upper, base + by->monic.length - 1, bound);
        return;
    }
    out->terms = flint_realloc(out->terms, (out->count + a.length * a.span + 1) * sizeof(term));
    for (slong i = 0; i < a.length; i++) {
        slong span = FLINT_MIN(a.span, power_from(bound - monomial_weight(base + i)) - a.order);
        for (slong j = 0; j < span; j++)
            if (a.cells[i * a.span + j]) out->terms[out->count++] = (term){base + i, a.order + j, a.cells[i * a.span + j]};
    }
    flint_free(a.cells);
}

static void multiply(series *results, const series *tower, series a, series b, slong precision)
{
    slong bound = least(a, 0) + least(b, 0) + precision, length = length_in_x(a) + length_in_x(b) - 1;
    make_cuts(tower, length, power_from(bound) - least(a, 1) - least(b, 1));
    grid first = flattened(a, 0, length_in_x(a), power_from(least(a, 0) + precision));
    grid second = flattened(b, 0, length_in_x(b), power_from(least(b, 0) + precision));
    expand(&results[0], product(first, second, length, power_from(bound)), 0, bound);
}

static void divide(series *results, const series *tower, series a, series b, slong precision)
{
    slong bound = least(a, 0) + precision, end = power_from(bound), digits = end - least(a, 1);
    make_cuts(tower, FLINT_MAX(length_in_x(a), length_in_x(b)), digits);
    grid rest = flattened(a, 0, length_in_x(a), end);
    cut divisor = {.monic = flattened(b, 0, length_in_x(b), digits)};
    expand(&results[0], quotient(&rest, &divisor, end), 0, bound - least(b, 0));
    expand(&results[1], rest, 0, bound);
}

int main(int argc, char **argv)
{
    if (argc > 1 && !strcmp(argv[1], "--version")) return puts(FLINT_VERSION " " KIND) < 0;
    nmod_init(&field, read_number());
    int divides = read_number() == 1;
    weight_of_z = read_number();
    slong precision = read_number();
    coordinates = read_number();
    if (coordinates > MOST_COORDINATES) return 2;
    for (slong level = 0; level < coordinates; level++) {
        degrees[level] = read_number();
        weights[level] = read_number();
    }
    series tower[MOST_COORDINATES], results[2] = {{NULL, 0}, {NULL, 0}};
    for (slong level = 1; level < coordinates; level++) tower[level - 1] = read_series();
    series a = read_series(), b = read_series();

    clock_t start = clock();
    (divides ? divide : multiply)(results, tower, a, b, precision);
    printf("TIME %f\n", 1000.0 * (clock() - start) / CLOCKS_PER_SEC);

    int agrees = 1;
    for (int which = 0; which <= divides; which++) {
        series other = read_series(), own = results[which];
        agrees &= other.count == own.count && !memcmp(other.terms, own.terms, own.count * sizeof(term));
    }
    printf("AGREES %d\n", agrees);
    return 0;
}
