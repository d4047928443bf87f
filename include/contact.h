// libcontact: exact local algebra, on contact towers.  SPDX-License-Identifier: MIT OR Apache-2.0
//
// This header is the reference manual. It is valid C99 and C++17, and is generated from src/ffi by `make header`.
// These conventions hold for every function, and are not repeated.
//
// Arguments   The context comes first, then the inputs, then the outputs. Inputs are copied or borrowed for the call,
//             never consumed. Outputs are written on success only. Texts are UTF-8 and end in a zero byte. No pointer
//             may be NULL, unless the function says so or it is an array of length 0.
//
// Failure     A call returns a status. On failure it leaves one line in the context (contact_ctx_message), frees what
//             it had made, and leaves the context and its handles usable. Each function lists the failures that are
//             its own. Any may also return CONTACT_NULL_ARGUMENT or CONTACT_BAD_HANDLE; and any that computes,
//             CONTACT_LIMIT, CONTACT_TIMEOUT, CONTACT_NO_MEMORY, CONTACT_INTERRUPTED or CONTACT_INTERNAL. The library
//             never prints, exits, jumps or throws, and installs no signal handler.
//
// Handles     The context owns every handle made in it. Free one (contact_free), those made since a mark
//             (contact_ctx_release) unless they are kept (contact_keep), or all (contact_ctx_free), in any order: an
//             object keeps alive what it depends on. The value of an object never changes. A handle is a checked
//             number, not an address: one that is freed, of another context or of another type gets
//             CONTACT_BAD_HANDLE.
//
// Views       A text or an array that a function gives out is a read-only view, which the caller never frees. It lives
//             until the handle that it was taken from is freed, or until a release to a mark older than the view.
//
// Threads     One thread uses a context at a time, and contexts are independent. Only contact_ctx_cancel may be called
//             from anywhere. The library starts no thread, unless contact_ctx_set_threads allows it.
//
// Callbacks   A callback runs on the calling thread, and must return normally: no longjmp and no exception. It may use
//             other contexts. A call on its own context, other than contact_ctx_cancel, gets CONTACT_INVALID.
//
// Rounding    The host may use any floating-point rounding mode. A call computes in the default mode, and restores the
//             host's on return. A callback runs in the host's mode; one that it sets is the host's from then on, and
//             does not reach the library's arithmetic.
//
// Numbers     Counts and indices of arrays are size_t. Degrees and other numbers of the mathematics have 64 bits.
//             A value of an enum is passed as an int.
//
// Versions    While the SONAME stays, functions and constants are only added, and no struct or number changes.

#ifndef CONTACT_H
#define CONTACT_H

#include <stddef.h>
#include <stdint.h>

// Ignoring the status of a function that has outputs draws a warning.
#if defined(__GNUC__)
#define CONTACT_CHECKED __attribute__((warn_unused_result))
#else
#define CONTACT_CHECKED
#endif

// The version of this header. contact_version gives that of the library.
#define CONTACT_VERSION "0.1.0"
#define CONTACT_VERSION_MAJOR 0
#define CONTACT_VERSION_MINOR 1
#define CONTACT_VERSION_PATCH 0

// What a call returns. Later versions may add failures.
typedef enum {
    // Success.
    CONTACT_OK = 0,
    // The input is wrong, or no answer exists for it.
    CONTACT_INVALID = 1,
    // A text cannot be read. The message gives the position.
    CONTACT_SYNTAX = 2,
    // An input is not known precisely enough.
    CONTACT_PRECISION = 3,
    // An answer may exist, but the library has no method for the case.
    CONTACT_UNSUPPORTED = 4,
    // An input or the result is past a stated limit on sizes.
    CONTACT_LIMIT = 5,
    // The context's limit on time or on work is used up.
    CONTACT_TIMEOUT = 6,
    // The context's limit on memory is reached, or the system has none left.
    CONTACT_NO_MEMORY = 7,
    // The interrupt callback or contact_ctx_cancel asked to stop.
    CONTACT_INTERRUPTED = 8,
    // A bug in this library.
    CONTACT_INTERNAL = 9,
    // A required pointer or handle is NULL.
    CONTACT_NULL_ARGUMENT = 10,
    // A handle is freed, of another context or of another type.
    CONTACT_BAD_HANDLE = 11,
} contact_status;

// How a run of levels becomes one flat level.
typedef enum {
    // One level, as it is.
    CONTACT_FLATTENING_TRIVIAL = 0,
    // By a generator of the least positive weight. Nothing carries into the run or out of it.
    CONTACT_FLATTENING_FIRST = 1,
    // By the first coordinate of the run, in which the others are written out.
    CONTACT_FLATTENING_SECOND = 2,
} contact_flattening_type;

// The vector instructions that products may use. The answers are the same with each.
typedef enum {
    // The widest that the processor has. The default.
    CONTACT_KERNEL_AUTO = 0,
    // None.
    CONTACT_KERNEL_PORTABLE = 1,
    // At most AVX2, where the processor has it. NEON is narrower, and is allowed.
    CONTACT_KERNEL_AVX2 = 2,
} contact_kernel;

// How products and divisions are computed. The results are the same with each.
typedef enum {
    // The one that is expected to be fastest for the operands.
    CONTACT_METHOD_AUTO = 0,
    // In contact coordinates. For small or sparse series.
    CONTACT_METHOD_ELEMENTARY = 1,
    // In the plain coordinates z and phi1. For a precision that is large beside the gaps times the degree.
    CONTACT_METHOD_PLAIN = 2,
    // In a flattening of the tower, which has fewer levels. For all but small series.
    CONTACT_METHOD_FLATTENED = 3,
} contact_method;

// A way to an integral basis. All give the same ring, but only the first serves a characteristic up to the degree in
// y.
typedef enum {
    // Products of the keys of the contact towers above each prime. The fastest.
    CONTACT_ALGORITHM_CONTACT = 0,
    // Linear systems on Puiseux series.
    CONTACT_ALGORITHM_VAN_HOEIJ = 1,
    // Idealizers of the radical of the trace form.
    CONTACT_ALGORITHM_TRAGER = 2,
    // Norms of truncated Puiseux series on each branch, joined by Bezout relations.
    CONTACT_ALGORITHM_BOEHM = 3,
} contact_algorithm;

// How the precision of a polynomial is recorded and carried. Later models are finer, and slower.
typedef enum {
    // One exponent for all coefficients.
    CONTACT_MODEL_FLAT = 0,
    // The exponents lie on a convex function of the degree.
    CONTACT_MODEL_NEWTON = 1,
    // One exponent for each coefficient, carried as by schoolbook arithmetic.
    CONTACT_MODEL_JAGGED = 2,
    // A module of errors, pushed through the differential. It is optimal to first order.
    CONTACT_MODEL_LATTICE = 3,
} contact_model;

// A function of a power series. The argument needs the constant term 0, and that of the logarithm the constant term 1.
typedef enum {
    CONTACT_FUNCTION_EXP = 0,
    CONTACT_FUNCTION_LOG = 1,
    CONTACT_FUNCTION_SIN = 2,
    CONTACT_FUNCTION_COS = 3,
    CONTACT_FUNCTION_TAN = 4,
    CONTACT_FUNCTION_SINH = 5,
    CONTACT_FUNCTION_COSH = 6,
    CONTACT_FUNCTION_TANH = 7,
    CONTACT_FUNCTION_ASIN = 8,
    CONTACT_FUNCTION_ATAN = 9,
    CONTACT_FUNCTION_ASINH = 10,
    CONTACT_FUNCTION_ATANH = 11,
    CONTACT_FUNCTION_LAMBERTW = 12,
    CONTACT_FUNCTION_SEC = 13,
    CONTACT_FUNCTION_CSC = 14,
    CONTACT_FUNCTION_COT = 15,
    CONTACT_FUNCTION_SINC = 16,
    CONTACT_FUNCTION_SECH = 17,
    CONTACT_FUNCTION_CSCH = 18,
    CONTACT_FUNCTION_COTH = 19,
    CONTACT_FUNCTION_SINHC = 20,
} contact_function;

// How a series is proved to be zero. The verdict is the same with each.
typedef enum {
    // Expansions to prove it non-zero, and gcds by factored remainders to prove it zero.
    CONTACT_ZERO_TEST_AUTO = 0,
    // The algorithm of Shackell and van der Hoeven with no shortcut, by fraction-free elimination. For small series.
    CONTACT_ZERO_TEST_BAREISS = 1,
    // An expansion up to the witness bound, which is past the limit for all but polynomials and one tiny generator.
    CONTACT_ZERO_TEST_WITNESS = 2,
} contact_zero_test;

// What a contact_step does.
typedef enum {
    // old = new^power. It covers each point `power` times.
    CONTACT_STEP_POWER = 0,
    // old = scale (l + new), where `text` names a new parameter l that is not zero.
    CONTACT_STEP_PARAMETER = 1,
    // old = text + scale new, where `text` has only parameters, earlier coordinates and series in them.
    CONTACT_STEP_CENTER = 2,
    // `new_name` stands for the only infinitesimal root of `text`, which is a simple root.
    CONTACT_STEP_SERIES = 3,
    // One of `power` steps in a row, whose `new_name`s stand for the only infinitesimal solution of their `text`s,
    // which is a simple one.
    CONTACT_STEP_SYSTEM = 4,
} contact_step_kind;

// What a contact_value is, and which of its members hold it. Later versions may add kinds.
typedef enum {
    // There is no such thing, or it is not known.
    CONTACT_VALUE_NONE = 0,
    // `number` is 0 or 1.
    CONTACT_VALUE_BOOL = 1,
    // A count, a degree or an order: the numerator of `number`. In an argument the denominator plays no part.
    CONTACT_VALUE_INTEGER = 2,
    // A slope, a valuation or a precision: `number`.
    CONTACT_VALUE_RATIONAL = 3,
    // An infinity with the sign of the numerator of `number`, or the point at infinity.
    CONTACT_VALUE_INFINITY = 4,
    // An estimate: `real`.
    CONTACT_VALUE_REAL = 5,
    // `text`: words, or in an argument also a formula to read.
    CONTACT_VALUE_TEXT = 6,
    // `items`, in order.
    CONTACT_VALUE_LIST = 7,
    // `items`, each with its `key`.
    CONTACT_VALUE_RECORD = 8,
    // `handle` is a contact_poly. In a result, `items` has each of its variables, as one of the three kinds further down.
    // Its series variable is the uniformizer if there is one, and otherwise the first. `text` is NULL, or the name of its
    // field if that is not the field of the arguments.
    CONTACT_VALUE_POLY = 9,
    // A polynomial whose series variable may have negative exponents, whatever the arguments have.
    CONTACT_VALUE_LAURENT = 10,
    // A monic polynomial in y, modulo x or p to the power `number`. It may have poles.
    CONTACT_VALUE_FACTOR = 11,
    // A polynomial that stands for a Laurent series, modulo its series variable to the power `number`.
    CONTACT_VALUE_SERIES = 12,
    // `items` has two polynomials: a numerator and a denominator.
    CONTACT_VALUE_QUOTIENT = 13,
    // A product of powers. Each of its `items` is a list of a polynomial and an exponent.
    CONTACT_VALUE_PRODUCT = 14,
    // A variable with the name `text`, which is that of the operation's domain with the index `number`. In the plane, 0
    // is x or the local parameter that takes its place, and 1 is y, also over Q_p.
    CONTACT_VALUE_COORDINATE = 15,
    // A variable with the name `text`, which is the parameter T of a branch.
    CONTACT_VALUE_UNIFORMIZER = 16,
    // A variable with the name `text`, which generates a residue field. `handle` is its minimal polynomial, or NULL in that
    // polynomial itself.
    CONTACT_VALUE_ROOT = 17,
    // A prepared tower: `handle` is a contact_arith.
    CONTACT_VALUE_TOWER = 18,
    // Only in an argument: `handle` is a contact_local_poly.
    CONTACT_VALUE_LOCAL_POLY = 19,
    // Only in an argument: `handle` is a contact_field.
    CONTACT_VALUE_FIELD = 20,
    // Only in an argument: `handle` is a contact_local_field.
    CONTACT_VALUE_LOCAL_FIELD = 21,
    // Only in a result: an integer that may have any size, such as a class number. `text` has its decimal digits.
    CONTACT_VALUE_BIG_INTEGER = 22,
} contact_value_kind;

// A tower prepared for one relative precision and a method.
typedef struct contact_arith contact_arith;

// A triangular basis of a ring of integral elements.
typedef struct contact_basis contact_basis;

// A class of divisors of the degree 0: a point of the Jacobian. It keeps its curve alive.
typedef struct contact_class contact_class;

// A linear code over K, by a generator matrix with independent rows. It keeps its curve alive.
typedef struct contact_code contact_code;

// The owner of handles, limits, callbacks and the last message.
typedef struct contact_ctx contact_ctx;

// A plane curve. It keeps its discriminant and one OM tree for each prime, even from calls that fail later.
typedef struct contact_curve contact_curve;

// A rational function on a curve: an element of K(x)[y]/(f). It keeps its curve alive.
typedef struct contact_curve_function contact_curve_function;

// A place of the function field of a curve, over any field. It keeps its curve alive, and the curve keeps what calls find
// at it.
typedef struct contact_curve_place contact_curve_place;

// A divisor of the function field of an irreducible curve. It keeps its curve alive.
typedef struct contact_divisor contact_divisor;

// An element of Q, GF(p) or an extension of one of these.
typedef struct contact_element contact_element;

// A field K inside the field L that a root of an irreducible polynomial generates over it.
typedef struct contact_embedding contact_embedding;

// The irreducible factors of a polynomial over a local field, with the work that found them. It keeps each lift
// that a call finishes.
typedef struct contact_factors contact_factors;

// A field of coefficients: Q, GF(p) for a prime of at most 8192 bits, or an extension of one of these. Equal fields
// serve for each other, whatever the names of their generators.
typedef struct contact_field contact_field;

// A series in the coordinates of a flattening. It has a lower bound s on its valuation, and is right below the weight
// s + rho. A cancellation does not raise s: it shows as a lower relative precision once the series is converted back.
typedef struct contact_flat_series contact_flat_series;

// A tower rewritten with fewer levels, for one relative precision. Each flat level stands for a run of levels.
typedef struct contact_flattening contact_flattening;

// A complete discretely valued field: the Laurent series K((x)), or the p-adic numbers Q_p for a prime of at most 8192
// bits. Equal fields serve for each other.
typedef struct contact_local_field contact_local_field;

// A polynomial in y over a local field, which stands for its approximation plus any error within its precision.
typedef struct contact_local_poly contact_local_poly;

// A Newton function: convex, piecewise affine with its vertices at integers, and infinite outside them.
typedef struct contact_newton contact_newton;

// An exact Laurent polynomial over a field, in at most 4096 variables, with exponents between -2^60 and 2^60.
// Variables are positional: names exist only in texts.
typedef struct contact_poly contact_poly;

// An exact power series over Q in up to 32 variables, or a quotient of two, which is expanded only on demand. Variables
// are positional.
typedef struct contact_power_series contact_power_series;

// A prime of the ring of integers of a number field. The primes of one call share the digits that their queries have needed.
typedef struct contact_prime contact_prime;

// A tame branch over K((x)) as x = c T^e and a Laurent series y in T, over its residue field K(b).
typedef struct contact_puiseux contact_puiseux;

// Regions that hold each point near the origin once. A point gives each variable an infinitesimal series.
typedef struct contact_regions contact_regions;

// The owner of the texts and the arrays of one result.
typedef struct contact_result contact_result;

// An element of a tower in canonical form: its degree in each phi_i with i <= t is below d_i. It is exact, or known up
// to terms whose weight is at least its precision. Its valuation v is the least weight of a term.
typedef struct contact_series contact_series;

