// A valid object of each type, from sample texts.
#include "script.h"

const char *poly_text(script *in, type wanted)
{
    switch (wanted) {
    case CONSTANT: return CHOOSE("1", "0", "-1", "2", "5/7", "a", "i", "2^70");
    case UNIVARIATE: return CHOOSE("y^2 + 2", "y", "y^2 + y + 1", "y^3 - 2", "(y - 1)^2*(y + 1)", "1", "0", "y^-1 + 1");
    case EQUATION:
        return CHOOSE("y^2 + y - x^3 + x", "y^2 - x^2 - x^3", "(y^2 - x^3)^2 - x^5*y", "x^3*y + y^3 + x",
                      "y^2 + x*y + x^3", "y^3 + y - x^4", "x^2*y^2 - 1 - x", "y^2 + x^2", "x^2 + y^2 + 1",
                      "y^2 - x^5 + x", "y^4 + x*y^2 + x^5 + x^2 + 1", "(y - x)*(y^2 - x)", "y - x^2", "x*(y - 1)^2");
    case BIVARIATE: return CHOOSE("x + y + 1", "1", "x/y", "x", "y", "y - x", "y^2 - x^3", "0", "x^2 + y/x^40");
    case IN_TOWER: return CHOOSE("phi3 + z", "phi1*phi2 + 1", "phi3^2 + z^-3*phi1", "0", "phi1^5 - z*phi2^3");
    case ABSCISSA: return CHOOSE("x", "x - 1", "x^2 + 1", "x^2 + x + 1", "x^2", "1");
    case ORDINATE: return CHOOSE("y", "x", "y - 1", "y - x", "y^2 + 1", "x^2 + y^2");
    case FORM: return CHOOSE("y^2*z - x^3", "x", "y - z", "z", "x^2 + y^2", "x*y + z", "0", "x^2/z");
    default:
        return CHOOSE("y^2 + 2", "y^3 - y^2 - 2*y - 8", "(y^2 + 1)^3 - 9*y", "y^4 + 9", "y^8 + 18", "4*y^2 - 1/3", "y",
                      "(y^2 + 1)*(y - 8)", "y^2", "1", "0");
    }
}

const char *divisor_text(script *in)
{
    return CHOOSE("poles(x)", "0", "K", "(0, 0) - inf", "3*inf", "div(y - x)", "zeros(y)", "2^70*(0, 0)", "-poles(y)",
                  "zeros(x - 1)", "2^62*div(x)", "place(x, y, (y - x)/x)");
}

const char *power_series_text(script *in)
{
    return CHOOSE("y^3 + y - x", "1 + x", "sin(x) - y", "exp(x*y)", "x/(1 - y)", "sqrt(1 + x) - 1", "0", "F", "G",
                  "sin(x)^2 + cos(x)^2 - 1", "(y - x)^2 - x^5", "y^2 - 2*x^2", "y^2 - x^3", "exp(y) - 1 - x");
}

const char *definition_text(script *in)
{
    return CHOOSE("F(0) = 1; d/dx F = y*F; d/dy F = x*F", "G(0) = 0; d/dx G = 1 + G^2; d/dy G = 0", "F(0) = 1; F' = F");
}

static void make_poly(script *in, type wanted)
{
    const char *names = "x,y";
    contact_field *field = NULL;
    if (wanted == CONSTANT) names = "";
    if (wanted == UNIVARIATE || wanted == INTEGRAL) names = "y";
    if (wanted == FORM) names = "x,y,z";
    if (wanted == IN_TOWER) names = "z,phi1,phi2,phi3";
    if (wanted == INTEGRAL) {
        CALL(field_rationals, &field);
    } else {
        field = GET(FIELD);
    }
    CALL(poly_from_text, field, names, poly_text(in, wanted), OUT(wanted));
}

static void make_tower(script *in)
{
    const char *text = CHOOSE("phi1^2 - z; phi2^2 - z^2*phi1", "phi1^2 - z^3; phi2^3 - z^9*phi1", "phi1^2 - z",
                              "phi1^2 + phi1 + 1; phi2^2 - z", "phi1 - z; phi2^2 - z^3",
                              "phi1^2 - z; phi2^2 - z^2*phi1; phi3^2 - z^4*phi2");
    const contact_rational slope = byte(in) % 2 ? (contact_rational){1, 0} : ratio(in, 12);
    CALL(tower_from_text, GET(FIELD), text, &slope, 1, OUT(TOWER));
}

static void make_newton(script *in)
{
    contact_newton_point points[4];
    const size_t count = (byte(in) + 2u) % (LENGTH(points) + 1);
    for (size_t i = 0; i < count; i++) {
        points[i].abscissa = (uint64_t)number_from(in, (int64_t)i);
        points[i].value = ratio(in, 1);
    }
    CALL(newton_hull, points, count, OUT(NEWTON));
}

static void make_local_poly(script *in)
{
    switch (byte(in) % 4) {
    case 0: CALL(local_poly_new, GET(LAURENT_FIELD), GET(EQUATION), NULL, 0, OUT(LOCAL_POLY)); break;
    case 1: CALL(local_poly_new, GET(ADIC_FIELD), GET(INTEGRAL), NULL, 0, OUT(LOCAL_POLY)); break;
    case 2: {
        const char *text = CHOOSE("(y + O(x^4))^2 - x^3", "x*y^3 + (1 + O(x))*y + O(x^2)", "O(x)*y + 1");
        CALL(local_poly_from_text, GET(LAURENT_FIELD), "x,y", text, OUT(LOCAL_POLY));
        break;
    }
    default: {
        const char *text = CHOOSE("(1 + O(2^10))*y^2 + y + 2", "y^4 + 2 + O(2^6)*y", "y^3 + 3 + O(3^5)");
        CALL(local_poly_from_text, GET(ADIC_FIELD), "y", text, OUT(LOCAL_POLY));
    }
    }
}

