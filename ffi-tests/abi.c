// The released ABI: every constant, layout and function. A line is added with each new one, and none ever changes or
// goes. The compiler checks the numbers and the types, and the linker that each function is exported.
#include <contact.h>

#define HOLDS(name, condition) typedef char frozen_##name[(condition) ? 1 : -1]
#define CONSTANT(name, value) HOLDS(name, name == value)
#define STRUCT(name, size) HOLDS(name, sizeof(name) == size); name a_##name
#define FIELD(owner, name, offset, type) \
    HOLDS(owner##_##name, offsetof(owner, name) == offset); type *const typed_##owner##_##name = &a_##owner.name
#define RETURNING(result, name, ...) result (*const frozen_##name)(__VA_ARGS__) = name
#define FUNCTION(name, ...) RETURNING(contact_status, name, contact_ctx *, __VA_ARGS__)

HOLDS(status, sizeof(contact_status) == 4);
int (**const frozen_interrupt)(void *) = (contact_interrupt_fn *)0;
void (**const frozen_progress)(void *, const char *, uint64_t) = (contact_progress_fn *)0;

CONSTANT(CONTACT_OK, 0);
CONSTANT(CONTACT_INVALID, 1);
CONSTANT(CONTACT_SYNTAX, 2);
CONSTANT(CONTACT_PRECISION, 3);
CONSTANT(CONTACT_UNSUPPORTED, 4);
CONSTANT(CONTACT_LIMIT, 5);
CONSTANT(CONTACT_TIMEOUT, 6);
CONSTANT(CONTACT_NO_MEMORY, 7);
CONSTANT(CONTACT_INTERRUPTED, 8);
CONSTANT(CONTACT_INTERNAL, 9);
CONSTANT(CONTACT_NULL_ARGUMENT, 10);
CONSTANT(CONTACT_BAD_HANDLE, 11);
CONSTANT(CONTACT_FLATTENING_TRIVIAL, 0);
CONSTANT(CONTACT_FLATTENING_FIRST, 1);
CONSTANT(CONTACT_FLATTENING_SECOND, 2);
CONSTANT(CONTACT_KERNEL_AUTO, 0);
CONSTANT(CONTACT_KERNEL_PORTABLE, 1);
CONSTANT(CONTACT_KERNEL_AVX2, 2);
CONSTANT(CONTACT_METHOD_AUTO, 0);
CONSTANT(CONTACT_METHOD_ELEMENTARY, 1);
CONSTANT(CONTACT_METHOD_PLAIN, 2);
CONSTANT(CONTACT_METHOD_FLATTENED, 3);
CONSTANT(CONTACT_ALGORITHM_CONTACT, 0);
CONSTANT(CONTACT_ALGORITHM_VAN_HOEIJ, 1);
CONSTANT(CONTACT_ALGORITHM_TRAGER, 2);
CONSTANT(CONTACT_ALGORITHM_BOEHM, 3);
CONSTANT(CONTACT_MODEL_FLAT, 0);
CONSTANT(CONTACT_MODEL_NEWTON, 1);
CONSTANT(CONTACT_MODEL_JAGGED, 2);
CONSTANT(CONTACT_MODEL_LATTICE, 3);
CONSTANT(CONTACT_FUNCTION_EXP, 0);
CONSTANT(CONTACT_FUNCTION_LOG, 1);
CONSTANT(CONTACT_FUNCTION_SIN, 2);
CONSTANT(CONTACT_FUNCTION_COS, 3);
CONSTANT(CONTACT_FUNCTION_TAN, 4);
CONSTANT(CONTACT_FUNCTION_SINH, 5);
CONSTANT(CONTACT_FUNCTION_COSH, 6);
CONSTANT(CONTACT_FUNCTION_TANH, 7);
CONSTANT(CONTACT_FUNCTION_ASIN, 8);
CONSTANT(CONTACT_FUNCTION_ATAN, 9);
CONSTANT(CONTACT_FUNCTION_ASINH, 10);
CONSTANT(CONTACT_FUNCTION_ATANH, 11);
CONSTANT(CONTACT_FUNCTION_LAMBERTW, 12);
CONSTANT(CONTACT_FUNCTION_SEC, 13);
CONSTANT(CONTACT_FUNCTION_CSC, 14);
CONSTANT(CONTACT_FUNCTION_COT, 15);
CONSTANT(CONTACT_FUNCTION_SINC, 16);
CONSTANT(CONTACT_FUNCTION_SECH, 17);
CONSTANT(CONTACT_FUNCTION_CSCH, 18);
CONSTANT(CONTACT_FUNCTION_COTH, 19);
CONSTANT(CONTACT_FUNCTION_SINHC, 20);
CONSTANT(CONTACT_ZERO_TEST_AUTO, 0);
CONSTANT(CONTACT_ZERO_TEST_BAREISS, 1);
CONSTANT(CONTACT_ZERO_TEST_WITNESS, 2);
CONSTANT(CONTACT_STEP_POWER, 0);
CONSTANT(CONTACT_STEP_PARAMETER, 1);
CONSTANT(CONTACT_STEP_CENTER, 2);
CONSTANT(CONTACT_STEP_SERIES, 3);
CONSTANT(CONTACT_STEP_SYSTEM, 4);
CONSTANT(CONTACT_VALUE_NONE, 0);
CONSTANT(CONTACT_VALUE_BOOL, 1);
CONSTANT(CONTACT_VALUE_INTEGER, 2);
CONSTANT(CONTACT_VALUE_RATIONAL, 3);
CONSTANT(CONTACT_VALUE_INFINITY, 4);
CONSTANT(CONTACT_VALUE_REAL, 5);
CONSTANT(CONTACT_VALUE_TEXT, 6);
CONSTANT(CONTACT_VALUE_LIST, 7);
CONSTANT(CONTACT_VALUE_RECORD, 8);
CONSTANT(CONTACT_VALUE_POLY, 9);
CONSTANT(CONTACT_VALUE_LAURENT, 10);
CONSTANT(CONTACT_VALUE_FACTOR, 11);
CONSTANT(CONTACT_VALUE_SERIES, 12);
CONSTANT(CONTACT_VALUE_QUOTIENT, 13);
CONSTANT(CONTACT_VALUE_PRODUCT, 14);
CONSTANT(CONTACT_VALUE_COORDINATE, 15);
CONSTANT(CONTACT_VALUE_UNIFORMIZER, 16);
CONSTANT(CONTACT_VALUE_ROOT, 17);
CONSTANT(CONTACT_VALUE_TOWER, 18);
CONSTANT(CONTACT_VALUE_LOCAL_POLY, 19);
CONSTANT(CONTACT_VALUE_FIELD, 20);
CONSTANT(CONTACT_VALUE_LOCAL_FIELD, 21);
CONSTANT(CONTACT_VALUE_BIG_INTEGER, 22);

STRUCT(contact_terms, 56);
FIELD(contact_terms, variables, 0, size_t);
FIELD(contact_terms, count, 8, size_t);
FIELD(contact_terms, exponents, 16, const int64_t *);
FIELD(contact_terms, numerator_sizes, 24, const int64_t *);
FIELD(contact_terms, denominator_sizes, 32, const int64_t *);
FIELD(contact_terms, limbs, 40, const uint64_t *);
FIELD(contact_terms, limb_count, 48, size_t);

STRUCT(contact_word_terms, 32);
FIELD(contact_word_terms, variables, 0, size_t);
FIELD(contact_word_terms, count, 8, size_t);
FIELD(contact_word_terms, exponents, 16, const int64_t *);
FIELD(contact_word_terms, coefficients, 24, const uint64_t *);

STRUCT(contact_irreducible_factor, 24);
FIELD(contact_irreducible_factor, poly, 0, contact_poly *);
FIELD(contact_irreducible_factor, degree, 8, uint64_t);
FIELD(contact_irreducible_factor, multiplicity, 16, uint64_t);

STRUCT(contact_rational, 16);
FIELD(contact_rational, numerator, 0, int64_t);
FIELD(contact_rational, denominator, 8, int64_t);

STRUCT(contact_level, 56);
FIELD(contact_level, degree, 0, uint64_t);
FIELD(contact_level, slope, 8, contact_rational);
FIELD(contact_level, ramification, 24, uint64_t);
FIELD(contact_level, gap, 32, contact_rational);
FIELD(contact_level, epsilon, 48, int);

STRUCT(contact_flat_level, 64);
FIELD(contact_flat_level, first_level, 0, size_t);
FIELD(contact_flat_level, last_level, 8, size_t);
FIELD(contact_flat_level, degree, 16, uint64_t);
FIELD(contact_flat_level, slope, 24, contact_rational);
FIELD(contact_flat_level, loss, 40, contact_rational);
FIELD(contact_flat_level, kind, 56, int);
FIELD(contact_flat_level, epsilon, 60, int);

STRUCT(contact_newton_point, 24);
FIELD(contact_newton_point, abscissa, 0, uint64_t);
FIELD(contact_newton_point, value, 8, contact_rational);

STRUCT(contact_slope_factor, 32);
FIELD(contact_slope_factor, poly, 0, contact_local_poly *);
FIELD(contact_slope_factor, degree, 8, uint64_t);
FIELD(contact_slope_factor, valuation, 16, contact_rational);

STRUCT(contact_factor_info, 48);
FIELD(contact_factor_info, degree, 0, uint64_t);
FIELD(contact_factor_info, ramification, 8, uint64_t);
FIELD(contact_factor_info, residue_degree, 16, uint64_t);
FIELD(contact_factor_info, multiplicity, 24, uint64_t);
FIELD(contact_factor_info, scaling, 32, uint64_t);
FIELD(contact_factor_info, index, 40, uint64_t);

STRUCT(contact_point_branch, 48);
FIELD(contact_point_branch, length, 0, size_t);
FIELD(contact_point_branch, characteristic_exponents, 8, const uint64_t *);
FIELD(contact_point_branch, semigroup, 16, const uint64_t *);
FIELD(contact_point_branch, delta, 24, uint64_t);
FIELD(contact_point_branch, orbit, 32, size_t);
FIELD(contact_point_branch, vertical, 40, int);

STRUCT(contact_invariants, 48);
FIELD(contact_invariants, multiplicity, 0, uint64_t);
FIELD(contact_invariants, delta, 8, uint64_t);
FIELD(contact_invariants, milnor, 16, uint64_t);
FIELD(contact_invariants, count, 24, size_t);
FIELD(contact_invariants, branches, 32, const contact_point_branch *);
FIELD(contact_invariants, intersections, 40, const uint64_t *);

STRUCT(contact_exceptional_divisor, 56);
FIELD(contact_exceptional_divisor, multiplicity, 0, uint64_t);
FIELD(contact_exceptional_divisor, order, 8, uint64_t);
FIELD(contact_exceptional_divisor, self_intersection, 16, int64_t);
FIELD(contact_exceptional_divisor, neighbours, 24, const size_t *);
FIELD(contact_exceptional_divisor, neighbour_count, 32, size_t);
FIELD(contact_exceptional_divisor, branches, 40, const size_t *);
FIELD(contact_exceptional_divisor, branch_count, 48, size_t);

STRUCT(contact_step, 48);
FIELD(contact_step, kind, 0, int);
FIELD(contact_step, old_name, 8, const char *);
FIELD(contact_step, new_name, 16, const char *);
FIELD(contact_step, power, 24, uint64_t);
FIELD(contact_step, scale, 32, const char *);
FIELD(contact_step, text, 40, const char *);

STRUCT(contact_region, 104);
FIELD(contact_region, step_count, 0, size_t);
FIELD(contact_region, steps, 8, const contact_step *);
FIELD(contact_region, variables, 16, size_t);
FIELD(contact_region, coordinates, 24, const char *const *);
FIELD(contact_region, is_zero, 32, const int *);
FIELD(contact_region, cone_rows, 40, size_t);
FIELD(contact_region, cone, 48, const int64_t *);
FIELD(contact_region, equation_count, 56, size_t);
FIELD(contact_region, equations, 64, const char *const *);
FIELD(contact_region, inequation_count, 72, size_t);
FIELD(contact_region, inequations, 80, const char *const *);
FIELD(contact_region, coefficients, 88, const char *const *);
FIELD(contact_region, exponents, 96, const int64_t *);

STRUCT(contact_singularity, 72);
FIELD(contact_singularity, abscissa, 0, contact_poly *);
FIELD(contact_singularity, ordinate, 8, contact_poly *);
FIELD(contact_singularity, degree, 16, uint64_t);
FIELD(contact_singularity, invariants, 24, contact_invariants);

STRUCT(contact_place, 32);
FIELD(contact_place, abscissa, 0, contact_poly *);
FIELD(contact_place, ordinate, 8, contact_poly *);
FIELD(contact_place, ramification, 16, uint64_t);
FIELD(contact_place, branch, 24, size_t);

STRUCT(contact_divisor_term, 16);
FIELD(contact_divisor_term, place, 0, contact_curve_place *);
FIELD(contact_divisor_term, multiplicity, 8, int64_t);

STRUCT(contact_span, 16);
FIELD(contact_span, function, 0, contact_curve_function *);
FIELD(contact_span, count, 8, uint64_t);

STRUCT(contact_parametrization, 48);
FIELD(contact_parametrization, extension, 0, contact_embedding *);
FIELD(contact_parametrization, x_numerator, 8, contact_poly *);
FIELD(contact_parametrization, x_denominator, 16, contact_poly *);
FIELD(contact_parametrization, y_numerator, 24, contact_poly *);
FIELD(contact_parametrization, y_denominator, 32, contact_poly *);
FIELD(contact_parametrization, parameter, 40, contact_curve_function *);

STRUCT(contact_cluster_orbit, 48);
FIELD(contact_cluster_orbit, size, 0, size_t);
FIELD(contact_cluster_orbit, depth, 8, contact_rational);
FIELD(contact_cluster_orbit, copies, 24, size_t);
FIELD(contact_cluster_orbit, children, 32, const size_t *);
FIELD(contact_cluster_orbit, child_count, 40, size_t);

STRUCT(contact_value, 72);
FIELD(contact_value, kind, 0, int);
FIELD(contact_value, key, 8, const char *);
FIELD(contact_value, number, 16, contact_rational);
FIELD(contact_value, real, 32, double);
FIELD(contact_value, text, 40, const char *);
FIELD(contact_value, handle, 48, const void *);
FIELD(contact_value, items, 56, const contact_value *);
FIELD(contact_value, count, 64, size_t);

STRUCT(contact_basis_element, 16);
FIELD(contact_basis_element, numerator, 0, contact_poly *);
FIELD(contact_basis_element, denominator, 8, contact_poly *);

STRUCT(contact_power, 16);
FIELD(contact_power, base, 0, contact_poly *);
FIELD(contact_power, exponent, 8, uint64_t);

RETURNING(const char *, contact_version, void);
RETURNING(const char *, contact_status_name, int);
RETURNING(contact_ctx *, contact_ctx_new, void);
RETURNING(contact_status, contact_ctx_free, contact_ctx *);
RETURNING(const char *, contact_ctx_message, const contact_ctx *);
FUNCTION(contact_ctx_fail, int, const char *);
FUNCTION(contact_free, const void *);
FUNCTION(contact_keep, const void *);
FUNCTION(contact_ctx_mark, uint64_t *);
FUNCTION(contact_ctx_release, uint64_t);
FUNCTION(contact_ctx_live_bytes, size_t *);
FUNCTION(contact_ctx_set_interrupt, contact_interrupt_fn, void *);
FUNCTION(contact_ctx_set_progress, contact_progress_fn, void *);
RETURNING(contact_status, contact_ctx_cancel, contact_ctx *);
FUNCTION(contact_ctx_set_time_limit, double);
FUNCTION(contact_ctx_set_work_limit, uint64_t);
FUNCTION(contact_ctx_set_memory_limit, size_t);
FUNCTION(contact_ctx_set_poll_interval, uint64_t);
FUNCTION(contact_ctx_set_threads, size_t);
FUNCTION(contact_ctx_set_kernel, int);
FUNCTION(contact_field_rationals, contact_field **);
FUNCTION(contact_field_prime, uint64_t, contact_field **);
FUNCTION(contact_field_prime_limbs, const uint64_t *, size_t, contact_field **);
FUNCTION(contact_field_from_text, const char *, contact_field **);
FUNCTION(contact_field_to_text, const contact_field *, const char **);
FUNCTION(contact_field_characteristic, const contact_field *, const uint64_t **, size_t *);
FUNCTION(contact_poly_from_equation, const contact_field *, const char *, const char *, contact_poly **);
FUNCTION(contact_poly_from_text, const contact_field *, const char *, const char *, contact_poly **);
FUNCTION(contact_poly_to_text, const contact_poly *, const char *, const char **);
FUNCTION(contact_poly_field, const contact_poly *, contact_field **);
FUNCTION(contact_poly_variables, const contact_poly *, size_t *);
FUNCTION(contact_poly_equal, const contact_poly *, const contact_poly *, int *);
FUNCTION(contact_poly_add, const contact_poly *, const contact_poly *, contact_poly **);
FUNCTION(contact_poly_sub, const contact_poly *, const contact_poly *, contact_poly **);
FUNCTION(contact_poly_mul, const contact_poly *, const contact_poly *, contact_poly **);
FUNCTION(contact_poly_pow, const contact_poly *, uint64_t, contact_poly **);
FUNCTION(contact_poly_mul_truncated, const contact_poly *, const contact_poly *, const uint64_t *, size_t,
         contact_poly **);
FUNCTION(contact_poly_inverse_truncated, const contact_poly *, const uint64_t *, size_t, contact_poly **);
FUNCTION(contact_poly_div_exact, const contact_poly *, const contact_poly *, contact_poly **);
FUNCTION(contact_poly_div_rem, const contact_poly *, const contact_poly *, contact_poly **, contact_poly **);
FUNCTION(contact_poly_div_rem_truncated, const contact_poly *, const contact_poly *, uint64_t, contact_poly **,
         contact_poly **);
FUNCTION(contact_poly_from_terms, const contact_field *, const contact_terms *, contact_poly **);
FUNCTION(contact_poly_to_terms, const contact_poly *, contact_terms *);
FUNCTION(contact_poly_from_word_terms, const contact_field *, const contact_word_terms *, contact_poly **);
FUNCTION(contact_poly_to_word_terms, const contact_poly *, contact_word_terms *);
FUNCTION(contact_field_extension, const contact_poly *, const char *, contact_field **);
FUNCTION(contact_field_degree, const contact_field *, uint64_t *);
FUNCTION(contact_field_generator, const contact_field *, const char **);
FUNCTION(contact_field_modulus, const contact_field *, contact_poly **);
FUNCTION(contact_embedding_adjoin_root, const contact_poly *, const char *, contact_embedding **);
FUNCTION(contact_embedding_field, const contact_embedding *, contact_field **);
FUNCTION(contact_embedding_root, const contact_embedding *, contact_poly **);
FUNCTION(contact_embedding_image, const contact_embedding *, contact_poly **);
FUNCTION(contact_embedding_primitive_element, const contact_embedding *, contact_poly **);
FUNCTION(contact_embedding_map, const contact_embedding *, const contact_poly *, contact_poly **);
FUNCTION(contact_poly_factor, const contact_poly *, contact_poly **, const contact_irreducible_factor **, size_t *);
FUNCTION(contact_poly_gcd, const contact_poly *, const contact_poly *, contact_poly **);
FUNCTION(contact_poly_resultant, const contact_poly *, const contact_poly *, contact_poly **);
FUNCTION(contact_tower_new, const contact_field *, contact_poly *const *, size_t, const contact_rational *, size_t,
         contact_tower **);
FUNCTION(contact_tower_from_text, const contact_field *, const char *, const contact_rational *, size_t,
         contact_tower **);
FUNCTION(contact_tower_generalized, const contact_tower *, const int *, size_t, contact_tower **);
FUNCTION(contact_tower_with_precision, const contact_tower *, contact_rational, contact_tower **);
FUNCTION(contact_tower_precision, const contact_tower *, contact_rational *);
FUNCTION(contact_tower_field, const contact_tower *, contact_field **);
FUNCTION(contact_tower_height, const contact_tower *, size_t *);
FUNCTION(contact_tower_degree, const contact_tower *, uint64_t *);
FUNCTION(contact_tower_last_slope, const contact_tower *, contact_rational *);
FUNCTION(contact_tower_level, const contact_tower *, size_t, contact_level *);
FUNCTION(contact_tower_poly, const contact_tower *, size_t, contact_poly **);
FUNCTION(contact_tower_is_regular, const contact_tower *, size_t, int *);
FUNCTION(contact_tower_is_separable, const contact_tower *, size_t, int *);
FUNCTION(contact_series_from_poly, const contact_tower *, const contact_poly *, contact_series **);
FUNCTION(contact_series_from_text, const contact_tower *, const char *, contact_series **);
FUNCTION(contact_series_to_poly, const contact_series *, contact_poly **);
FUNCTION(contact_series_to_text, const contact_series *, const char **);
FUNCTION(contact_series_tower, const contact_series *, contact_tower **);
FUNCTION(contact_series_precision, const contact_series *, contact_rational *);
FUNCTION(contact_series_valuation, const contact_series *, contact_rational *);
FUNCTION(contact_series_degree, const contact_series *, int64_t *);
FUNCTION(contact_series_initial_form, const contact_series *, contact_series **);
FUNCTION(contact_series_initial_inverse, const contact_series *, contact_series **);
FUNCTION(contact_series_truncate, const contact_series *, contact_rational, contact_series **);
FUNCTION(contact_series_add, const contact_series *, const contact_series *, contact_series **);
FUNCTION(contact_series_sub, const contact_series *, const contact_series *, contact_series **);
FUNCTION(contact_arith_new, const contact_tower *, contact_rational, int, contact_arith **);
FUNCTION(contact_arith_with_delta, const contact_arith *, uint64_t, contact_arith **);
FUNCTION(contact_arith_with_expected_uses, const contact_arith *, uint64_t, contact_arith **);
FUNCTION(contact_arith_prepare, const contact_arith *, contact_series *const *, size_t, int *);
FUNCTION(contact_arith_mul, const contact_arith *, const contact_series *, const contact_series *, contact_series **);
FUNCTION(contact_arith_pow, const contact_arith *, const contact_series *, int64_t, contact_series **);
FUNCTION(contact_arith_inverse, const contact_arith *, const contact_series *, contact_series **);
FUNCTION(contact_arith_div_rem, const contact_arith *, const contact_series *, const contact_series *,
         contact_series **, contact_series **);
FUNCTION(contact_arith_pre_inverse, const contact_arith *, const contact_series *, contact_series **);
FUNCTION(contact_arith_expand, const contact_arith *, const contact_series *, const contact_series *,
         contact_series *const **, size_t *);
FUNCTION(contact_arith_to_plain, const contact_arith *, const contact_series *, contact_poly **);
FUNCTION(contact_arith_from_plain, const contact_arith *, const contact_poly *, contact_series **);
FUNCTION(contact_flattening_new, const contact_tower *, contact_rational, uint64_t, contact_flattening **);
FUNCTION(contact_flattening_height, const contact_flattening *, size_t *);
FUNCTION(contact_flattening_defect, const contact_flattening *, contact_rational *);
FUNCTION(contact_flattening_level, const contact_flattening *, size_t, contact_flat_level *);
FUNCTION(contact_flattening_poly, const contact_flattening *, size_t, contact_poly **);
FUNCTION(contact_flattening_coordinate, const contact_flattening *, size_t, contact_poly **);
FUNCTION(contact_flat_series_from_series, const contact_flattening *, const contact_series *, contact_flat_series **);
FUNCTION(contact_flat_series_to_series, const contact_flat_series *, contact_series **);
FUNCTION(contact_flat_series_precision, const contact_flat_series *, contact_rational *);
FUNCTION(contact_flat_series_add, const contact_flat_series *, const contact_flat_series *, contact_flat_series **);
FUNCTION(contact_flat_series_sub, const contact_flat_series *, const contact_flat_series *, contact_flat_series **);
FUNCTION(contact_flat_series_mul, const contact_flat_series *, const contact_flat_series *, contact_flat_series **);
FUNCTION(contact_flat_series_div_rem, const contact_flat_series *, const contact_flat_series *, contact_flat_series **,
         contact_flat_series **);
FUNCTION(contact_flat_series_pre_inverse, const contact_flat_series *, contact_flat_series **);
FUNCTION(contact_local_field_laurent, const contact_field *, contact_local_field **);
FUNCTION(contact_local_field_p_adic, uint64_t, contact_local_field **);
FUNCTION(contact_local_field_p_adic_limbs, const uint64_t *, size_t, contact_local_field **);
FUNCTION(contact_local_field_from_text, const char *, contact_local_field **);
FUNCTION(contact_local_field_to_text, const contact_local_field *, const char **);
FUNCTION(contact_local_field_coefficients, const contact_local_field *, contact_field **);
FUNCTION(contact_local_field_p, const contact_local_field *, const uint64_t **, size_t *);
FUNCTION(contact_local_field_variables, const contact_local_field *, size_t *);
FUNCTION(contact_newton_hull, const contact_newton_point *, size_t, contact_newton **);
FUNCTION(contact_newton_vertices, const contact_newton *, const contact_newton_point **, size_t *);
FUNCTION(contact_newton_sum, const contact_newton *, const contact_newton *, contact_newton **);
FUNCTION(contact_newton_product, const contact_newton *, const contact_newton *, contact_newton **);
FUNCTION(contact_newton_quotient, const contact_newton *, const contact_newton *, contact_newton **);
FUNCTION(contact_newton_remainder, const contact_newton *, const contact_newton *, contact_newton **);
FUNCTION(contact_local_poly_new, const contact_local_field *, const contact_poly *, const int64_t *, size_t,
         contact_local_poly **);
FUNCTION(contact_local_poly_from_text, const contact_local_field *, const char *, const char *, contact_local_poly **);
FUNCTION(contact_local_poly_with_model, const contact_local_poly *, int, contact_local_poly **);
FUNCTION(contact_local_poly_field, const contact_local_poly *, contact_local_field **);
FUNCTION(contact_local_poly_model, const contact_local_poly *, int *);
FUNCTION(contact_local_poly_approximation, const contact_local_poly *, contact_poly **);
FUNCTION(contact_local_poly_precisions, const contact_local_poly *, const int64_t **, size_t *);
FUNCTION(contact_local_poly_valuations, const contact_local_poly *, const int64_t **, size_t *);
FUNCTION(contact_local_poly_diffused_digits, const contact_local_poly *, uint64_t *);
FUNCTION(contact_local_poly_add, const contact_local_poly *, const contact_local_poly *, int64_t,
         contact_local_poly **);
FUNCTION(contact_local_poly_sub, const contact_local_poly *, const contact_local_poly *, int64_t,
         contact_local_poly **);
FUNCTION(contact_local_poly_mul, const contact_local_poly *, const contact_local_poly *, int64_t,
         contact_local_poly **);
FUNCTION(contact_local_poly_div_rem, const contact_local_poly *, const contact_local_poly *, int64_t,
         contact_local_poly **, contact_local_poly **);
FUNCTION(contact_local_poly_polygon, const contact_local_poly *, contact_newton **);
FUNCTION(contact_local_poly_slope_factors, const contact_local_poly *, int64_t, const contact_slope_factor **,
         size_t *);
FUNCTION(contact_local_poly_partial_slope_factors, const contact_local_poly *, int64_t, const contact_slope_factor **,
         size_t *);
FUNCTION(contact_poly_factor_local, const contact_poly *, int64_t, contact_factors **);
FUNCTION(contact_local_poly_factor, const contact_local_poly *, int64_t, contact_factors **);
FUNCTION(contact_local_poly_is_irreducible, const contact_local_poly *, int *);
FUNCTION(contact_factors_info, const contact_factors *, const contact_factor_info **, size_t *);
FUNCTION(contact_factors_separation, const contact_factors *, int64_t *, int64_t *);
FUNCTION(contact_factors_precision, const contact_factors *, int64_t *);
FUNCTION(contact_factors_poly, const contact_factors *, size_t, contact_poly **);
FUNCTION(contact_factors_residue_field, const contact_factors *, size_t, contact_field **);
FUNCTION(contact_factors_discriminants, const contact_factors *, const int64_t **, size_t *);
FUNCTION(contact_factors_lift, const contact_factors *, int64_t, contact_factors **);
FUNCTION(contact_factors_tower, const contact_factors *, size_t, contact_rational, contact_tower **, uint64_t *);
FUNCTION(contact_factors_valuations, const contact_factors *, const contact_poly *, const contact_poly *,
         const int64_t **, size_t *);
FUNCTION(contact_factors_puiseux, const contact_factors *, size_t, int64_t, contact_puiseux **);
FUNCTION(contact_factors_expansion, const contact_factors *, size_t, const contact_poly *, const contact_poly *,
         int64_t, contact_puiseux **);
FUNCTION(contact_puiseux_polys, const contact_puiseux *, contact_poly **, contact_poly **, contact_poly **);
FUNCTION(contact_puiseux_to_text, const contact_puiseux *, const char *, const char **);
FUNCTION(contact_poly_at, const contact_poly *, const contact_poly *, contact_poly **);
FUNCTION(contact_poly_at_root, const contact_poly *, const contact_embedding *, contact_poly **);
FUNCTION(contact_poly_at_infinity, const contact_poly *, contact_poly **);
FUNCTION(contact_poly_germ, const contact_poly *, const contact_poly *, const contact_poly *, contact_poly **);
FUNCTION(contact_poly_point_of_ideal, const contact_poly *const *, size_t, contact_poly **, contact_poly **);
FUNCTION(contact_poly_tjurina, const contact_poly *, uint64_t *);
FUNCTION(contact_poly_resolution, const contact_poly *, const contact_exceptional_divisor **, size_t *);
FUNCTION(contact_poly_invariants, const contact_poly *, contact_invariants *);
FUNCTION(contact_poly_invariants_at, const contact_poly *, const contact_poly *, const contact_poly *,
         contact_invariants *);
FUNCTION(contact_curve_new, const contact_poly *, contact_curve **);
FUNCTION(contact_curve_discriminant, const contact_curve *, contact_poly **);
FUNCTION(contact_curve_genus, const contact_curve *, uint64_t *, uint64_t *);
FUNCTION(contact_curve_singularities, const contact_curve *, const contact_singularity **, size_t *);
FUNCTION(contact_curve_places, const contact_curve *, uint64_t, const contact_place **, size_t *);
FUNCTION(contact_curve_integral_basis, const contact_curve *, int, contact_basis **);
FUNCTION(contact_curve_local_basis, const contact_curve *, const contact_poly *, int, contact_basis **);
FUNCTION(contact_poly_p_maximal_basis, const contact_poly *, const contact_local_field *, contact_basis **);
FUNCTION(contact_basis_elements, const contact_basis *, const contact_basis_element **, size_t *);
FUNCTION(contact_basis_index, const contact_basis *, contact_poly **, const contact_power **, size_t *);
FUNCTION(contact_basis_discriminant, const contact_basis *, contact_poly **);
FUNCTION(contact_basis_hermite, const contact_basis *, contact_basis **);
FUNCTION(contact_element_from_poly, const contact_poly *, contact_element **);
FUNCTION(contact_element_to_poly, const contact_element *, contact_poly **);
FUNCTION(contact_element_add, const contact_element *, const contact_element *, contact_element **);
FUNCTION(contact_element_sub, const contact_element *, const contact_element *, contact_element **);
FUNCTION(contact_element_mul, const contact_element *, const contact_element *, contact_element **);
FUNCTION(contact_element_div, const contact_element *, const contact_element *, contact_element **);
FUNCTION(contact_element_pow, const contact_element *, int64_t, contact_element **);
FUNCTION(contact_element_equal, const contact_element *, const contact_element *, int *);
FUNCTION(contact_curve_function_new, const contact_curve *, const contact_poly *, const contact_poly *,
         contact_curve_function **);
FUNCTION(contact_curve_function_parts, const contact_curve_function *, contact_poly **, contact_poly **);
FUNCTION(contact_curve_function_add, const contact_curve_function *, const contact_curve_function *,
         contact_curve_function **);
FUNCTION(contact_curve_function_sub, const contact_curve_function *, const contact_curve_function *,
         contact_curve_function **);
FUNCTION(contact_curve_function_mul, const contact_curve_function *, const contact_curve_function *,
         contact_curve_function **);
FUNCTION(contact_curve_function_div, const contact_curve_function *, const contact_curve_function *,
         contact_curve_function **);
FUNCTION(contact_curve_function_pow, const contact_curve_function *, int64_t, contact_curve_function **);
FUNCTION(contact_curve_function_equal, const contact_curve_function *, const contact_curve_function *, int *);
FUNCTION(contact_curve_places_above, const contact_curve *, const contact_poly *, contact_curve_place *const **,
         size_t *);
FUNCTION(contact_curve_places_at, const contact_curve *, const contact_poly *, const contact_poly *,
         contact_curve_place *const **, size_t *);
FUNCTION(contact_curve_place_new, const contact_curve *, const contact_place *, uint64_t, contact_curve_place **);
FUNCTION(contact_curve_place_name, const contact_curve_place *, contact_place *, uint64_t *);
FUNCTION(contact_curve_place_residue_field, const contact_curve_place *, contact_embedding **);
FUNCTION(contact_curve_place_uniformizer, const contact_curve_place *, contact_curve_function **);
FUNCTION(contact_curve_place_valuation, const contact_curve_place *, const contact_curve_function *, int64_t *);
FUNCTION(contact_curve_place_value, const contact_curve_place *, const contact_curve_function *, contact_element **);
FUNCTION(contact_curve_place_expansion, const contact_curve_place *, const contact_curve_function *, int64_t,
         contact_poly **);
FUNCTION(contact_divisor_from_text, const contact_curve *, const char *, const char *, contact_divisor **);
FUNCTION(contact_divisor_to_text, const contact_divisor *, const char *, const char **);
FUNCTION(contact_divisor_of_place, const contact_curve_place *, contact_divisor **);
FUNCTION(contact_divisor_of_function, const contact_curve_function *, contact_divisor **);
FUNCTION(contact_divisor_canonical, const contact_curve *, contact_divisor **);
FUNCTION(contact_divisor_add_multiple, const contact_divisor *, int64_t, const contact_divisor *, contact_divisor **);
FUNCTION(contact_divisor_gcd_lcm, const contact_divisor *, const contact_divisor *, contact_divisor **, contact_divisor **);
FUNCTION(contact_divisor_equal, const contact_divisor *, const contact_divisor *, int *);
FUNCTION(contact_divisor_terms, const contact_divisor *, const contact_divisor_term **, size_t *, int64_t *);
FUNCTION(contact_divisor_riemann_roch, const contact_divisor *, const contact_span **, size_t *, uint64_t *);
FUNCTION(contact_divisor_differentials, const contact_divisor *, const contact_span **, size_t *, uint64_t *);
FUNCTION(contact_curve_gaps, const contact_curve *, const uint64_t **, size_t *);
FUNCTION(contact_curve_place_gaps, const contact_curve_place *, const uint64_t **, size_t *);
FUNCTION(contact_curve_weierstrass, const contact_curve *, contact_divisor **);
FUNCTION(contact_curve_place_expansion_in, const contact_curve_place *, const contact_curve_function *,
         const contact_curve_function *, int64_t, contact_poly **);
FUNCTION(contact_curve_place_residue, const contact_curve_place *, const contact_curve_function *, contact_element **);
FUNCTION(contact_curve_adjoints, const contact_curve *, int64_t, contact_poly *const **, size_t *);
FUNCTION(contact_curve_parametrize, const contact_curve *, const contact_curve_place *, contact_parametrization *);
FUNCTION(contact_code_new, const contact_divisor *, const contact_divisor *, contact_code **);
FUNCTION(contact_code_dual, const contact_code *, contact_code **);
FUNCTION(contact_code_size, const contact_code *, size_t *, size_t *);
FUNCTION(contact_code_places, const contact_code *, contact_curve_place *const **, size_t *);
FUNCTION(contact_code_generator, const contact_code *, const uint64_t **);
FUNCTION(contact_code_entry, const contact_code *, size_t, size_t, contact_element **);
FUNCTION(contact_class_new, const contact_divisor *, contact_class **);
FUNCTION(contact_class_add, const contact_class *, const contact_class *, contact_class **);
FUNCTION(contact_class_mul, const contact_class *, int64_t, contact_class **);
FUNCTION(contact_class_mul_limbs, const contact_class *, const uint64_t *, size_t, contact_class **);
FUNCTION(contact_class_is_zero, const contact_class *, int *);
FUNCTION(contact_class_divisor, const contact_class *, contact_divisor **);
FUNCTION(contact_class_reduced, const contact_class *, const contact_curve_place *, contact_divisor **);
FUNCTION(contact_class_order, const contact_class *, contact_poly **);
FUNCTION(contact_curve_count_points, const contact_curve *, size_t, uint64_t *);
FUNCTION(contact_curve_zeta, const contact_curve *, contact_poly **, contact_poly **);
FUNCTION(contact_poly_maximal_order, const contact_poly *, const contact_field *const *, size_t, contact_basis **);
FUNCTION(contact_poly_primes_above, const contact_poly *, const contact_local_field *, contact_prime *const **, size_t *);
FUNCTION(contact_prime_data, const contact_prime *, uint64_t *, uint64_t *, contact_poly **);
FUNCTION(contact_prime_residue_field, const contact_prime *, contact_field **, contact_poly **);
FUNCTION(contact_prime_valuation, const contact_prime *, const contact_poly *, const contact_poly *, int64_t *);
FUNCTION(contact_prime_residue, const contact_prime *, const contact_poly *, const contact_poly *, contact_element **);
FUNCTION(contact_factors_model, const contact_factors *, size_t, int64_t, contact_poly **, contact_poly **, contact_poly **,
         contact_poly **);
FUNCTION(contact_factors_ramification_polygon, const contact_factors *, size_t, const int64_t **, size_t *);
FUNCTION(contact_factors_okutsu_frame, const contact_factors *, size_t, contact_poly *const **, const contact_rational **, size_t *);
FUNCTION(contact_poly_p_adic_factors, const contact_poly *, const contact_local_field *, int64_t, contact_poly *const **,
         const contact_factor_info **, size_t *);
FUNCTION(contact_poly_p_adic_isomorphism, const contact_poly *, const contact_poly *, const contact_local_field *, int64_t,
         contact_poly **);
FUNCTION(contact_factors_clusters, const contact_factors *, const contact_cluster_orbit **, size_t *);
FUNCTION(contact_series_ring_new, const contact_field *, const char *, contact_series_ring **);
FUNCTION(contact_series_ring_define, const contact_series_ring *, const char *, contact_series_ring **);
FUNCTION(contact_series_ring_with_name, const contact_series_ring *, const char *, const contact_power_series *,
         contact_series_ring **);
FUNCTION(contact_power_series_from_text, const contact_series_ring *, const char *, contact_power_series **);
FUNCTION(contact_power_series_from_poly, const contact_series_ring *, const contact_poly *, contact_power_series **);
FUNCTION(contact_power_series_variables, const contact_power_series *, size_t *);
FUNCTION(contact_power_series_add, const contact_power_series *, const contact_power_series *, contact_power_series **);
FUNCTION(contact_power_series_sub, const contact_power_series *, const contact_power_series *, contact_power_series **);
FUNCTION(contact_power_series_mul, const contact_power_series *, const contact_power_series *, contact_power_series **);
FUNCTION(contact_power_series_div, const contact_power_series *, const contact_power_series *, contact_power_series **);
FUNCTION(contact_power_series_pow, const contact_power_series *, contact_rational, contact_power_series **);
FUNCTION(contact_power_series_pow_series, const contact_power_series *, const contact_power_series *,
         contact_power_series **);
FUNCTION(contact_power_series_apply, const contact_power_series *, int, contact_power_series **);
FUNCTION(contact_power_series_derivative, const contact_power_series *, size_t, contact_power_series **);
FUNCTION(contact_power_series_at_zero, const contact_power_series *, size_t, contact_power_series **);
FUNCTION(contact_power_series_expand, const contact_power_series *, uint64_t, contact_poly **);
FUNCTION(contact_power_series_coefficient, const contact_power_series *, const uint64_t *, size_t, contact_poly **);
FUNCTION(contact_power_series_is_zero, const contact_power_series *, int, int *);
FUNCTION(contact_power_series_first_term, const contact_power_series *, contact_poly **);
FUNCTION(contact_power_series_witness_bound, const contact_power_series *, double *);
FUNCTION(contact_power_series_gcd, contact_power_series *const *, const size_t *, size_t,
         contact_power_series *const **, const size_t **);
FUNCTION(contact_series_ring_uniformize, const contact_series_ring *, contact_power_series *const *, size_t, size_t,
         contact_regions **, size_t *);
FUNCTION(contact_regions_get, const contact_regions *, size_t, contact_region *);
FUNCTION(contact_regions_to_text, const contact_regions *, size_t, const char **);
FUNCTION(contact_regions_expand, const contact_regions *, size_t, const char *, uint64_t, const char **, const int64_t **);
FUNCTION(contact_poly_discriminant, const contact_poly *, contact_poly **);
FUNCTION(contact_arith_tower, const contact_arith *, contact_tower **);
FUNCTION(contact_poly_quotient_from_text, const contact_field *, const char *, const char *, contact_poly **, contact_poly **);
FUNCTION(contact_poly_to_text_by_weights, const contact_poly *, const char *, const int64_t *, size_t, const char **);
FUNCTION(contact_text_to_latex, const char *, contact_result **, const char **);
FUNCTION(contact_run, const char *, const contact_value *, size_t, const char *, contact_result **, const contact_value **);

int main(void)
{
    return 0;
}