// The power series over Q in some named variables, and names for some of them.
typedef struct contact_series_ring contact_series_ring;

// A contact tower over K((z)). With height t, it has the coordinates phi1, ..., phi(t+1) and the relations
// PHI_i = phi(i+1). In a polynomial that belongs to a tower, variable 0 is z and variable i is phi_i.
typedef struct contact_tower contact_tower;

// Asked at each poll. Anything but 0 stops the call with CONTACT_INTERRUPTED.
typedef int (*contact_interrupt_fn)(void *data);

// Told at each poll what the call is doing, in words meant for people, and its units of work so far. `stage` may be
// empty, and lives until the callback returns.
typedef void (*contact_progress_fn)(void *data, const char *stage, uint64_t work);

// The terms of a polynomial, with coefficients of any size.
typedef struct {
    // The number of variables. Over an extension, its generator counts as the first.
    size_t variables;
    // The number of terms.
    size_t count;
    // For each term in turn, one exponent for each variable.
    const int64_t *exponents;
    // For each term, the number of limbs of its numerator, negated if the numerator is negative.
    const int64_t *numerator_sizes;
    // The number of limbs of each denominator. In an input, NULL means that they are all 1 and have no limbs in the pool.
    const int64_t *denominator_sizes;
    // The pool: for each term in turn, its numerator and then its denominator, least significant limb first.
    const uint64_t *limbs;
    // The number of limbs in the pool.
    size_t limb_count;
} contact_terms;

// The terms of a polynomial, with one word for each coefficient.
typedef struct {
    // The number of variables. Over an extension, its generator counts as the first.
    size_t variables;
    // The number of terms.
    size_t count;
    // For each term in turn, one exponent for each variable.
    const int64_t *exponents;
    // For each term, its coefficient.
    const uint64_t *coefficients;
} contact_word_terms;

// A monic irreducible factor of a contact_poly.
typedef struct {
    // A new handle to the factor.
    contact_poly *poly;
    // Its total degree.
    uint64_t degree;
    // The exponent of its largest power that divides the polynomial.
    uint64_t multiplicity;
} contact_irreducible_factor;

// A slope, a valuation or a precision. {1, 0} is infinity. An output is in lowest terms, and its denominator is not
// negative.
typedef struct {
    int64_t numerator;
    int64_t denominator;
} contact_rational;

// The numbers that describe level i of a tower.
typedef struct {
    // d_i, the degree of PHI_i in phi_i.
    uint64_t degree;
    // g_i, the weight of phi_i, beside z of weight 1.
    contact_rational slope;
    // The factor by which g_i multiplies the common denominator of the earlier slopes.
    uint64_t ramification;
    // g_(i+1) - d_i g_i.
    contact_rational gap;
    // 1 if the relation is PHI_i = phi(i+1), and 0 if it is PHI_i = 0.
    int epsilon;
} contact_level;

// The numbers that describe one level of a flattening.
typedef struct {
    // The first level of the tower in the run.
    size_t first_level;
    // The last level of the tower in the run.
    size_t last_level;
    // The product of the degrees in the run.
    uint64_t degree;
    // The weight of the flat coordinate.
    contact_rational slope;
    // The part of the defect that is due to this run.
    contact_rational loss;
    // A contact_flattening_type.
    int kind;
    // 1 if the polynomial of the level is the next coordinate, and 0 if it is 0 at the precision.
    int epsilon;
} contact_flat_level;

// A point on or above a Newton function.
typedef struct {
    // In a polygon, a degree.
    uint64_t abscissa;
    // In a polygon, the valuation of the coefficient of that degree.
    contact_rational value;
} contact_newton_point;

// The monic factor of a polynomial whose roots are all those of one valuation.
typedef struct {
    // A new handle to the factor, in the model of the polynomial. Its leading coefficient is an exact 1.
    contact_local_poly *poly;
    // Its degree.
    uint64_t degree;
    // The valuation of its roots. Infinite for the root 0.
    contact_rational valuation;
} contact_slope_factor;

// The numbers of an irreducible factor. A root of it generates an extension L of the local field.
typedef struct {
    // Its degree, e f.
    uint64_t degree;
    // The ramification index e of L.
    uint64_t ramification;
    // The degree f of the residue field of L over that of the local field.
    uint64_t residue_degree;
    // The exponent of the factor in the polynomial.
    uint64_t multiplicity;
    // The least s >= 0 for which pi^s y is integral at the roots.
    uint64_t scaling;
    // The valuation of the index, in the integers of L, of the ring that pi^s y generates.
    uint64_t index;
} contact_factor_info;

// An orbit of conjugate clusters of roots.
typedef struct {
    // The number of roots in each cluster.
    size_t size;
    // The least valuation of the difference of two of its roots. It is infinite for a single root.
    contact_rational depth;
    // The number of the clusters of the orbit that one parent holds.
    size_t copies;
    // The indices of the orbits of its largest proper subclusters.
    const size_t *children;
    size_t child_count;
} contact_cluster_orbit;

// One branch of a curve at a point, over the algebraic closure.
typedef struct {
    // The length of the two arrays: 1 if the branch is smooth. Both start with its multiplicity.
    size_t length;
    // The exponents at which a parametrization with a transversal x ramifies. In positive characteristic they are
    // those of the branch of characteristic 0 that has the same semigroup.
    const uint64_t *characteristic_exponents;
    // The least generators of its semigroup of values.
    const uint64_t *semigroup;
    // The number of gaps of the semigroup.
    uint64_t delta;
    // Conjugate branches share this number, and are next to each other. It counts from 0.
    size_t orbit;
    // 1 for the vertical line through the point, and otherwise 0.
    int vertical;
} contact_point_branch;

// The invariants of a point on a plane curve, over the algebraic closure. The arrays are views.
typedef struct {
    // The order of the equation at the point.
    uint64_t multiplicity;
    // The codimension of the local ring in its normalization.
    uint64_t delta;
    // The intersection multiplicity of the two partial derivatives. It is UINT64_MAX if that is infinite, which it can
    // be in positive characteristic.
    uint64_t milnor;
    // The number of branches.
    size_t count;
    const contact_point_branch *branches;
    // At i count + j, the intersection multiplicity of the branches i and j, or 0 if i = j.
    const uint64_t *intersections;
} contact_invariants;

// A vertex of the dual graph of a resolution. Divisors and branches are named by their indices, from 0.
typedef struct {
    // The multiplicity of the strict transform of the curve, at the point whose blow-up made the divisor.
    uint64_t multiplicity;
    // The order of f along the divisor.
    uint64_t order;
    int64_t self_intersection;
    // The divisors that it meets.
    const size_t *neighbours;
    size_t neighbour_count;
    // The branches that meet it, in the order of contact_poly_invariants.
    const size_t *branches;
    size_t branch_count;
} contact_exceptional_divisor;

// A set of conjugate singular points of a projective curve. Its polynomials are new handles, in x and y.
typedef struct {
    // The irreducible equation of their x. NULL if they lie on the line at infinity.
    contact_poly *abscissa;
    // The irreducible equation of their y, once x is known. At infinity, the form that vanishes on their directions.
    contact_poly *ordinate;
    // Their number.
    uint64_t degree;
    // The invariants of each. At infinity, `vertical` belongs to a chart, and means nothing here.
    contact_invariants invariants;
} contact_singularity;

// The name of a place of the function field of a curve. Its polynomials are new handles, in x and y.
typedef struct {
    // The irreducible equation of the value of x. NULL at a pole of x.
    contact_poly *abscissa;
    // The irreducible equation of the value of y, once that of x is known. NULL at a pole of y.
    contact_poly *ordinate;
    // Its ramification index over K(x).
    uint64_t ramification;
    // Tells apart the places of one degree that have the same two equations. It counts from 0.
    size_t branch;
} contact_place;

// An element of a basis, in lowest terms. Both parts are new handles.
typedef struct {
    // Monic in y if the equation is.
    contact_poly *numerator;
    // A monic polynomial in x, or a power of p.
    contact_poly *denominator;
} contact_basis_element;

// A power of a polynomial.
typedef struct {
    // A new handle.
    contact_poly *base;
    uint64_t exponent;
} contact_power;

// One place of a divisor.
typedef struct {
    contact_curve_place *place;
    int64_t multiplicity;
} contact_divisor_term;

// Some elements of a basis: the products of a function with 1, x, ..., x^(count - 1).
typedef struct {
    contact_curve_function *function;
    uint64_t count;
} contact_span;

// A birational map from the line to a curve, and its inverse. Each pointer is a new handle.
typedef struct {
    // The quadratic extension of K over which all the rest lies, or NULL if K serves.
    contact_embedding *extension;
    // The numerator and the monic denominator of x, in the one variable t.
    contact_poly *x_numerator;
    contact_poly *x_denominator;
    // The numerator and the monic denominator of y.
    contact_poly *y_numerator;
    contact_poly *y_denominator;
    // t, as a function on the curve over that field.
    contact_curve_function *parameter;
} contact_parametrization;

// A change of one coordinate, or a name for an implicit series. What its kind does not use is NULL or 0.
typedef struct {
    // A contact_step_kind.
    int kind;
    const char *old_name;
    // No earlier step of the region has it.
    const char *new_name;
    uint64_t power;
    // A Laurent monomial in the current coordinates before `old_name`, which is not zero.
    const char *scale;
    // It may divide, and may call functions.
    const char *text;
} contact_step;

// A set of points, which is not empty, with coordinates in which each series is zero or a monomial times a unit.
typedef struct {
    size_t step_count;
    // They lead from the variables to the final coordinates.
    const contact_step *steps;
    // The number of variables, which is the length of the next two arrays and of each row of exponents.
    size_t variables;
    // The final names, in the order of the variables. Each is infinitesimal.
    const char *const *coordinates;
    // 1 for a coordinate that is zero, 0 for one that is not, and -1 for one that may be either.
    const int *is_zero;
    size_t cone_rows;
    // The exponents of monomials in the final coordinates that are infinitesimal, row by row.
    const int64_t *cone;
    size_t equation_count;
    // Polynomials in the parameters that are zero: a lexicographic Groebner basis, later parameters being larger.
    const char *const *equations;
    size_t inequation_count;
    // Polynomials in the parameters that are not zero.
    const char *const *inequations;
    // For each series c u^a (1 + o(1)), the fraction c in the parameters. It is NULL if the series vanishes here.
    // Otherwise the series is zero nowhere on the region.
    const char *const *coefficients;
    // For each series the row a, or zeros if it vanishes.
    const int64_t *exponents;
} contact_region;

// An argument or a result of an operation. A member that its kind does not use is zero, or in an argument is not read.
typedef struct contact_value {
    // A contact_value_kind.
    int kind;
    // The name of the parameter, or the key in a record.
    const char *key;
    contact_rational number;
    double real;
    const char *text;
    const void *handle;
    const struct contact_value *items;
    size_t count;
} contact_value;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// The version of the library, in the form of CONTACT_VERSION. The text is static.
const char *contact_version(void);

// The name of a status, such as "CONTACT_SYNTAX", or "unknown status". The text is static.
const char *contact_status_name(int status);

// ---- Contexts ------------------------------------------------------------------------------------------------------
//
// A context with the default settings, or NULL if there is no memory. Free it with contact_ctx_free.
CONTACT_CHECKED contact_ctx *contact_ctx_new(void);

// Frees the context, with all its handles and views. NULL is allowed. The context is an address, and is not checked:
// nothing may use it afterwards.
contact_status contact_ctx_free(contact_ctx *ctx);

// One line that names the cause of the last failure, or "" if there was none. Never NULL, even for a NULL context.
// The text lives until the next failure or the end of the context.
const char *contact_ctx_message(const contact_ctx *ctx);

// Leaves `message` in the context, as a failed call does, and returns `status`. So code that converts a host's types
// can fail as the library does. A status that names no failure counts as CONTACT_INTERNAL.
CONTACT_CHECKED contact_status contact_ctx_fail(contact_ctx *ctx, int status, const char *message);

// Frees a handle of any type, and its views. NULL is allowed.
contact_status contact_free(contact_ctx *ctx, const void *handle);

// Marks the present moment, for contact_ctx_release. A mark is a plain number, and needs no freeing.
CONTACT_CHECKED contact_status contact_ctx_mark(contact_ctx *ctx, uint64_t *mark);

// Frees the handles and views made since the mark, and not freed or kept yet. The mark 0 is the oldest.
contact_status contact_ctx_release(contact_ctx *ctx, uint64_t mark);

// Exempts a handle of any type from contact_ctx_release, so that only contact_free and contact_ctx_free free it. A host
// can then release the scratch of each call, and leave its results to a garbage collector. Views are released as before.
contact_status contact_keep(contact_ctx *ctx,
                            const void *handle);

// The bytes that the objects and views of the context hold. After a call that failed, or whose results were
// released, the count is exactly what it was before, but for the tables that a contact_arith, a
// contact_flattening, a contact_curve or an extension field keeps. It leaves out the context itself and its table of
// handles.
CONTACT_CHECKED contact_status contact_ctx_live_bytes(contact_ctx *ctx, size_t *bytes);

// ---- Interruption and limits ---------------------------------------------------------------------------------------
//
// A long call counts its work, in units of roughly a nanosecond, and polls about once a millisecond. At each poll it
// runs the callbacks and checks the limits. A call too short to poll is never stopped.
//
// Sets the interrupt callback, or removes it with NULL. `data` is passed to it, and may be NULL.
contact_status contact_ctx_set_interrupt(contact_ctx *ctx, contact_interrupt_fn callback, void *data);

// Sets the progress callback, or removes it with NULL. `data` is passed to it, and may be NULL.
contact_status contact_ctx_set_progress(contact_ctx *ctx, contact_progress_fn callback, void *data);

// Makes the next poll, of the running call or a later one, fail with CONTACT_INTERRUPTED. That clears the request.
// It takes no lock: any thread or signal handler may call it while the context lives.
contact_status contact_ctx_cancel(contact_ctx *ctx);

// Limits the wall-clock time of each call: past it, CONTACT_TIMEOUT. 0 is no limit.
// CONTACT_INVALID: `seconds` is negative or not a number.
contact_status contact_ctx_set_time_limit(contact_ctx *ctx, double seconds);

// Limits the work of each call: past it, CONTACT_TIMEOUT. Unlike a time limit, it stops at a repeatable point,
// which does not depend on the processor or the kernel. 0 is no limit.
contact_status contact_ctx_set_work_limit(contact_ctx *ctx, uint64_t units);

// Limits the live bytes of the context, with the scratch of the running call: past it, CONTACT_NO_MEMORY. Arrays are
// sized before they are made; small blocks are noticed at the next poll. 0, the default, leaves only the system's limits.
// The system's limits always hold: a context stops at half of the address space that the process has left, and at half of the
// physical memory that the machine and the control groups have left, or at three quarters if a limit is set.
contact_status contact_ctx_set_memory_limit(contact_ctx *ctx,
                                            size_t bytes);

// Sets the units of work between two polls. 0 is the default.
contact_status contact_ctx_set_poll_interval(contact_ctx *ctx, uint64_t units);

// Sets the most threads that one call may compute on, up to 1024. 0 and 1, the default, mean the calling thread alone.
// Curves use them for independent primes. They start with all signals masked, and are joined before the call returns.
// They share the memory that is left under the limit in equal parts. Callbacks still run on the calling thread only.
// Fewer are started where the address space is short.
contact_status contact_ctx_set_threads(contact_ctx *ctx, size_t count);

// Restricts the vector instructions that products use.
// CONTACT_INVALID: `kernel` is not a contact_kernel.
contact_status contact_ctx_set_kernel(contact_ctx *ctx, int kernel);