static void make_adic_factors(script *in)
{
    contact_local_poly *poly = NULL;
    CALL(local_poly_new, GET(ADIC_FIELD), GET(INTEGRAL), NULL, 0, &poly);
    CALL(local_poly_factor, poly, number_from(in, 6), OUT(ADIC_FACTORS));
}

static void make_place(script *in)
{
    contact_curve_place *const *places;
    size_t count;
    if (!CALL(curve_places_above, GET(CURVE), OPTIONAL(ABSCISSA), &places, &count)) return;
    for (size_t i = 0; i < count; i++) adopt(in, PLACE, places[i]);
}

static void make_class(script *in)
{
    contact_divisor *divisor = NULL;
    const char *text = CHOOSE("(0, 0) - inf", "div(x)", "(0, 0) - (inf, 0)", "(1, 0) - inf", "10^20*((0, 0) - inf)");
    CALL(divisor_from_text, GET(CURVE), "x,y", text, &divisor);
    CALL(class_new, divisor, OUT(CLASS));
}

static void make_code(script *in)
{
    contact_divisor *support = NULL;
    if (byte(in) % 2 == 0) CALL(divisor_from_text, GET(CURVE), "x,y", CHOOSE("zeros(x)", "(0, 0)"), &support);
    CALL(code_new, GET(DIVISOR), support, OUT(CODE));
}

static void make_prime(script *in)
{
    contact_prime *const *primes;
    size_t count;
    if (!CALL(poly_primes_above, GET(INTEGRAL), GET(ADIC_FIELD), &primes, &count)) return;
    for (size_t i = 0; i < count; i++) adopt(in, PRIME, primes[i]);
}

static void make_ring(script *in)
{
    contact_field *field = NULL;
    CALL(field_rationals, &field);
    CALL(series_ring_new, field, CHOOSE("x,y", "x", "y,x,z"), OUT(RING));
}

static void make_regions(script *in)
{
    contact_power_series *const series[] = {GET(POWER_SERIES), GET(POWER_SERIES)};
    const size_t count = (byte(in) + 1u) % 3;
    CALL(series_ring_uniformize, GET(RING), series, count, (size_t)number(in), OUT(REGIONS), &in->out.count);
}

void make_sample(script *in, type wanted)
{
    switch (wanted) {
    case FIELD: CALL(field_from_text, in->field_name, OUT(FIELD)); break;
    case LAURENT_FIELD: CALL(local_field_laurent, GET(FIELD), OUT(LAURENT_FIELD)); break;
    case ADIC_FIELD: CALL(local_field_from_text, CHOOSE("Qp(2)", "Q_3", "Qp(5)", "Qp(2^89-1)"), OUT(ADIC_FIELD)); break;
    case EMBEDDING: CALL(embedding_adjoin_root, GET(UNIVARIATE), CHOOSE("b", "a", "x", ""), OUT(EMBEDDING)); break;
    case ELEMENT: CALL(element_from_poly, GET(CONSTANT), OUT(ELEMENT)); break;
    case TOWER: make_tower(in); break;
    case SERIES: {
        const char *text = CHOOSE("phi3 + z^20", "phi1 + z", "phi1*phi2 + O(z^4)", "0", "phi3^3 + phi2/z", "O(z)", "1",
                                  "phi3^2 + z^24*phi1", "phi2^2 - z^30");
        CALL(series_from_text, GET(TOWER), text, OUT(SERIES));
        break;
    }
    case ARITH: CALL(arith_new, GET(TOWER), ratio(in, 2), (int)index_below(in, 4), OUT(ARITH)); break;
    case FLATTENING: CALL(flattening_new, GET(TOWER), ratio(in, 2), (uint64_t)number(in), OUT(FLATTENING)); break;
    case FLAT_SERIES: CALL(flat_series_from_series, GET(FLATTENING), GET(SERIES), OUT(FLAT_SERIES)); break;
    case NEWTON: make_newton(in); break;
    case LOCAL_POLY: make_local_poly(in); break;
    case FACTORS: CALL(poly_factor_local, GET(EQUATION), number_from(in, 6), OUT(FACTORS)); break;
    case ADIC_FACTORS: make_adic_factors(in); break;
    case PUISEUX: CALL(factors_puiseux, GET(FACTORS), index_below(in, 2), number_from(in, 4), OUT(PUISEUX)); break;
    case CURVE: CALL(curve_new, GET(EQUATION), OUT(CURVE)); break;
    case FUNCTION: {
        contact_poly *denominator = NULL;
        CALL(poly_from_text, GET(FIELD), "x,y", CHOOSE("1", "x", "y", "y + x"), &denominator);
        CALL(curve_function_new, GET(CURVE), GET(BIVARIATE), denominator, OUT(FUNCTION));
        break;
    }
    case PLACE: make_place(in); break;
    case BASIS: CALL(curve_integral_basis, GET(CURVE), (int)index_below(in, 4), OUT(BASIS)); break;
    case DIVISOR: CALL(divisor_from_text, GET(CURVE), CHOOSE("x,y", "x,y,z"), divisor_text(in), OUT(DIVISOR)); break;
    case CODE: make_code(in); break;
    case CLASS: make_class(in); break;
    case PRIME: make_prime(in); break;
    case RING: make_ring(in); break;
    case POWER_SERIES: CALL(power_series_from_text, GET(RING), power_series_text(in), OUT(POWER_SERIES)); break;
    case REGIONS: make_regions(in); break;
    case RESULT: CALL(text_to_latex, divisor_text(in), OUT(RESULT), &in->out.text); break;
    default: make_poly(in, wanted);
    }
}