// ---- Fields --------------------------------------------------------------------------------------------------------
//
// The rational numbers.
CONTACT_CHECKED contact_status contact_field_rationals(contact_ctx *ctx, contact_field **field);

// GF(p).
// CONTACT_INVALID: `p` is not a prime.
CONTACT_CHECKED contact_status contact_field_prime(contact_ctx *ctx, uint64_t p, contact_field **field);

// GF(p), for the p that has these `count` limbs, least significant first.
// CONTACT_INVALID: p is not a prime.
CONTACT_CHECKED
contact_status contact_field_prime_limbs(contact_ctx *ctx,
                                         const uint64_t *limbs,
                                         size_t count,
                                         contact_field **field);

// The field with this name: "Q" or "QQ"; "GF(7)", "gf(7)", "F_7", "Z/7" or "ZZ/7"; "GF(2^61-1)"; an extension
// with its modulus, such as "Q[i]/(i^2+1)"; "GF(9)" or "GF(3^2)", whose modulus contact_field_to_text tells.
// CONTACT_SYNTAX: no such name. CONTACT_INVALID: a composite or reducible modulus. CONTACT_UNSUPPORTED: a p-adic
// field, which is a contact_local_field. CONTACT_LIMIT: a degree above 1024, or a number of more than 8192 bits.
CONTACT_CHECKED contact_status contact_field_from_text(contact_ctx *ctx, const char *text, contact_field **field);

// The name of the field, such as "Q", "GF(7)" or "GF(3)[a]/(a^2 + 1)", as a view.
CONTACT_CHECKED contact_status contact_field_to_text(contact_ctx *ctx, const contact_field *field, const char **text);

// The characteristic, as a view of `count` limbs, least significant first. For Q the count is 0.
CONTACT_CHECKED
contact_status contact_field_characteristic(contact_ctx *ctx,
                                            const contact_field *field,
                                            const uint64_t **limbs,
                                            size_t *count);

// ---- Polynomials ---------------------------------------------------------------------------------------------------
//
// The operands of a function need the same field and the same number of variables, or it gives CONTACT_INVALID.
//
// Reads a polynomial with one variable for each of the `names`, a list such as "x,y". The text is made of numbers,
// names, brackets, + - * /, and ^ or ** with an integer exponent. A divisor, and the base of a negative power, must
// expand to one term. Over an extension, the name of the generator is a number.
// CONTACT_SYNTAX: bad syntax, or an unknown variable. CONTACT_INVALID: a denominator that is a sum or is zero in the
// field, or names that are not distinct words, that of the generator included. CONTACT_LIMIT: more than 10000 open
// brackets, a number of more than 10^6 digits, or a power or product past the limit of contact_poly_pow.
CONTACT_CHECKED
contact_status contact_poly_from_text(contact_ctx *ctx,
                                      const contact_field *field,
                                      const char *names,
                                      const char *text,
                                      contact_poly **poly);

// Reads the equation of a curve, which may have denominators, as in "y^2 + y = x^2/(x + 1)". `poly` is the numerator of
// the difference of its sides, in lowest terms. Fails as contact_poly_from_text does, except that sums may divide.
CONTACT_CHECKED
contact_status contact_poly_from_equation(contact_ctx *ctx,
                                          const contact_field *field,
                                          const char *names,
                                          const char *text,
                                          contact_poly **poly);

// A text that PARI/GP, Sage and contact_poly_from_text read back, as a view.
// CONTACT_INVALID: `names` is not a list of distinct words, one for each variable.
CONTACT_CHECKED
contact_status contact_poly_to_text(contact_ctx *ctx,
                                    const contact_poly *poly,
                                    const char *names,
                                    const char **text);

// A new handle to the field of the coefficients.
CONTACT_CHECKED contact_status contact_poly_field(contact_ctx *ctx, const contact_poly *poly, contact_field **field);

// The number of variables.
CONTACT_CHECKED contact_status contact_poly_variables(contact_ctx *ctx, const contact_poly *poly, size_t *variables);

// 1 if the two have the same field, the same number of variables and the same terms, and otherwise 0.
CONTACT_CHECKED
contact_status contact_poly_equal(contact_ctx *ctx,
                                  const contact_poly *a,
                                  const contact_poly *b,
                                  int *equal);

// a + b.
CONTACT_CHECKED
contact_status contact_poly_add(contact_ctx *ctx,
                                const contact_poly *a,
                                const contact_poly *b,
                                contact_poly **sum);

// a - b.
CONTACT_CHECKED
contact_status contact_poly_sub(contact_ctx *ctx,
                                const contact_poly *a,
                                const contact_poly *b,
                                contact_poly **difference);

// a * b.
CONTACT_CHECKED
contact_status contact_poly_mul(contact_ctx *ctx,
                                const contact_poly *a,
                                const contact_poly *b,
                                contact_poly **product);

// a^exponent, where 0^0 is 1.
// CONTACT_LIMIT, at once: by an upper estimate, the power needs more than 1 GiB or numbers of more than 2^22 bits.
CONTACT_CHECKED
contact_status contact_poly_pow(contact_ctx *ctx,
                                const contact_poly *a,
                                uint64_t exponent,
                                contact_poly **power);

// a * b, modulo each variable to the power of its order. This and the next three functions work on dense forms of at
// most 2^28 coefficients, and give CONTACT_INVALID for a negative exponent.
// CONTACT_INVALID: `count` is not the number of variables. CONTACT_UNSUPPORTED: that number is not 1 or 2.
CONTACT_CHECKED
contact_status contact_poly_mul_truncated(contact_ctx *ctx,
                                          const contact_poly *a,
                                          const contact_poly *b,
                                          const uint64_t *orders,
                                          size_t count,
                                          contact_poly **product);

// 1/a, modulo each variable to the power of its order.
// CONTACT_INVALID: the constant term is zero. Also fails as contact_poly_mul_truncated does.
CONTACT_CHECKED
contact_status contact_poly_inverse_truncated(contact_ctx *ctx,
                                              const contact_poly *a,
                                              const uint64_t *orders,
                                              size_t count,
                                              contact_poly **inverse);

// a / b, in any number of variables. It may have negative exponents, so every monomial divides.
// CONTACT_INVALID: b is zero, or does not divide a.
CONTACT_CHECKED
contact_status contact_poly_div_exact(contact_ctx *ctx,
                                      const contact_poly *a,
                                      const contact_poly *b,
                                      contact_poly **quotient);

// Euclidean division of a by b, in one variable.
// CONTACT_INVALID: b is zero, or there is not exactly one variable.
CONTACT_CHECKED
contact_status contact_poly_div_rem(contact_ctx *ctx,
                                    const contact_poly *a,
                                    const contact_poly *b,
                                    contact_poly **quotient,
                                    contact_poly **remainder);

// Euclidean division of a by b in the second variable, modulo the first to the power `order`.
// CONTACT_INVALID: the leading coefficient of b, once truncated, has no constant term; or there are not exactly two
// variables.
CONTACT_CHECKED
contact_status contact_poly_div_rem_truncated(contact_ctx *ctx,
                                              const contact_poly *a,
                                              const contact_poly *b,
                                              uint64_t order,
                                              contact_poly **quotient,
                                              contact_poly **remainder);

// ---- Polynomials as flat arrays ------------------------------------------------------------------------------------
//
// An input may have its terms in any order, with repeated monomials and coefficients that are zero or not reduced.
// An output has distinct monomials in ascending order, the last variable being the most significant, and no zero
// coefficient. Its fractions are in lowest terms with positive denominators, and its elements of GF(p) lie in 0..p-1.
//
// Over an extension, the arrays are those of a polynomial over the prime field with one more variable: the generator,
// which comes first. Its exponents are any in an input, and lie below the degree of the field in an output.
//
// The sum of the terms.
// CONTACT_INVALID: a denominator is zero in the field, or the sizes do not add up to `limb_count`. CONTACT_LIMIT: a
// number has more than 2^16 limbs. A message counts terms from 0.
CONTACT_CHECKED
contact_status contact_poly_from_terms(contact_ctx *ctx,
                                       const contact_field *field,
                                       const contact_terms *terms,
                                       contact_poly **poly);

// Fills `terms` with views of the polynomial.
CONTACT_CHECKED contact_status contact_poly_to_terms(contact_ctx *ctx, const contact_poly *poly, contact_terms *terms);

// The sum of the terms, over any field.
CONTACT_CHECKED
contact_status contact_poly_from_word_terms(contact_ctx *ctx,
                                            const contact_field *field,
                                            const contact_word_terms *terms,
                                            contact_poly **poly);

// Fills `terms` with views of the polynomial, and over a prime field copies nothing.
// CONTACT_INVALID: the characteristic is not a prime below 2^64.
CONTACT_CHECKED
contact_status contact_poly_to_word_terms(contact_ctx *ctx,
                                          const contact_poly *poly,
                                          contact_word_terms *terms);

// ---- More texts ----------------------------------------------------------------------------------------------------
//
// Reads a rational function such as "y/(x + y)^2 + 1/(x - 1)". Its two parts may have a common factor.
// Fails as contact_poly_from_text does, except that sums may divide.
CONTACT_CHECKED
contact_status contact_poly_quotient_from_text(contact_ctx *ctx,
                                               const contact_field *field,
                                               const char *names,
                                               const char *text,
                                               contact_poly **numerator,
                                               contact_poly **denominator);

// The text of contact_poly_to_text with its terms by ascending weight, as a series is written. `weights` has the weight of
// each of the `count` variables.
// CONTACT_INVALID: there is not one name and one weight for each variable.
CONTACT_CHECKED
contact_status contact_poly_to_text_by_weights(contact_ctx *ctx,
                                               const contact_poly *poly,
                                               const char *names,
                                               const int64_t *weights,
                                               size_t count,
                                               const char **text);

// A text that the library has printed, such as a polynomial or a divisor, as a formula of LaTeX. It is a view of `result`.
CONTACT_CHECKED
contact_status contact_text_to_latex(contact_ctx *ctx,
                                     const char *text,
                                     contact_result **result,
                                     const char **latex);

// ---- Extension fields ----------------------------------------------------------------------------------------------
//
// An extension is P[a]/(m), for P = Q or GF(p). Its generator a has a name, which texts use and no variable may have.
// An element is a polynomial in no variable.
//
// The extension whose modulus is a multiple of `modulus`, a polynomial in one variable over Q or GF(p).
// CONTACT_INVALID: `modulus` is no such polynomial, or is constant or reducible; or `generator` is not a word.
// CONTACT_LIMIT: the degree is above 1024.
CONTACT_CHECKED
contact_status contact_field_extension(contact_ctx *ctx,
                                       const contact_poly *modulus,
                                       const char *generator,
                                       contact_field **field);

// The degree over the prime field.
CONTACT_CHECKED contact_status contact_field_degree(contact_ctx *ctx, const contact_field *field, uint64_t *degree);

// The name of the generator, as a view. It is empty for Q and GF(p).
CONTACT_CHECKED contact_status contact_field_generator(contact_ctx *ctx, const contact_field *field, const char **name);

// The minimal polynomial of the generator: monic, in one variable, over the prime field. For Q and GF(p) it is the
// variable itself.
CONTACT_CHECKED
contact_status contact_field_modulus(contact_ctx *ctx,
                                     const contact_field *field,
                                     contact_poly **modulus);

// Adjoins a root of `poly`, which has one variable, to its field K. The result L is an extension of the prime field.
// Its generator, named `generator`, is the root if that generates L, and otherwise the root plus a small element of K.
// If `poly` is linear, L is K with its own generator. A polynomial in x and y in which only one of them occurs counts as
// one in that variable.
// CONTACT_INVALID: `poly` is no such polynomial, or is constant or reducible; or `generator` is not a word.
// CONTACT_LIMIT: the degree of L is above 1024.
CONTACT_CHECKED
contact_status contact_embedding_adjoin_root(contact_ctx *ctx,
                                             const contact_poly *poly,
                                             const char *generator,
                                             contact_embedding **embedding);

// A new handle to L.
CONTACT_CHECKED
contact_status contact_embedding_field(contact_ctx *ctx,
                                       const contact_embedding *embedding,
                                       contact_field **field);

// The root, in L.
CONTACT_CHECKED
contact_status contact_embedding_root(contact_ctx *ctx,
                                      const contact_embedding *embedding,
                                      contact_poly **root);

// The generator of K, in L. That of Q and GF(p) is zero.
CONTACT_CHECKED
contact_status contact_embedding_image(contact_ctx *ctx,
                                       const contact_embedding *embedding,
                                       contact_poly **image);

// The generator of L, as a polynomial over K in the root.
CONTACT_CHECKED
contact_status contact_embedding_primitive_element(contact_ctx *ctx,
                                                   const contact_embedding *embedding,
                                                   contact_poly **poly);

// A polynomial over K as one over L.
// CONTACT_INVALID: `poly` is over another field.
CONTACT_CHECKED
contact_status contact_embedding_map(contact_ctx *ctx,
                                     const contact_embedding *embedding,
                                     const contact_poly *poly,
                                     contact_poly **image);

// ---- Elements of fields --------------------------------------------------------------------------------------------
//
// The value of a constant polynomial, in any number of variables.
// CONTACT_INVALID: the polynomial is not constant.
CONTACT_CHECKED
contact_status contact_element_from_poly(contact_ctx *ctx,
                                         const contact_poly *constant,
                                         contact_element **element);

// An element as a polynomial in no variable, which gives its field, its text and its coordinates.
CONTACT_CHECKED
contact_status contact_element_to_poly(contact_ctx *ctx,
                                       const contact_element *element,
                                       contact_poly **poly);

// The sum of two elements.
// CONTACT_INVALID: they lie in different fields.
CONTACT_CHECKED
contact_status contact_element_add(contact_ctx *ctx,
                                   const contact_element *a,
                                   const contact_element *b,
                                   contact_element **sum);

// The difference of two elements.
// CONTACT_INVALID: they lie in different fields.
CONTACT_CHECKED
contact_status contact_element_sub(contact_ctx *ctx,
                                   const contact_element *a,
                                   const contact_element *b,
                                   contact_element **difference);

// The product of two elements.
// CONTACT_INVALID: they lie in different fields.
CONTACT_CHECKED
contact_status contact_element_mul(contact_ctx *ctx,
                                   const contact_element *a,
                                   const contact_element *b,
                                   contact_element **product);

// The quotient of two elements.
// CONTACT_INVALID: they lie in different fields; or `b` is zero.
CONTACT_CHECKED
contact_status contact_element_div(contact_ctx *ctx,
                                   const contact_element *a,
                                   const contact_element *b,
                                   contact_element **quotient);

// A power with any sign of the exponent. Zero to the zero is one.
// CONTACT_INVALID: the exponent is negative, and `a` is zero.
// CONTACT_LIMIT: the power is too large.
CONTACT_CHECKED
contact_status contact_element_pow(contact_ctx *ctx,
                                   const contact_element *a,
                                   int64_t exponent,
                                   contact_element **power);

// 1 if two elements are equal, and otherwise 0.
CONTACT_CHECKED
contact_status contact_element_equal(contact_ctx *ctx,
                                     const contact_element *a,
                                     const contact_element *b,
                                     int *equal);

// ---- Factors, gcds and resultants ----------------------------------------------------------------------------------
//
// These take polynomials in one variable over any field. Factors also take two, and over Q factors and gcds take any
// number. Factors then ascend by their degree in the last, and the leading term is the one that is printed first.
// CONTACT_UNSUPPORTED: there are more variables than that. CONTACT_INVALID: an exponent is negative, or two operands
// lie in different rings. CONTACT_LIMIT: a degree is above 2^22, or in several variables a weighted one above 2^24.
//
// The leading coefficient, as a constant polynomial, and the monic irreducible factors by ascending degree. A constant
// has none. The array is a view of `unit`; the handles in it live until they are freed, like any other.
// CONTACT_INVALID: the polynomial is zero.
CONTACT_CHECKED
contact_status contact_poly_factor(contact_ctx *ctx,
                                   const contact_poly *poly,
                                   contact_poly **unit,
                                   const contact_irreducible_factor **factors,
                                   size_t *count);

// The monic greatest common divisor. That of two zeros is zero.
CONTACT_CHECKED
contact_status contact_poly_gcd(contact_ctx *ctx,
                                const contact_poly *a,
                                const contact_poly *b,
                                contact_poly **gcd);

// The determinant of Sylvester's matrix, as a polynomial in no variable: lc(a)^deg(b) times the values of b at the
// roots of a. It is zero if either is zero.
CONTACT_CHECKED
contact_status contact_poly_resultant(contact_ctx *ctx,
                                      const contact_poly *a,
                                      const contact_poly *b,
                                      contact_poly **resultant);

// The discriminant in y of a polynomial in x and y, as one in x and y. Powers of x may be negative.
// CONTACT_INVALID: f has another number of variables, is free of y, or has a negative power of y. CONTACT_LIMIT: as for
// contact_curve_discriminant.
CONTACT_CHECKED
contact_status contact_poly_discriminant(contact_ctx *ctx,
                                         const contact_poly *f,
                                         contact_poly **discriminant);

// ---- Towers --------------------------------------------------------------------------------------------------------
//
// Levels count from 1. A function that takes a level gives CONTACT_INVALID if the tower has no such level.
// The limits, for CONTACT_LIMIT: the sum s over the levels of 1 + log2(d_i), each rounded up, is at most 46; the
// common denominator R of the slopes is at most 2^30; a slope, a valuation or a precision times R is at most 2^58 in
// size; and the degree of an operand in phi(t+1) is below both 2^24 and 2^(61 - s).
//
// The tower of the exact polynomials PHI_1, ..., PHI_t, where t is `height`. PHI_i uses z and phi1, ..., phi_i. It is
// monic of a degree d_i >= 1 in phi_i, and has a degree below d_j in each earlier phi_j. None of its terms weighs
// less than d_i g_i, and g_1 >= 0 and g_(i+1) > d_i g_i. `slopes` holds all t + 1 slopes g_i, or the last alone: the
// others are then the largest that the polynomials allow. The last slope may be infinite, which makes phi(t+1) zero.
// CONTACT_INVALID: a condition fails, or a slope cannot be inferred. The message names the level.
CONTACT_CHECKED
contact_status contact_tower_new(contact_ctx *ctx,
                                 const contact_field *field,
                                 contact_poly *const *polys,
                                 size_t height,
                                 const contact_rational *slopes,
                                 size_t slope_count,
                                 contact_tower **tower);

// The tower of a text such as "phi1^2 - z; phi2^2 - z^2*phi1".
// Fails as contact_poly_from_text and contact_tower_new do.
CONTACT_CHECKED
contact_status contact_tower_from_text(contact_ctx *ctx,
                                       const contact_field *field,
                                       const char *text,
                                       const contact_rational *slopes,
                                       size_t slope_count,
                                       contact_tower **tower);

// Another tower, with one epsilon for each level: where it is 0, the relation is PHI_i = 0.
// CONTACT_INVALID: `count` is not the height.
CONTACT_CHECKED
contact_status contact_tower_generalized(contact_ctx *ctx,
                                         const contact_tower *tower,
                                         const int *epsilons,
                                         size_t count,
                                         contact_tower **generalized);

// Another tower, in which each PHI_i is known only below the weight d_i g_i + precision. No arithmetic in it may ask
// for a larger relative precision.
// CONTACT_INVALID: the precision is not positive and finite. CONTACT_PRECISION: the tower is not known that far.
CONTACT_CHECKED
contact_status contact_tower_with_precision(contact_ctx *ctx,
                                            const contact_tower *tower,
                                            contact_rational precision,
                                            contact_tower **truncated);

// The relative precision to which the tower is known, rounded up to a difference of weights. Infinite if exact.
CONTACT_CHECKED
contact_status contact_tower_precision(contact_ctx *ctx,
                                       const contact_tower *tower,
                                       contact_rational *precision);

// A new handle to the field K.
CONTACT_CHECKED contact_status contact_tower_field(contact_ctx *ctx, const contact_tower *tower, contact_field **field);

// The number t of levels.
CONTACT_CHECKED contact_status contact_tower_height(contact_ctx *ctx, const contact_tower *tower, size_t *height);

// The product of the degrees of the levels.
CONTACT_CHECKED contact_status contact_tower_degree(contact_ctx *ctx, const contact_tower *tower, uint64_t *degree);

// The slope of phi(t+1).
CONTACT_CHECKED
contact_status contact_tower_last_slope(contact_ctx *ctx,
                                        const contact_tower *tower,
                                        contact_rational *slope);

// The numbers of one level.
CONTACT_CHECKED
contact_status contact_tower_level(contact_ctx *ctx,
                                   const contact_tower *tower,
                                   size_t level,
                                   contact_level *numbers);

// PHI_level, in all t + 2 variables of the tower.
CONTACT_CHECKED
contact_status contact_tower_poly(contact_ctx *ctx,
                                  const contact_tower *tower,
                                  size_t level,
                                  contact_poly **poly);

// 1 if PHI_i at phi_i = 0 has the valuation d_i g_i and an initial inverse, and otherwise 0.
CONTACT_CHECKED
contact_status contact_tower_is_regular(contact_ctx *ctx,
                                        const contact_tower *tower,
                                        size_t level,
                                        int *is_regular);

// 1 if the derivative of PHI_i by phi_i has an initial inverse, and otherwise 0.
// CONTACT_PRECISION: the derivative is zero as far as the tower is known.
CONTACT_CHECKED
contact_status contact_tower_is_separable(contact_ctx *ctx,
                                          const contact_tower *tower,
                                          size_t level,
                                          int *is_separable);

// ---- Series --------------------------------------------------------------------------------------------------------
//
// The operands of a function must lie in the same tower, or it gives CONTACT_INVALID.
//
// The value of a polynomial in z, phi1, ..., phi(t+1), made canonical without truncating. It is exact, unless that
// takes relations which are known to a precision only.
// CONTACT_INVALID: the polynomial is over another field, uses a later variable, or has a negative power of a phi_i.
CONTACT_CHECKED
contact_status contact_series_from_poly(contact_ctx *ctx,
                                        const contact_tower *tower,
                                        const contact_poly *poly,
                                        contact_series **series);

// The value of a text in z, phi1, ..., phi(t+1).
// Fails as contact_poly_from_text and contact_series_from_poly do.
CONTACT_CHECKED
contact_status contact_series_from_text(contact_ctx *ctx,
                                        const contact_tower *tower,
                                        const char *text,
                                        contact_series **series);

// The known terms, in the t + 2 variables z, phi1, ..., phi(t+1).
CONTACT_CHECKED
contact_status contact_series_to_poly(contact_ctx *ctx,
                                      const contact_series *series,
                                      contact_poly **poly);

// The known terms as a text, which is a view.
CONTACT_CHECKED
contact_status contact_series_to_text(contact_ctx *ctx,
                                      const contact_series *series,
                                      const char **text);

// A new handle to the tower that the series lies in.
CONTACT_CHECKED
contact_status contact_series_tower(contact_ctx *ctx,
                                    const contact_series *series,
                                    contact_tower **tower);

// The least weight that an unknown term can have. Infinite if the series is exact.
CONTACT_CHECKED
contact_status contact_series_precision(contact_ctx *ctx,
                                        const contact_series *series,
                                        contact_rational *precision);

// The least weight of a term. Infinite for the exact zero.
// CONTACT_PRECISION: the series is zero up to its precision.
CONTACT_CHECKED
contact_status contact_series_valuation(contact_ctx *ctx,
                                        const contact_series *series,
                                        contact_rational *valuation);

// The degree of the known terms in phi(t+1), or -1 if there are none.
CONTACT_CHECKED contact_status contact_series_degree(contact_ctx *ctx, const contact_series *series, int64_t *degree);

// The terms of least weight, as an exact series.
// CONTACT_PRECISION: the series is zero up to its precision.
CONTACT_CHECKED
contact_status contact_series_initial_form(contact_ctx *ctx,
                                           const contact_series *series,
                                           contact_series **form);

// The exact homogeneous u of the opposite valuation for which the initial form of u times the series is 1.
// CONTACT_INVALID: there is none. CONTACT_PRECISION: the series is zero up to its precision.
CONTACT_CHECKED
contact_status contact_series_initial_inverse(contact_ctx *ctx,
                                              const contact_series *series,
                                              contact_series **inverse);

// The series known only below the weight `precision`.
// CONTACT_INVALID: the precision is not finite. CONTACT_PRECISION: the series is not known that far.
CONTACT_CHECKED
contact_status contact_series_truncate(contact_ctx *ctx,
                                       const contact_series *series,
                                       contact_rational precision,
                                       contact_series **truncated);

// a + b, known as far as both are.
CONTACT_CHECKED
contact_status contact_series_add(contact_ctx *ctx,
                                  const contact_series *a,
                                  const contact_series *b,
                                  contact_series **sum);

// a - b, known as far as both are.
CONTACT_CHECKED
contact_status contact_series_sub(contact_ctx *ctx,
                                  const contact_series *a,
                                  const contact_series *b,
                                  contact_series **difference);

// ---- Products and divisions ----------------------------------------------------------------------------------------
//
// Below, rho is the relative precision of `arith`. An operand must lie in its tower, or the function gives
// CONTACT_INVALID; and must be exact or known below its valuation plus rho, or it gives CONTACT_PRECISION. A result
// records the precision to which it is right. A series is clustered if it is monic of a degree l >= 1 in phi(t+1), and
// has the valuation of phi(t+1)^l.
//
// Arithmetic in the tower at the relative precision rho. It makes its tables when they are first needed and keeps them
// until it is freed, so it adds to the live bytes during its first uses, even those that fail.
// CONTACT_INVALID: rho is not positive and finite, or `method` is not a contact_method. CONTACT_PRECISION: rho is past
// the precision of the tower.
CONTACT_CHECKED
contact_status contact_arith_new(contact_ctx *ctx,
                                 const contact_tower *tower,
                                 contact_rational rho,
                                 int method,
                                 contact_arith **arith);

// The tower in which an arithmetic computes, as a new handle.
CONTACT_CHECKED contact_status contact_arith_tower(contact_ctx *ctx, const contact_arith *arith, contact_tower **tower);

// Another arithmetic, whose flattening is that of contact_flattening_new with this delta. Otherwise a model of the
// costs picks the runs. It keeps the other settings of `arith`, and shares none of its tables.
// CONTACT_INVALID: delta is 0.
CONTACT_CHECKED
contact_status contact_arith_with_delta(contact_ctx *ctx,
                                        const contact_arith *arith,
                                        uint64_t delta,
                                        contact_arith **changed);

// Another arithmetic, which expects this many operations instead of one, and so may invest more in its tables. It
// keeps the other settings of `arith`, and shares none of its tables.
// CONTACT_INVALID: `uses` is 0.
CONTACT_CHECKED
contact_status contact_arith_with_expected_uses(contact_ctx *ctx,
                                                const contact_arith *arith,
                                                uint64_t uses,
                                                contact_arith **changed);

// Precomputes now what an operation on these operands needs, and gives the contact_method that it will start with.
// No operation requires this call. For sparse operands, CONTACT_METHOD_AUTO starts with the elementary method.
CONTACT_CHECKED
contact_status contact_arith_prepare(contact_ctx *ctx,
                                     const contact_arith *arith,
                                     contact_series *const *operands,
                                     size_t count,
                                     int *method);

// a * b, right below v(a) + v(b) + rho.
CONTACT_CHECKED
contact_status contact_arith_mul(contact_ctx *ctx,
                                 const contact_arith *arith,
                                 const contact_series *a,
                                 const contact_series *b,
                                 contact_series **product);

// a^exponent, right below exponent * v(a) + rho.
// CONTACT_INVALID: the exponent is negative, and a has no initial inverse.
CONTACT_CHECKED
contact_status contact_arith_pow(contact_ctx *ctx,
                                 const contact_arith *arith,
                                 const contact_series *a,
                                 int64_t exponent,
                                 contact_series **power);

// 1/a, right below rho - v(a).
// CONTACT_INVALID: a has no initial inverse.
CONTACT_CHECKED
contact_status contact_arith_inverse(contact_ctx *ctx,
                                     const contact_arith *arith,
                                     const contact_series *a,
                                     contact_series **inverse);

// Euclidean division of a by b in phi(t+1). The quotient is right below v(a) - v(b) + rho, and the remainder below
// v(a) + rho.
// CONTACT_INVALID: b is not clustered.
CONTACT_CHECKED
contact_status contact_arith_div_rem(contact_ctx *ctx,
                                     const contact_arith *arith,
                                     const contact_series *a,
                                     const contact_series *b,
                                     contact_series **quotient,
                                     contact_series **remainder);

// The quotient of phi(t+1)^(2l) by f of degree l, right below v(f) + rho.
// CONTACT_INVALID: f is not clustered.
CONTACT_CHECKED
contact_status contact_arith_pre_inverse(contact_ctx *ctx,
                                         const contact_arith *arith,
                                         const contact_series *f,
                                         contact_series **pre_inverse);

// The a_i in a = a_0 + a_1 f + a_2 f^2 + ..., whose degrees are below that of f. Each is right below
// v(a) - i v(f) + rho, and those from `count` on are zero that far. Each is a new handle; their array is a view of a.
// CONTACT_INVALID: f is not clustered.
CONTACT_CHECKED
contact_status contact_arith_expand(contact_ctx *ctx,
                                    const contact_arith *arith,
                                    const contact_series *a,
                                    const contact_series *f,
                                    contact_series *const **coefficients,
                                    size_t *count);

// A polynomial in z and phi1 that differs from a by an element of a valuation of at least v(a) + rho.
// CONTACT_INVALID: the tower is generalized, and has no plain coordinates.
// CONTACT_PRECISION: the tower is known to less than rho plus the gaps below the coordinates that occur.
CONTACT_CHECKED
contact_status contact_arith_to_plain(contact_ctx *ctx,
                                      const contact_arith *arith,
                                      const contact_series *a,
                                      contact_poly **poly);

// The value of a polynomial in z and phi1, right below its valuation plus rho. For a large degree this is far faster
// than contact_series_from_poly.
// CONTACT_INVALID: the polynomial is over another field, has more variables, or has a negative power of phi1; or the
// tower is generalized.
// CONTACT_PRECISION: the tower is known to less than rho plus the gaps below the coordinates that occur.
CONTACT_CHECKED
contact_status contact_arith_from_plain(contact_ctx *ctx,
                                        const contact_arith *arith,
                                        const contact_poly *poly,
                                        contact_series **series);

// ---- Flattenings ---------------------------------------------------------------------------------------------------
//
// A contact_arith flattens by itself, and converts at each operation. A contact_flattening can be inspected, and keeps
// series in flat coordinates through a chain of operations. Flat levels count from 1. A function that takes a level
// gives CONTACT_INVALID if the flattening has no such level.
//
// A flattening of the tower at the relative precision rho. With a positive delta, the first level stays and no merged
// run has a degree above delta. With delta 0, a model of the costs picks the runs, for chains of products. Where
// the first type does not apply (a small field, or a wild, inseparable or irregular level), the others serve. Like a
// contact_arith, it keeps the tables that its uses make, even those that fail, until it and its series are freed.
// CONTACT_INVALID: rho is not positive and finite. CONTACT_PRECISION: rho is past the precision of the tower.
CONTACT_CHECKED
contact_status contact_flattening_new(contact_ctx *ctx,
                                      const contact_tower *tower,
                                      contact_rational rho,
                                      uint64_t delta,
                                      contact_flattening **flattening);

// The number of flat levels.
CONTACT_CHECKED
contact_status contact_flattening_height(contact_ctx *ctx,
                                         const contact_flattening *flattening,
                                         size_t *height);

// The most by which a series weighs less in flat coordinates than in the tower.
CONTACT_CHECKED
contact_status contact_flattening_defect(contact_ctx *ctx,
                                         const contact_flattening *flattening,
                                         contact_rational *defect);

// The numbers of one flat level.
CONTACT_CHECKED
contact_status contact_flattening_level(contact_ctx *ctx,
                                        const contact_flattening *flattening,
                                        size_t level,
                                        contact_flat_level *numbers);

// The polynomial of a flat level, in height + 1 variables: z, and the coordinate of each flat level. It is monic and
// canonical, and vanishes in the tower to the relative precision. A tower that is known to a precision counts as the
// tower of its known terms.
CONTACT_CHECKED
contact_status contact_flattening_poly(contact_ctx *ctx,
                                       const contact_flattening *flattening,
                                       size_t level,
                                       contact_poly **poly);

// The coordinate of a flat level, in the t + 2 variables of the tower.
CONTACT_CHECKED
contact_status contact_flattening_coordinate(contact_ctx *ctx,
                                             const contact_flattening *flattening,
                                             size_t level,
                                             contact_poly **coordinate);

// ---- Flat series ---------------------------------------------------------------------------------------------------
//
// The operands of a function must belong to the same flattening, or it gives CONTACT_INVALID. Two calls of
// contact_flattening_new make two flattenings, even with the same arguments.
//
// A series in flat coordinates, with its valuation as the bound s.
// CONTACT_INVALID: it lies in another tower. CONTACT_PRECISION: it is not known below its valuation plus rho.
CONTACT_CHECKED
contact_status contact_flat_series_from_series(contact_ctx *ctx,
                                               const contact_flattening *flattening,
                                               const contact_series *series,
                                               contact_flat_series **flat);

// The series in the coordinates of the tower.
CONTACT_CHECKED
contact_status contact_flat_series_to_series(contact_ctx *ctx,
                                             const contact_flat_series *flat,
                                             contact_series **series);

// s + rho, the weight below which the series is right. Infinite for the exact zero.
CONTACT_CHECKED
contact_status contact_flat_series_precision(contact_ctx *ctx,
                                             const contact_flat_series *flat,
                                             contact_rational *precision);

// a + b, with the lesser of their bounds.
CONTACT_CHECKED
contact_status contact_flat_series_add(contact_ctx *ctx,
                                       const contact_flat_series *a,
                                       const contact_flat_series *b,
                                       contact_flat_series **sum);

// a - b, with the lesser of their bounds.
CONTACT_CHECKED
contact_status contact_flat_series_sub(contact_ctx *ctx,
                                       const contact_flat_series *a,
                                       const contact_flat_series *b,
                                       contact_flat_series **difference);

// a * b, with the sum of their bounds.
CONTACT_CHECKED
contact_status contact_flat_series_mul(contact_ctx *ctx,
                                       const contact_flat_series *a,
                                       const contact_flat_series *b,
                                       contact_flat_series **product);

// Euclidean division, as by contact_arith_div_rem. The quotient has the bound of a less v(b), and the remainder that
// of a.
// CONTACT_INVALID: b is not clustered. CONTACT_PRECISION: after a cancellation, b is not known below v(b) + rho.
CONTACT_CHECKED
contact_status contact_flat_series_div_rem(contact_ctx *ctx,
                                           const contact_flat_series *a,
                                           const contact_flat_series *b,
                                           contact_flat_series **quotient,
                                           contact_flat_series **remainder);

// The pre-inverse, as by contact_arith_pre_inverse, with the bound v(f).
// Fails as contact_flat_series_div_rem does for the divisor f.
CONTACT_CHECKED
contact_status contact_flat_series_pre_inverse(contact_ctx *ctx,
                                               const contact_flat_series *f,
                                               contact_flat_series **pre_inverse);

// ---- Local fields --------------------------------------------------------------------------------------------------
//
// K((x)), where K is `coefficients`.
CONTACT_CHECKED
contact_status contact_local_field_laurent(contact_ctx *ctx,
                                           const contact_field *coefficients,
                                           contact_local_field **field);

// Q_p.
// CONTACT_INVALID: `p` is not a prime.
CONTACT_CHECKED contact_status contact_local_field_p_adic(contact_ctx *ctx, uint64_t p, contact_local_field **field);

// Q_p, for the p that has these `count` limbs, least significant first.
// CONTACT_INVALID: p is not a prime.
CONTACT_CHECKED
contact_status contact_local_field_p_adic_limbs(contact_ctx *ctx,
                                                const uint64_t *limbs,
                                                size_t count,
                                                contact_local_field **field);

// The field with this name: "Qp(5)", "Q_5" or "Qp(2^61-1)"; or the name of a contact_field K, which stands for K((x)).
// CONTACT_SYNTAX: no such name. CONTACT_INVALID: a composite or reducible modulus. CONTACT_UNSUPPORTED: an extension
// of Q_p.
CONTACT_CHECKED
contact_status contact_local_field_from_text(contact_ctx *ctx,
                                             const char *text,
                                             contact_local_field **field);

// The name of the field, such as "GF(7)((x))" or "Qp(5)", as a view.
CONTACT_CHECKED
contact_status contact_local_field_to_text(contact_ctx *ctx,
                                           const contact_local_field *field,
                                           const char **text);

// A new handle to the field of the numbers in an exact polynomial over this one: K, or Q.
CONTACT_CHECKED
contact_status contact_local_field_coefficients(contact_ctx *ctx,
                                                const contact_local_field *field,
                                                contact_field **coefficients);

// The p of Q_p, as a view of `count` limbs, least significant first. For K((x)) the count is 0.
CONTACT_CHECKED
contact_status contact_local_field_p(contact_ctx *ctx,
                                     const contact_local_field *field,
                                     const uint64_t **limbs,
                                     size_t *count);

// The number of variables of an exact polynomial over this field: 2 for x and y, or over Q_p 1 for y.
CONTACT_CHECKED
contact_status contact_local_field_variables(contact_ctx *ctx,
                                             const contact_local_field *field,
                                             size_t *variables);

// ---- Newton functions ----------------------------------------------------------------------------------------------
//
// The Newton polygon of a polynomial is the lower convex hull of the points (i, v(a_i)). A side of slope -s and length
// m stands for m roots of valuation s. The operations here bound the polygons of results from below.
//
// The lower convex hull of `count` points in any order. Those with an infinite value are left out.
// CONTACT_INVALID: another value has the denominator 0. CONTACT_LIMIT: an abscissa is past 2^48.
CONTACT_CHECKED
contact_status contact_newton_hull(contact_ctx *ctx,
                                   const contact_newton_point *points,
                                   size_t count,
                                   contact_newton **hull);

// The vertices from left to right, as a view. There are none if the function is infinite everywhere.
// CONTACT_LIMIT: a value does not fit in a contact_rational.
CONTACT_CHECKED
contact_status contact_newton_vertices(contact_ctx *ctx,
                                       const contact_newton *f,
                                       const contact_newton_point **vertices,
                                       size_t *count);

// The hull of the minimum of f and g: a bound for a sum.
CONTACT_CHECKED
contact_status contact_newton_sum(contact_ctx *ctx,
                                  const contact_newton *f,
                                  const contact_newton *g,
                                  contact_newton **sum);

// The sides of f and g, merged by slope: the polygon of a product.
CONTACT_CHECKED
contact_status contact_newton_product(contact_ctx *ctx,
                                      const contact_newton *f,
                                      const contact_newton *g,
                                      contact_newton **product);

// A bound for the quotient of a polynomial on or above f by one with the polygon g.
// CONTACT_INVALID: g has no vertex.
CONTACT_CHECKED
contact_status contact_newton_quotient(contact_ctx *ctx,
                                       const contact_newton *f,
                                       const contact_newton *g,
                                       contact_newton **quotient);

// A bound for the remainder of a polynomial on or above f by one with the polygon g.
// CONTACT_INVALID: g has no vertex.
CONTACT_CHECKED
contact_status contact_newton_remainder(contact_ctx *ctx,
                                        const contact_newton *f,
                                        const contact_newton *g,
                                        contact_newton **remainder);

// ---- Polynomials over local fields ---------------------------------------------------------------------------------
//
// Write pi for x or p. A precision k means an error in pi^k times the integers of the field, and in an array INT64_MAX
// is infinity. Degrees go to 2^22, and valuations and precisions to 2^36 in size.
//
// An operation computes no further than the precision `cap`, and its result has the precision that the model proves,
// up to the cap. Its operands need the same field, or it gives CONTACT_INVALID. Operands in two models are taken in
// the coarser.
//
// A polynomial in the Newton model. `approximation` has the variables x and y, or over Q_p the variable y alone.
// `precisions` holds those of the first `count` coefficients, from degree 0, and the others are exact. They are kept
// as they are given, so no other model loses by contact_local_poly_with_model.
// CONTACT_INVALID: the approximation has another field or number of variables, or a negative power of y.
CONTACT_CHECKED
contact_status contact_local_poly_new(contact_ctx *ctx,
                                      const contact_local_field *field,
                                      const contact_poly *approximation,
                                      const int64_t *precisions,
                                      size_t count,
                                      contact_local_poly **poly);

// The polynomial of a text such as "(1 + O(5^10))*y^2 + y + 5". `names` is a list such as "x,y", or over Q_p one name.
// O(t) stands for the term t times any integral element, another at each occurrence.
// CONTACT_INVALID: t is not one exact term, or over Q_p its number is no power of p; or a divisor is not exact.
// Also fails as contact_poly_from_text and contact_local_poly_new do.
CONTACT_CHECKED
contact_status contact_local_poly_from_text(contact_ctx *ctx,
                                            const contact_local_field *field,
                                            const char *names,
                                            const char *text,
                                            contact_local_poly **poly);

// The polynomial in another contact_model, with the precision that this model can state.
// CONTACT_INVALID: there is no such model.
CONTACT_CHECKED
contact_status contact_local_poly_with_model(contact_ctx *ctx,
                                             const contact_local_poly *poly,
                                             int model,
                                             contact_local_poly **converted);

// A new handle to the field of the coefficients.
CONTACT_CHECKED
contact_status contact_local_poly_field(contact_ctx *ctx,
                                        const contact_local_poly *poly,
                                        contact_local_field **field);

// The contact_model in which operations carry the precision.
CONTACT_CHECKED contact_status contact_local_poly_model(contact_ctx *ctx, const contact_local_poly *poly, int *model);

// The known digits, as an exact polynomial. Over Q_p an inexact coefficient is the least in absolute value among those
// whose denominator is a power of p.
CONTACT_CHECKED
contact_status contact_local_poly_approximation(contact_ctx *ctx,
                                                const contact_local_poly *poly,
                                                contact_poly **approximation);

// The precision of each coefficient, from degree 0 to the last that is not an exact zero, as a view.
CONTACT_CHECKED
contact_status contact_local_poly_precisions(contact_ctx *ctx,
                                             const contact_local_poly *poly,
                                             const int64_t **precisions,
                                             size_t *count);

// The valuations of the same coefficients, as a view. INT64_MAX where one is zero, exactly or up to its precision.
CONTACT_CHECKED
contact_status contact_local_poly_valuations(contact_ctx *ctx,
                                             const contact_local_poly *poly,
                                             const int64_t **valuations,
                                             size_t *count);

// In the lattice model, the digits that are known of combinations of coefficients and of no single one. Otherwise 0.
CONTACT_CHECKED
contact_status contact_local_poly_diffused_digits(contact_ctx *ctx,
                                                  const contact_local_poly *poly,
                                                  uint64_t *digits);

// a + b.
CONTACT_CHECKED
contact_status contact_local_poly_add(contact_ctx *ctx,
                                      const contact_local_poly *a,
                                      const contact_local_poly *b,
                                      int64_t cap,
                                      contact_local_poly **sum);

// a - b.
CONTACT_CHECKED
contact_status contact_local_poly_sub(contact_ctx *ctx,
                                      const contact_local_poly *a,
                                      const contact_local_poly *b,
                                      int64_t cap,
                                      contact_local_poly **difference);

// a * b.
CONTACT_CHECKED
contact_status contact_local_poly_mul(contact_ctx *ctx,
                                      const contact_local_poly *a,
                                      const contact_local_poly *b,
                                      int64_t cap,
                                      contact_local_poly **product);

// Euclidean division of a by b.
// CONTACT_INVALID: b is zero. CONTACT_PRECISION: the precision of b does not determine its degree.
CONTACT_CHECKED
contact_status contact_local_poly_div_rem(contact_ctx *ctx,
                                          const contact_local_poly *a,
                                          const contact_local_poly *b,
                                          int64_t cap,
                                          contact_local_poly **quotient,
                                          contact_local_poly **remainder);

// ---- Slope factorization -------------------------------------------------------------------------------------------
//
// The Newton polygon, which all the polynomials within the precision share.
// CONTACT_INVALID: the polynomial is zero. CONTACT_PRECISION: its precision does not determine the polygon. The
// message names the coefficient, and what it needs.
CONTACT_CHECKED
contact_status contact_local_poly_polygon(contact_ctx *ctx,
                                          const contact_local_poly *poly,
                                          contact_newton **polygon);

// One monic factor for each valuation of the roots, the largest first, each right modulo pi^precision. A constant has
// none. The array is a view of `poly`; the handles in it live until they are freed, like any other.
// CONTACT_PRECISION: the model does not prove that precision. Also fails as contact_local_poly_polygon does.
CONTACT_CHECKED
contact_status contact_local_poly_slope_factors(contact_ctx *ctx,
                                                const contact_local_poly *poly,
                                                int64_t precision,
                                                const contact_slope_factor **factors,
                                                size_t *count);

// The slope factors, each with the precision that is proved, up to `cap`. In the lattice model that is the optimal one,
// and takes a factorization for each inexact coefficient.
// Fails as contact_local_poly_polygon does.
CONTACT_CHECKED
contact_status contact_local_poly_partial_slope_factors(contact_ctx *ctx,
                                                        const contact_local_poly *poly,
                                                        int64_t cap,
                                                        const contact_slope_factor **factors,
                                                        size_t *count);

// ---- Irreducible factors -------------------------------------------------------------------------------------------
//
// A factor is also called a branch. Factors are ordered by degree and then by multiplicity, and `index` counts them
// from 0: a function gives CONTACT_INVALID if there is no such factor. A function that takes a precision lifts the
// factors as far as it needs, and gives CONTACT_PRECISION if an inexact input does not prove that much.
//
// The irreducible factors over K((x)) of a polynomial in x and y over K, monic in y and right modulo x^precision.
// Factors free of y are dropped.
// CONTACT_INVALID: the polynomial is zero, has another number of variables, or has a negative power of y.
CONTACT_CHECKED
contact_status contact_poly_factor_local(contact_ctx *ctx,
                                         const contact_poly *poly,
                                         int64_t precision,
                                         contact_factors **factors);

// The irreducible factors over any local field, modulo pi^precision. The model plays no part.
// CONTACT_INVALID: the polynomial is zero. CONTACT_PRECISION: it is inexact, and does not determine its factors.
CONTACT_CHECKED
contact_status contact_local_poly_factor(contact_ctx *ctx,
                                         const contact_local_poly *poly,
                                         int64_t precision,
                                         contact_factors **factors);

// 1 if there is one factor, of multiplicity 1, and otherwise 0. The work stops at the first split.
// Fails as contact_local_poly_factor does.
CONTACT_CHECKED
contact_status contact_local_poly_is_irreducible(contact_ctx *ctx,
                                                 const contact_local_poly *poly,
                                                 int *irreducible);

// The numbers of each factor, as a view.
CONTACT_CHECKED
contact_status contact_factors_info(contact_ctx *ctx,
                                    const contact_factors *factors,
                                    const contact_factor_info **info,
                                    size_t *count);

// The factors are right modulo pi to this power.
CONTACT_CHECKED
contact_status contact_factors_precision(contact_ctx *ctx,
                                         const contact_factors *factors,
                                         int64_t *precision);

// Precisions that tell the factors apart, and that tell the Puiseux series of all roots apart.
CONTACT_CHECKED
contact_status contact_factors_separation(contact_ctx *ctx,
                                          const contact_factors *factors,
                                          int64_t *of_factors,
                                          int64_t *of_series);

// A monic factor, in the variables x and y, or over Q_p in y alone.
CONTACT_CHECKED
contact_status contact_factors_poly(contact_ctx *ctx,
                                    const contact_factors *factors,
                                    size_t index,
                                    contact_poly **poly);

// The residue field of L. If f > 1, its generator is b. Otherwise it is the residue field of the local field.
CONTACT_CHECKED
contact_status contact_factors_residue_field(contact_ctx *ctx,
                                             const contact_factors *factors,
                                             size_t index,
                                             contact_field **field);

// For each factor, the valuation of the discriminant of L, as a view. It is -1 if L is inseparable, or if an inexact
// input does not show it.
CONTACT_CHECKED
contact_status contact_factors_discriminants(contact_ctx *ctx,
                                             const contact_factors *factors,
                                             const int64_t **valuations,
                                             size_t *count);

// The same factors in the same order, to another precision. Both handles share their tree and its lifts.
CONTACT_CHECKED
contact_status contact_factors_lift(contact_ctx *ctx,
                                    const contact_factors *factors,
                                    int64_t precision,
                                    contact_factors **lifted);

// The contact tower of a branch, known to a relative precision. Its z is x, and its phi1 is x^s y for the `scaling` s,
// which is also that of contact_factor_info. Its last slope is infinite, so its series are the elements of L.
// CONTACT_INVALID: the precision is not positive and finite. CONTACT_UNSUPPORTED: the local field is Q_p.
CONTACT_CHECKED
contact_status contact_factors_tower(contact_ctx *ctx,
                                     const contact_factors *factors,
                                     size_t index,
                                     contact_rational precision,
                                     contact_tower **tower,
                                     uint64_t *scaling);

// The order of numerator / denominator on each branch, as a view: e times its valuation at the roots. It is INT64_MAX
// where the function is zero on the whole branch, and INT64_MIN where its inverse is. Both parts have the variables of
// the factors, and may have common factors and negative exponents.
// CONTACT_INVALID: the denominator is zero, or a part has another field or number of variables.
CONTACT_CHECKED
contact_status contact_factors_valuations(contact_ctx *ctx,
                                          const contact_factors *factors,
                                          const contact_poly *numerator,
                                          const contact_poly *denominator,
                                          const int64_t **orders,
                                          size_t *count);

// ---- Puiseux series ------------------------------------------------------------------------------------------------
//
// A rational Puiseux expansion of a branch, right modulo x^precision.
// CONTACT_INVALID: the branch is wild, which means that the characteristic divides its ramification index. It still
// has a tower. CONTACT_UNSUPPORTED: the local field is Q_p.
CONTACT_CHECKED
contact_status contact_factors_puiseux(contact_ctx *ctx,
                                       const contact_factors *factors,
                                       size_t index,
                                       int64_t precision,
                                       contact_puiseux **series);

// The Puiseux expansion of numerator / denominator on a branch, in the place of that of y.
// CONTACT_INVALID: the denominator is zero on the whole branch. Also fails as contact_factors_puiseux and
// contact_factors_valuations do.
CONTACT_CHECKED
contact_status contact_factors_expansion(contact_ctx *ctx,
                                         const contact_factors *factors,
                                         size_t index,
                                         const contact_poly *numerator,
                                         const contact_poly *denominator,
                                         int64_t precision,
                                         contact_puiseux **series);

// Three polynomials over K. `minpoly` is that of b, in one variable, and is b itself if the residue field is K.
// `x` is c T^e and `y` is the series modulo T^(e precision), both in the variables b and T.
CONTACT_CHECKED
contact_status contact_puiseux_polys(contact_ctx *ctx,
                                     const contact_puiseux *series,
                                     contact_poly **minpoly,
                                     contact_poly **x,
                                     contact_poly **y);

// For people, the series in ascending fractional powers of x / c, as a view. `names` is a list such as "b,x".
// CONTACT_INVALID: these are not two distinct names, or one is that of the generator of K.
CONTACT_CHECKED
contact_status contact_puiseux_to_text(contact_ctx *ctx,
                                       const contact_puiseux *series,
                                       const char *names,
                                       const char **text);

// The orbits of the clusters of the roots, as a view. The first is the cluster of all roots.
// CONTACT_INVALID: the polynomial is inexact or inseparable, or has a repeated factor.
CONTACT_CHECKED
contact_status contact_factors_clusters(contact_ctx *ctx,
                                        const contact_factors *factors,
                                        const contact_cluster_orbit **orbits,
                                        size_t *count);

// ---- Places and points ---------------------------------------------------------------------------------------------
//
// Here `poly` is a polynomial f in x and y. A function gives CONTACT_INVALID if it has another number of variables.
//
// f(c + x, y), whose factors are the branches of f above x = c. The `center` c is a polynomial in no variable.
// CONTACT_INVALID: `center` is no element of the field of f; or it is not zero, and f has a negative exponent.
// CONTACT_LIMIT: the result would have more than 2^28 terms.
CONTACT_CHECKED
contact_status contact_poly_at(contact_ctx *ctx,
                               const contact_poly *poly,
                               const contact_poly *center,
                               contact_poly **moved);

// f(c + x, y) for the root c of contact_embedding_adjoin_root, over the field that c generates.
// Fails as contact_embedding_map and contact_poly_at do.
CONTACT_CHECKED
contact_status contact_poly_at_root(contact_ctx *ctx,
                                    const contact_poly *poly,
                                    const contact_embedding *place,
                                    contact_poly **moved);

// f(1/x, y), whose factors are the branches of f above x = infinity.
CONTACT_CHECKED
contact_status contact_poly_at_infinity(contact_ctx *ctx,
                                        const contact_poly *poly,
                                        contact_poly **moved);

// The invariants of the curve f = 0 at the origin. Their arrays are views of `poly`.
// CONTACT_INVALID: f is zero or has a negative exponent; or the point is not on the curve, or lies on a repeated
// factor.
// CONTACT_LIMIT: there are more than 8192 branches.
CONTACT_CHECKED
contact_status contact_poly_invariants(contact_ctx *ctx,
                                       const contact_poly *poly,
                                       contact_invariants *invariants);

// The invariants at a point (a, b) with p(a) = 0 and q(a, b) = 0. `p` is a polynomial in x, and `q` has x and y. If `p` is
// NULL, the point lies at infinity, and `q` is homogeneous and vanishes on its direction. So both may come from a
// contact_singularity. The curve may be projective.
// CONTACT_INVALID: p is not irreducible, or q(a, y) is not irreducible over K(a); at infinity, q is not homogeneous and
// irreducible. Also fails as contact_poly_invariants and contact_poly_at_root do.
CONTACT_CHECKED
contact_status contact_poly_invariants_at(contact_ctx *ctx,
                                          const contact_poly *poly,
                                          const contact_poly *p,
                                          const contact_poly *q,
                                          contact_invariants *invariants);

// The equation of a curve in coordinates whose origin is a point, over the field of that point. `poly` is in x and y, or
// homogeneous in three variables. `p` and `q` are as for contact_poly_invariants_at, and so are the failures, except that
// the point need not lie on the curve.
CONTACT_CHECKED
contact_status contact_poly_germ(contact_ctx *ctx,
                                 const contact_poly *poly,
                                 const contact_poly *p,
                                 const contact_poly *q,
                                 contact_poly **germ);

// The equations `p` and `q` of the one set of conjugate points on which `count` polynomials vanish. These are in x and y,
// or homogeneous in three variables, and then `p` is NULL for a point at infinity.
// CONTACT_INVALID: they have no common zero, or zeros that are not conjugate.
CONTACT_CHECKED
contact_status contact_poly_point_of_ideal(contact_ctx *ctx,
                                           const contact_poly *const *generators,
                                           size_t count,
                                           contact_poly **p,
                                           contact_poly **q);

// The Tjurina number of the curve f = 0 at the origin: the dimension of its local ring modulo f and the two derivatives.
// For another point, take contact_poly_germ first. Fails as contact_poly_invariants does.
CONTACT_CHECKED
contact_status contact_poly_tjurina(contact_ctx *ctx,
                                    const contact_poly *poly,
                                    uint64_t *tjurina);

// The divisors of the minimal embedded resolution of the curve f = 0 at the origin, over the algebraic closure, as a view
// of `poly`. They stand in an order in which blow-ups make them. A node has one, and a smooth point none.
// CONTACT_LIMIT: there are more than 2^16. Also fails as contact_poly_invariants does.
CONTACT_CHECKED
contact_status contact_poly_resolution(contact_ctx *ctx,
                                       const contact_poly *poly,
                                       const contact_exceptional_divisor **divisors,
                                       size_t *count);

// ---- Curves --------------------------------------------------------------------------------------------------------
//
// The curve f = 0, for a polynomial in x and y over a field K. Negative powers of x are cleared. A homogeneous
// polynomial in three variables is a projective curve, whose x and y are those of the chart where the third is 1.
// CONTACT_INVALID: f is constant, has another number of variables or a negative power of y, or has a repeated factor
// that is not free of y.
CONTACT_CHECKED contact_status contact_curve_new(contact_ctx *ctx, const contact_poly *f, contact_curve **curve);

// The discriminant in y of f without its monic factors free of y, in x and y. It is zero if a factor is inseparable.
// CONTACT_INVALID: f is free of y. CONTACT_LIMIT: it has more than 2^26 coefficients, or over Q as many words.
CONTACT_CHECKED
contact_status contact_curve_discriminant(contact_ctx *ctx,
                                          const contact_curve *curve,
                                          contact_poly **discriminant);

// The genus of the function field over its full field of constants, and the degree of that over K.
// CONTACT_INVALID: the curve is reducible over K. The message names the degrees of its factors.
CONTACT_CHECKED
contact_status contact_curve_genus(contact_ctx *ctx,
                                   const contact_curve *curve,
                                   uint64_t *genus,
                                   uint64_t *constant_degree);

// The singular points of the projective curve, the affine ones first. All arrays are views of `curve`.
// CONTACT_INVALID: a factor free of y is repeated. Also fails as contact_poly_invariants does.
CONTACT_CHECKED
contact_status contact_curve_singularities(contact_ctx *ctx,
                                           const contact_curve *curve,
                                           const contact_singularity **points,
                                           size_t *count);

// The places whose residue field has a degree over K, as a view of `curve`. Those at singular points and at infinity
// are among them. Factors free of y play no part.
// CONTACT_UNSUPPORTED: K is infinite. CONTACT_INVALID: the degree is 0, or f is free of y. CONTACT_LIMIT: the residue
// field would have more than 2^24 elements.
CONTACT_CHECKED
contact_status contact_curve_places(contact_ctx *ctx,
                                    const contact_curve *curve,
                                    uint64_t degree,
                                    const contact_place **places,
                                    size_t *count);

// ---- Functions on a curve ------------------------------------------------------------------------------------------
//
// The function of a quotient of polynomials in x and y, which may have negative exponents, or of two forms of one degree
// in three variables.
// CONTACT_INVALID: the denominator is zero on a component of the curve; a part has another field or number of variables;
// or f is free of y.
CONTACT_CHECKED
contact_status contact_curve_function_new(contact_ctx *ctx,
                                          const contact_curve *curve,
                                          const contact_poly *numerator,
                                          const contact_poly *denominator,
                                          contact_curve_function **function);

// The normal form of a function, as polynomials in x and y in lowest terms. The numerator has a lower degree in y than
// f. The denominator is monic, and free of y.
CONTACT_CHECKED
contact_status contact_curve_function_parts(contact_ctx *ctx,
                                            const contact_curve_function *function,
                                            contact_poly **numerator,
                                            contact_poly **denominator);

// The sum of two functions.
// CONTACT_INVALID: they lie on different curves.
CONTACT_CHECKED
contact_status contact_curve_function_add(contact_ctx *ctx,
                                          const contact_curve_function *a,
                                          const contact_curve_function *b,
                                          contact_curve_function **sum);

// The difference of two functions.
// CONTACT_INVALID: they lie on different curves.
CONTACT_CHECKED
contact_status contact_curve_function_sub(contact_ctx *ctx,
                                          const contact_curve_function *a,
                                          const contact_curve_function *b,
                                          contact_curve_function **difference);

// The product of two functions.
// CONTACT_INVALID: they lie on different curves.
CONTACT_CHECKED
contact_status contact_curve_function_mul(contact_ctx *ctx,
                                          const contact_curve_function *a,
                                          const contact_curve_function *b,
                                          contact_curve_function **product);

// The quotient of two functions.
// CONTACT_INVALID: they lie on different curves; or `b` is zero on a component.
CONTACT_CHECKED
contact_status contact_curve_function_div(contact_ctx *ctx,
                                          const contact_curve_function *a,
                                          const contact_curve_function *b,
                                          contact_curve_function **quotient);

// A power with any sign of the exponent. Zero to the zero is one.
// CONTACT_INVALID: the exponent is negative, and `a` is zero on a component.
// CONTACT_LIMIT: the power is too large.
CONTACT_CHECKED
contact_status contact_curve_function_pow(contact_ctx *ctx,
                                          const contact_curve_function *a,
                                          int64_t exponent,
                                          contact_curve_function **power);

// 1 if two functions are equal, and otherwise 0.
CONTACT_CHECKED
contact_status contact_curve_function_equal(contact_ctx *ctx,
                                            const contact_curve_function *a,
                                            const contact_curve_function *b,
                                            int *equal);

// ---- Places of a curve ---------------------------------------------------------------------------------------------
//
// The places above an irreducible polynomial in x, or for NULL the poles of x. They are new handles, in a view of `curve`.
// They ascend by degree, then by ramification index, then by the equation of y with its poles last, and then by the
// digits of their local factors.
// CONTACT_INVALID: `prime` is not irreducible over K, or f is free of y.
CONTACT_CHECKED
contact_status contact_curve_places_above(contact_ctx *ctx,
                                          const contact_curve *curve,
                                          const contact_poly *prime,
                                          contact_curve_place *const **places,
                                          size_t *count);

// The places at the points with two equations, such as those of a contact_singularity, as new handles in a view of
// `curve`. `abscissa` is an irreducible polynomial in x, and `ordinate` any polynomial in x and y. If `abscissa` is NULL,
// the points lie at infinity, and `ordinate` is homogeneous and vanishes on their directions.
// CONTACT_INVALID: an equation is not of that kind, or f is free of y.
CONTACT_CHECKED
contact_status contact_curve_places_at(contact_ctx *ctx,
                                       const contact_curve *curve,
                                       const contact_poly *abscissa,
                                       const contact_poly *ordinate,
                                       contact_curve_place *const **places,
                                       size_t *count);

// The place of a degree that has the equations and the branch in `name`, such as an entry of contact_curve_places.
// The ordinate must be exactly the one that the library gives: contact_curve_places_at takes any equation.
// CONTACT_INVALID: the curve has no such place.
CONTACT_CHECKED
contact_status contact_curve_place_new(contact_ctx *ctx,
                                       const contact_curve *curve,
                                       const contact_place *name,
                                       uint64_t degree,
                                       contact_curve_place **place);

// The equations of a place, and the degree of its residue field over K.
CONTACT_CHECKED
contact_status contact_curve_place_name(contact_ctx *ctx,
                                        const contact_curve_place *place,
                                        contact_place *name,
                                        uint64_t *degree);

// The residue field of a place, with the embedding of K in it. It is K for the degree 1, and otherwise has the generator b.
CONTACT_CHECKED
contact_status contact_curve_place_residue_field(contact_ctx *ctx,
                                                 const contact_curve_place *place,
                                                 contact_embedding **embedding);

// A function of the valuation 1 at a place. At an unramified place it is the equation of x, or 1/x.
CONTACT_CHECKED
contact_status contact_curve_place_uniformizer(contact_ctx *ctx,
                                               const contact_curve_place *place,
                                               contact_curve_function **uniformizer);

// The order of the zero of a function at a place, or minus that of its pole. It is INT64_MAX if the function is zero on
// the component of the place.
// CONTACT_INVALID: the function lies on another curve.
CONTACT_CHECKED
contact_status contact_curve_place_valuation(contact_ctx *ctx,
                                             const contact_curve_place *place,
                                             const contact_curve_function *function,
                                             int64_t *valuation);

// The value of a function in the residue field of a place. It is NULL at a pole.
// CONTACT_INVALID: the function lies on another curve.
CONTACT_CHECKED
contact_status contact_curve_place_value(contact_ctx *ctx,
                                         const contact_curve_place *place,
                                         const contact_curve_function *function,
                                         contact_element **value);

// The Laurent series of a function in the uniformizer T of a place, modulo T^precision. It is a polynomial in T over
// the residue field. Wild places have it too.
// CONTACT_INVALID: the function lies on another curve. CONTACT_LIMIT: the series has more than 2^26 terms.
CONTACT_CHECKED
contact_status contact_curve_place_expansion(contact_ctx *ctx,
                                             const contact_curve_place *place,
                                             const contact_curve_function *function,
                                             int64_t precision,
                                             contact_poly **series);

// ---- Integral bases ------------------------------------------------------------------------------------------------
//
// Element i of a basis has the degree i in y. Its polynomials have the variables of the equation. Its ring holds that
// of z = A y, where the multiplier A makes z integral, and is 1 for a monic equation.
//
// A basis over `K[x]` of its integral closure in `K(x)[y]/(f)`. Factors free of y play no part.
// CONTACT_INVALID: f is free of y, or `algorithm` is not a contact_algorithm. CONTACT_UNSUPPORTED: the algorithm does
// not serve the characteristic.
CONTACT_CHECKED
contact_status contact_curve_integral_basis(contact_ctx *ctx,
                                            const contact_curve *curve,
                                            int algorithm,
                                            contact_basis **basis);

// A basis of integral elements that span the closure locally at a polynomial in x. It needs no
// discriminant. For infinity, take the curve of contact_poly_at_infinity at x.
// CONTACT_INVALID: `prime` is not irreducible over K. Also fails as contact_curve_integral_basis does.
CONTACT_CHECKED
contact_status contact_curve_local_basis(contact_ctx *ctx,
                                         const contact_curve *curve,
                                         const contact_poly *prime,
                                         int algorithm,
                                         contact_basis **basis);

// For a polynomial in one variable over Q, a basis of algebraic integers whose ring is maximal at the prime of Q_p.
// CONTACT_INVALID: the polynomial is constant or has a repeated factor, or `field` is not p-adic.
CONTACT_CHECKED
contact_status contact_poly_p_maximal_basis(contact_ctx *ctx,
                                            const contact_poly *poly,
                                            const contact_local_field *field,
                                            contact_basis **basis);

// The elements by ascending degree, as a view.
CONTACT_CHECKED
contact_status contact_basis_elements(contact_ctx *ctx,
                                      const contact_basis *basis,
                                      const contact_basis_element **elements,
                                      size_t *count);

// A, and the index of the ring of z in that of the basis: a view of powers of coprime monic polynomials in x, or of p.
CONTACT_CHECKED
contact_status contact_basis_index(contact_ctx *ctx,
                                   const contact_basis *basis,
                                   contact_poly **multiplier,
                                   const contact_power **powers,
                                   size_t *count);

// The monic discriminant of the integral closure, or for a basis at one prime its power of that prime. It is zero if a
// factor of the equation is inseparable. For a whole curve it fails as contact_curve_discriminant does.
CONTACT_CHECKED
contact_status contact_basis_discriminant(contact_ctx *ctx,
                                          const contact_basis *basis,
                                          contact_poly **discriminant);

// The Hermite form: the one basis of the same ring in which each element is reduced by the earlier ones. It does not
// depend on the algorithm, and can cost far more than the basis did.
CONTACT_CHECKED
contact_status contact_basis_hermite(contact_ctx *ctx,
                                     const contact_basis *basis,
                                     contact_basis **form);

// ---- Divisors ------------------------------------------------------------------------------------------------------
//
// Reads a divisor such as "3*(0, 1) - inf + div(x/y)". `names` are those of x and y. Degrees and dimensions are over K.
// CONTACT_SYNTAX: the text cannot be read. CONTACT_INVALID: it names no place or several, or the divisor of zero; or the
// curve is reducible or free of y, for which every call that makes a divisor fails.
CONTACT_CHECKED
contact_status contact_divisor_from_text(contact_ctx *ctx,
                                         const contact_curve *curve,
                                         const char *names,
                                         const char *text,
                                         contact_divisor **divisor);

// A text that contact_divisor_from_text reads back, as a view. It depends on the curve and the divisor alone.
CONTACT_CHECKED
contact_status contact_divisor_to_text(contact_ctx *ctx,
                                       const contact_divisor *divisor,
                                       const char *names,
                                       const char **text);

// The divisor of one place.
CONTACT_CHECKED
contact_status contact_divisor_of_place(contact_ctx *ctx,
                                        const contact_curve_place *place,
                                        contact_divisor **divisor);

// The zeros of a function, less its poles.
// CONTACT_INVALID: the function is zero.
CONTACT_CHECKED
contact_status contact_divisor_of_function(contact_ctx *ctx,
                                           const contact_curve_function *function,
                                           contact_divisor **divisor);

// The divisor of the differential w = dx / f_y = -dy / f_x.
CONTACT_CHECKED
contact_status contact_divisor_canonical(contact_ctx *ctx,
                                         const contact_curve *curve,
                                         contact_divisor **divisor);

// a + factor * b, on one curve. `a` may be NULL for zero.
CONTACT_CHECKED
contact_status contact_divisor_add_multiple(contact_ctx *ctx,
                                            const contact_divisor *a,
                                            int64_t factor,
                                            const contact_divisor *b,
                                            contact_divisor **sum);

// The lesser and the greater multiplicity at each place.
CONTACT_CHECKED
contact_status contact_divisor_gcd_lcm(contact_ctx *ctx,
                                       const contact_divisor *a,
                                       const contact_divisor *b,
                                       contact_divisor **gcd,
                                       contact_divisor **lcm);

// Whether two divisors are equal, and lie on one curve.
CONTACT_CHECKED
contact_status contact_divisor_equal(contact_ctx *ctx,
                                     const contact_divisor *a,
                                     const contact_divisor *b,
                                     int *equal);

// The places of a divisor as new handles, with their multiplicities, in a view; and its degree.
// CONTACT_LIMIT: one of these numbers does not fit. contact_divisor_to_text has no such limit.
CONTACT_CHECKED
contact_status contact_divisor_terms(contact_ctx *ctx,
                                     const contact_divisor *divisor,
                                     const contact_divisor_term **terms,
                                     size_t *count,
                                     int64_t *degree);

// A basis of the Riemann-Roch space of the h with div(h) + D >= 0, as a view with new handles. It has at most as many spans
// as the degree of the curve in y.
// CONTACT_LIMIT: a multiplicity is past 2^32, or the basis past 2^26 coefficients.
CONTACT_CHECKED
contact_status contact_divisor_riemann_roch(contact_ctx *ctx,
                                            const contact_divisor *divisor,
                                            const contact_span **spans,
                                            size_t *count,
                                            uint64_t *dimension);

// A basis of the h with div(h w) >= D, where w = dx / f_y, in the form of contact_divisor_riemann_roch. For D = 0 these
// give the holomorphic differentials.
CONTACT_CHECKED
contact_status contact_divisor_differentials(contact_ctx *ctx,
                                             const contact_divisor *divisor,
                                             const contact_span **spans,
                                             size_t *count,
                                             uint64_t *dimension);

// ---- Gaps, residues and parametrizations ---------------------------------------------------------------------------
//
// The gaps at almost all points over the algebraic closure, as an ascending view. There are as many as the genus.
CONTACT_CHECKED
contact_status contact_curve_gaps(contact_ctx *ctx,
                                  const contact_curve *curve,
                                  const uint64_t **gaps,
                                  size_t *count);

// The gaps at a place, as an ascending view.
// CONTACT_INVALID: the degree of the place is not 1.
CONTACT_CHECKED
contact_status contact_curve_place_gaps(contact_ctx *ctx,
                                        const contact_curve_place *place,
                                        const uint64_t **gaps,
                                        size_t *count);

// The ramification divisor of the canonical system, whose places are the Weierstrass places.
CONTACT_CHECKED
contact_status contact_curve_weierstrass(contact_ctx *ctx,
                                         const contact_curve *curve,
                                         contact_divisor **divisor);

// contact_curve_place_expansion in the uniformizer `parameter`.
// CONTACT_INVALID: its valuation is not 1.
CONTACT_CHECKED
contact_status contact_curve_place_expansion_in(contact_ctx *ctx,
                                                const contact_curve_place *place,
                                                const contact_curve_function *parameter,
                                                const contact_curve_function *function,
                                                int64_t precision,
                                                contact_poly **series);

// The trace to K of the residue of h dx at a place, for a function h.
CONTACT_CHECKED
contact_status contact_curve_place_residue(contact_ctx *ctx,
                                           const contact_curve_place *place,
                                           const contact_curve_function *function,
                                           contact_element **residue);

// A basis of the adjoint polynomials up to a total degree, modulo f, as new handles in a view. A negative degree stands for
// 3 less than that of the curve.
CONTACT_CHECKED
contact_status contact_curve_adjoints(contact_ctx *ctx,
                                      const contact_curve *curve,
                                      int64_t degree,
                                      contact_poly *const **adjoints,
                                      size_t *count);

// A parametrization of a curve of the genus 0. It lies over K if a `place` of an odd degree is given, or with NULL is found.
// CONTACT_INVALID: the genus is not 0, the curve is not absolutely irreducible, or the degree of the place is even.
CONTACT_CHECKED
contact_status contact_curve_parametrize(contact_ctx *ctx,
                                         const contact_curve *curve,
                                         const contact_curve_place *place,
                                         contact_parametrization *parametrization);

// ---- Codes ---------------------------------------------------------------------------------------------------------
//
// The code of the values of the Riemann-Roch space of `divisor` at the places of `support`. For NULL, over a finite field,
// those are all rational places outside the divisor.
// CONTACT_INVALID: `support` is no sum of distinct rational places outside the divisor. CONTACT_LIMIT: the matrix has more
// than 2^26 entries.
CONTACT_CHECKED
contact_status contact_code_new(contact_ctx *ctx,
                                const contact_divisor *divisor,
                                const contact_divisor *support,
                                contact_code **code);

// The orthogonal code, with the same columns.
CONTACT_CHECKED contact_status contact_code_dual(contact_ctx *ctx, const contact_code *code, contact_code **dual);

// The numbers of the columns and of the rows of the generator matrix.
CONTACT_CHECKED
contact_status contact_code_size(contact_ctx *ctx,
                                 const contact_code *code,
                                 size_t *length,
                                 size_t *dimension);

// The place of each column, as new handles in a view.
CONTACT_CHECKED
contact_status contact_code_places(contact_ctx *ctx,
                                   const contact_code *code,
                                   contact_curve_place *const **places,
                                   size_t *count);

// The generator matrix row by row, as a view. The digits of an entry in the base p are its coordinates over GF(p).
// CONTACT_UNSUPPORTED: K is infinite, or has 2^64 elements or more. contact_code_entry serves every field.
CONTACT_CHECKED
contact_status contact_code_generator(contact_ctx *ctx,
                                      const contact_code *code,
                                      const uint64_t **entries);

// One entry of the generator matrix.
// CONTACT_INVALID: it lies outside the matrix.
CONTACT_CHECKED
contact_status contact_code_entry(contact_ctx *ctx,
                                  const contact_code *code,
                                  size_t row,
                                  size_t column,
                                  contact_element **entry);

// ---- Jacobians and counts ------------------------------------------------------------------------------------------
//
// The class of a divisor. Huge multiplicities are reached by doubling, and no rational place is needed.
// CONTACT_INVALID: its degree is not 0.
CONTACT_CHECKED
contact_status contact_class_new(contact_ctx *ctx,
                                 const contact_divisor *divisor,
                                 contact_class **result);

// The sum of two classes on one curve.
CONTACT_CHECKED
contact_status contact_class_add(contact_ctx *ctx,
                                 const contact_class *a,
                                 const contact_class *b,
                                 contact_class **sum);

// A multiple of a class. The factor -1 gives its negative.
CONTACT_CHECKED
contact_status contact_class_mul(contact_ctx *ctx,
                                 const contact_class *a,
                                 int64_t factor,
                                 contact_class **multiple);

// The multiple by the natural number that has these `count` limbs, least significant first.
CONTACT_CHECKED
contact_status contact_class_mul_limbs(contact_ctx *ctx,
                                       const contact_class *a,
                                       const uint64_t *limbs,
                                       size_t count,
                                       contact_class **multiple);

// Whether the divisors of a class are principal.
CONTACT_CHECKED contact_status contact_class_is_zero(contact_ctx *ctx, const contact_class *a, int *is_zero);

// A small divisor in a class. Equal classes may give different ones.
CONTACT_CHECKED
contact_status contact_class_divisor(contact_ctx *ctx,
                                     const contact_class *a,
                                     contact_divisor **divisor);

// The effective divisor E of least degree for which the class is that of E - deg(E) base. It is unique.
// CONTACT_INVALID: the degree of the place is not 1.
CONTACT_CHECKED
contact_status contact_class_reduced(contact_ctx *ctx,
                                     const contact_class *a,
                                     const contact_curve_place *base,
                                     contact_divisor **divisor);

// The order of a class, as a polynomial over Q in no variable, or NULL if it is infinite. It takes class numbers.
// CONTACT_LIMIT: as for contact_curve_zeta. Over a number field, at the first prime of good reduction.
CONTACT_CHECKED contact_status contact_class_order(contact_ctx *ctx, const contact_class *a, contact_poly **order);

// The number of points of the smooth model over the extension of a degree of K.
// CONTACT_UNSUPPORTED: K is infinite. CONTACT_LIMIT: the extension has more than 2^24 elements.
CONTACT_CHECKED
contact_status contact_curve_count_points(contact_ctx *ctx,
                                          const contact_curve *curve,
                                          size_t degree,
                                          uint64_t *points);

// The L-polynomial over the full field of constants, in one variable over Q, and the class number, in no variable.
// CONTACT_UNSUPPORTED: K is infinite. CONTACT_LIMIT: a count of points that is needed is past its limit.
CONTACT_CHECKED
contact_status contact_curve_zeta(contact_ctx *ctx,
                                  const contact_curve *curve,
                                  contact_poly **l_polynomial,
                                  contact_poly **class_number);

// ---- Number fields -------------------------------------------------------------------------------------------------
//
// A basis of the ring of integers, for a squarefree polynomial in one variable over Q. contact_basis_discriminant gives its
// discriminant, with the sign. `hints` are `count` prime fields, whose characteristics may divide the discriminant.
// CONTACT_LIMIT: the proof needs the primes of a number that a short search cannot factor. The message has its digits after
// "cannot factor the composite divisor": factor it, and call again with hints.
CONTACT_CHECKED
contact_status contact_poly_maximal_order(contact_ctx *ctx,
                                          const contact_poly *poly,
                                          const contact_field *const *hints,
                                          size_t count,
                                          contact_basis **basis);

// The primes above the p of `field`, for a squarefree polynomial in one variable over Q, as new handles in a view of `poly`.
// They ascend by residue degree, and then by ramification index.
// CONTACT_INVALID: `field` is not Q_p, or the polynomial has a repeated factor.
CONTACT_CHECKED
contact_status contact_poly_primes_above(contact_ctx *ctx,
                                         const contact_poly *poly,
                                         const contact_local_field *field,
                                         contact_prime *const **primes,
                                         size_t *count);

// The ramification index and the residue degree of a prime, and an algebraic integer that generates it together with p.
CONTACT_CHECKED
contact_status contact_prime_data(contact_ctx *ctx,
                                  const contact_prime *prime,
                                  uint64_t *ramification,
                                  uint64_t *residue_degree,
                                  contact_poly **generator);

// The residue field of a prime, and a polynomial whose residue is its generator b. That of GF(p) is zero.
CONTACT_CHECKED
contact_status contact_prime_residue_field(contact_ctx *ctx,
                                           const contact_prime *prime,
                                           contact_field **field,
                                           contact_poly **lift);

// The exponent of a prime in a quotient of polynomials. It is INT64_MAX if the numerator is zero in the field of the prime,
// and INT64_MIN if the denominator is.
CONTACT_CHECKED
contact_status contact_prime_valuation(contact_ctx *ctx,
                                       const contact_prime *prime,
                                       const contact_poly *numerator,
                                       const contact_poly *denominator,
                                       int64_t *valuation);

// The class of a quotient of polynomials in the residue field of a prime. It is NULL at a pole.
CONTACT_CHECKED
contact_status contact_prime_residue(contact_ctx *ctx,
                                     const contact_prime *prime,
                                     const contact_poly *numerator,
                                     const contact_poly *denominator,
                                     contact_element **residue);

// ---- Extensions of Q_p ---------------------------------------------------------------------------------------------
//
// The field of a factor over Q_p, by a polynomial U(b) that is irreducible modulo p and an Eisenstein polynomial E(b, T). `lift`
// and `uniformizer` are polynomials in y that satisfy them modulo p^precision, and far enough that they define the field exactly.
// CONTACT_INVALID: the polynomial is inexact, or has a repeated factor. CONTACT_UNSUPPORTED: it lies over K((x)).
CONTACT_CHECKED
contact_status contact_factors_model(contact_ctx *ctx,
                                     const contact_factors *factors,
                                     size_t index,
                                     int64_t precision,
                                     contact_poly **unramified,
                                     contact_poly **eisenstein,
                                     contact_poly **lift,
                                     contact_poly **uniformizer);

// The `count` vertices of the ramification polygon of that field, as a view of pairs of a degree and an order. They run from
// (1, d - e + 1) to (e, 0), for the order d of the different. Fails as contact_factors_model does.
CONTACT_CHECKED
contact_status contact_factors_ramification_polygon(contact_ctx *ctx,
                                                    const contact_factors *factors,
                                                    size_t index,
                                                    const int64_t **vertices,
                                                    size_t *count);

// An Okutsu frame of a factor over Q_p: its keys as new handles in a view, and a view of their valuations at its roots.
CONTACT_CHECKED
contact_status contact_factors_okutsu_frame(contact_ctx *ctx,
                                            const contact_factors *factors,
                                            size_t index,
                                            contact_poly *const **keys,
                                            const contact_rational **slopes,
                                            size_t *count);

// For a polynomial in one variable over Q[a]/(m), its irreducible factors over Q_p[a]/(m), modulo p^precision. They are new
// handles in a view of `poly`, and `info` is a view of their numbers relative to that field. `field` is Q_p.
// CONTACT_INVALID: m is reducible over Q_p.
CONTACT_CHECKED
contact_status contact_poly_p_adic_factors(contact_ctx *ctx,
                                           const contact_poly *poly,
                                           const contact_local_field *field,
                                           int64_t precision,
                                           contact_poly *const **factors,
                                           const contact_factor_info **info,
                                           size_t *count);

// A root of g in Q_p[y]/(f) modulo p^precision, or NULL unless the fields of f and g are isomorphic. `field` is Q_p.
// CONTACT_INVALID: f or g is reducible over Q_p.
CONTACT_CHECKED
contact_status contact_poly_p_adic_isomorphism(contact_ctx *ctx,
                                               const contact_poly *f,
                                               const contact_poly *g,
                                               const contact_local_field *field,
                                               int64_t precision,
                                               contact_poly **root);

// ---- Power series --------------------------------------------------------------------------------------------------
//
// Operands need the same number of variables, or a function gives CONTACT_INVALID. They may come from different rings.
// Variables count from 0. A divisor that is zero, and a function outside its domain, give CONTACT_INVALID.
//
// The ring with one variable for each of the `names`, a list such as "x,y".
// CONTACT_UNSUPPORTED: the field is not Q. CONTACT_INVALID: there is no name, or they are not distinct words.
CONTACT_CHECKED
contact_status contact_series_ring_new(contact_ctx *ctx,
                                       const contact_field *field,
                                       const char *names,
                                       contact_series_ring **ring);

// Another ring with more names, for the solution of equations such as "F(0) = 1; d/dx F = y*F; d/dy F = x*F", or in one
// variable "S(0) = 0; C(0) = 1; S' = C; C' = -S" and "A(0) = 1; A'(0) = 0; A'' = x*A". Each name has one equation in each
// variable. That is rational in the new names, and may use functions of the earlier names.
// CONTACT_INVALID: the name is taken, an equation is missing or singular, or the equations are not compatible. Also
// fails as contact_power_series_from_text does.
CONTACT_CHECKED
contact_status contact_series_ring_define(contact_ctx *ctx,
                                          const contact_series_ring *ring,
                                          const char *definition,
                                          contact_series_ring **larger);

// Another ring with one more name, for a series.
// CONTACT_INVALID: the name is taken, or is not a word.
CONTACT_CHECKED
contact_status contact_series_ring_with_name(contact_ctx *ctx,
                                             const contact_series_ring *ring,
                                             const char *name,
                                             const contact_power_series *series,
                                             contact_series_ring **larger);

// Reads an expression in numbers, names, + - * / ^, sqrt, diff, and each contact_function by its name in lower case.
// CONTACT_SYNTAX: bad syntax, or an unknown name. Also fails as contact_power_series_apply does.
CONTACT_CHECKED
contact_status contact_power_series_from_text(contact_ctx *ctx,
                                              const contact_series_ring *ring,
                                              const char *text,
                                              contact_power_series **series);

// A polynomial as a series.
// CONTACT_UNSUPPORTED: its field is not Q. CONTACT_INVALID: it has a negative exponent.
CONTACT_CHECKED
contact_status contact_power_series_from_poly(contact_ctx *ctx,
                                              const contact_series_ring *ring,
                                              const contact_poly *poly,
                                              contact_power_series **series);

// The number of variables.
CONTACT_CHECKED
contact_status contact_power_series_variables(contact_ctx *ctx,
                                              const contact_power_series *series,
                                              size_t *variables);

// a + b.
CONTACT_CHECKED
contact_status contact_power_series_add(contact_ctx *ctx,
                                        const contact_power_series *a,
                                        const contact_power_series *b,
                                        contact_power_series **sum);

// a - b.
CONTACT_CHECKED
contact_status contact_power_series_sub(contact_ctx *ctx,
                                        const contact_power_series *a,
                                        const contact_power_series *b,
                                        contact_power_series **difference);

// a * b.
CONTACT_CHECKED
contact_status contact_power_series_mul(contact_ctx *ctx,
                                        const contact_power_series *a,
                                        const contact_power_series *b,
                                        contact_power_series **product);

// a / b, for any b that is not zero. A divisor without a constant term takes a zero test.
CONTACT_CHECKED
contact_status contact_power_series_div(contact_ctx *ctx,
                                        const contact_power_series *a,
                                        const contact_power_series *b,
                                        contact_power_series **quotient);

// A power. For an exponent a/b, the series must have a b-th root over Q that is positive wherever the series is, near
// 0. So x^3 has a cube root and x^4 a square root, but x^2 has none.
CONTACT_CHECKED
contact_status contact_power_series_pow(contact_ctx *ctx,
                                        const contact_power_series *series,
                                        contact_rational exponent,
                                        contact_power_series **power);

// The power u^v = exp(v log u). Unless v is a number, u needs the constant term 1, and v log u the constant term 0.
CONTACT_CHECKED
contact_status contact_power_series_pow_series(contact_ctx *ctx,
                                               const contact_power_series *u,
                                               const contact_power_series *v,
                                               contact_power_series **power);

// A contact_function of the series.
// CONTACT_INVALID: the series has a pole. CONTACT_UNSUPPORTED: it is a quotient in several variables, and no proof is
// found that it is a power series.
CONTACT_CHECKED
contact_status contact_power_series_apply(contact_ctx *ctx,
                                          const contact_power_series *series,
                                          int function,
                                          contact_power_series **value);

// The partial derivative in a variable.
CONTACT_CHECKED
contact_status contact_power_series_derivative(contact_ctx *ctx,
                                               const contact_power_series *series,
                                               size_t variable,
                                               contact_power_series **derivative);

// The series with 0 in the place of a variable. It keeps the number of variables.
// CONTACT_INVALID: it has a pole there.
CONTACT_CHECKED
contact_status contact_power_series_at_zero(contact_ctx *ctx,
                                            const contact_power_series *series,
                                            size_t variable,
                                            contact_power_series **value);

// The terms of a total degree below `order`. A pole gives negative exponents.
// CONTACT_LIMIT: the order is above 2^22. CONTACT_INVALID: in several variables, the series is no power series over a
// monomial. CONTACT_UNSUPPORTED: no proof is found that it is one.
CONTACT_CHECKED
contact_status contact_power_series_expand(contact_ctx *ctx,
                                           const contact_power_series *series,
                                           uint64_t order,
                                           contact_poly **poly);

// The coefficient of the monomial with `count` exponents, as a polynomial in no variable. It costs an expansion to the
// degree of the monomial.
CONTACT_CHECKED
contact_status contact_power_series_coefficient(contact_ctx *ctx,
                                                const contact_power_series *series,
                                                const uint64_t *exponents,
                                                size_t count,
                                                contact_poly **coefficient);

// ---- The zero test -------------------------------------------------------------------------------------------------
//
// The worst case is doubly exponential. A limit of the context then ends the call with its status, never with a
// verdict.
//
// 1 if the series is zero, and otherwise 0. `method` is a contact_zero_test.
CONTACT_CHECKED
contact_status contact_power_series_is_zero(contact_ctx *ctx,
                                            const contact_power_series *series,
                                            int method,
                                            int *is_zero);

// The least term, the last variable being the most significant, as a polynomial. It is zero if the series is. That of
// a quotient is the quotient of the least terms, and may have negative exponents.
CONTACT_CHECKED
contact_status contact_power_series_first_term(contact_ctx *ctx,
                                               const contact_power_series *series,
                                               contact_poly **term);

// The logarithm to the base 2 of the witness bound: unless the series is zero, its numerator has a term of at most that
// total degree. It depends on the form of the expression. It is infinite past the range of a double, and where none is
// known: for a system of equations, and for a function of a quotient such as sin(x)/x.
CONTACT_CHECKED
contact_status contact_power_series_witness_bound(contact_ctx *ctx,
                                                  const contact_power_series *series,
                                                  double *logarithm);

// A gcd G of `count` polynomials P_i in a further variable, over the fractions of the series, with
// G = Q_1 P_1 + Q_2 P_2 + .... P_i has `lengths[i - 1]` coefficients, and `coefficients` has those of each in turn,
// from degree 0. The outputs hold G and then each Q_i in the same way, as new handles in views of the first
// coefficient.
// CONTACT_INVALID: there is no coefficient.
CONTACT_CHECKED
contact_status contact_power_series_gcd(contact_ctx *ctx,
                                        contact_power_series *const *coefficients,
                                        const size_t *lengths,
                                        size_t count,
                                        contact_power_series *const **results,
                                        const size_t **result_lengths);

// ---- Uniformization ------------------------------------------------------------------------------------------------
//
// Cuts the neighbourhood of the origin into regions, on each of which all `count` series are uniform. The ring gives
// the names. On polynomials, fractions and roots the work always ends, though it may take very long.
// CONTACT_LIMIT: there are more regions than `limit`, for which 0 stands for 100,000.
// CONTACT_UNSUPPORTED: terms keep cancelling in a series with other functions, and no zero test applies.
// CONTACT_INVALID: a series has another number of variables than the ring.
CONTACT_CHECKED
contact_status contact_series_ring_uniformize(contact_ctx *ctx,
                                              const contact_series_ring *ring,
                                              contact_power_series *const *series,
                                              size_t count,
                                              size_t limit,
                                              contact_regions **regions,
                                              size_t *region_count);

// One region, which counts from 0. Its arrays and texts are views of `regions`.
// CONTACT_INVALID: there is no such region.
CONTACT_CHECKED
contact_status contact_regions_get(contact_ctx *ctx,
                                   const contact_regions *regions,
                                   size_t index,
                                   contact_region *region);

// The regions as lines for people, in a view of `regions`.
CONTACT_CHECKED
contact_status contact_regions_to_text(contact_ctx *ctx,
                                       const contact_regions *regions,
                                       size_t index,
                                       const char **text);

// The terms of a weight below `order` of the series that a step of one region names, in a view of `regions`. They are
// in the final coordinates and the parameters. `weights` has the weight of each final coordinate, or 0 if the series
// does not depend on it. The weights are 1 where no constraint compares the coordinates.
// CONTACT_INVALID: there is no such region, or it has no such series.
// CONTACT_LIMIT: the order is above 2^16.
CONTACT_CHECKED
contact_status contact_regions_expand(contact_ctx *ctx,
                                      const contact_regions *regions,
                                      size_t index,
                                      const char *series,
                                      uint64_t order,
                                      const char **terms,
                                      const int64_t **weights);

// ---- Operations by name --------------------------------------------------------------------------------------------
//
// Runs an operation of the table, which has the names and the keys of the command: see docs/operations.md. Each of the
// `count` arguments has the name of its parameter as its key, and may be a text. The operation "operations" describes
// them all.
// `value` is a record, as a view of `result`. Its polynomials and towers are new handles. A `selection` that is not NULL
// asks for a part of it, as "factors.[e, f]" does, and spares the work that only the rest needs.
// CONTACT_INVALID: there is no such operation, parameter or key, or an argument is missing or of a wrong kind. Also fails
// as the functions for the same job do.
CONTACT_CHECKED
contact_status contact_run(contact_ctx *ctx,
                           const char *operation,
                           const contact_value *arguments,
                           size_t count,
                           const char *selection,
                           contact_result **result,
                           const contact_value **value);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* CONTACT_H */
