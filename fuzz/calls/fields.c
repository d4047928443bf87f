// Fields, local fields, embeddings and elements.
#include "script.h"

static void from_limbs(script *in, bool is_local)
{
    const uint64_t limbs[] = {(uint64_t)number_from(in, 5), (uint64_t)number(in)};
    const size_t count = (byte(in) + 1u) % 3;
    if (is_local) {
        CALL(local_field_p_adic_limbs, limbs, count, OUT(ADIC_FIELD));
    } else {
        CALL(field_prime_limbs, limbs, count, OUT(FIELD));
    }
}

static const contact_local_field *local_field(script *in)
{
    return GET(byte(in) % 2 ? LAURENT_FIELD : ADIC_FIELD);
}

void call_fields(script *in)
{
    switch (byte(in) % 26) {
    case 0: CALL(field_prime, (uint64_t)number_from(in, 5), OUT(FIELD)); break;
    case 1: from_limbs(in, false); break;
    case 2: CALL(field_to_text, GET(FIELD), &in->out.text); break;
    case 3: CALL(field_characteristic, GET(FIELD), &in->out.words, &in->out.count); break;
    case 4: CALL(field_extension, GET(UNIVARIATE), CHOOSE("a", "i", "x", "1"), OUT(FIELD)); break;
    case 5: CALL(field_degree, GET(FIELD), &in->out.word); break;
    case 6: CALL(field_generator, GET(FIELD), &in->out.text); break;
    case 7: CALL(field_modulus, GET(FIELD), OUT(UNIVARIATE)); break;
    case 8: CALL(embedding_field, GET(EMBEDDING), OUT(FIELD)); break;
    case 9: CALL(embedding_root, GET(EMBEDDING), OUT(CONSTANT)); break;
    case 10: CALL(embedding_image, GET(EMBEDDING), OUT(CONSTANT)); break;
    case 11: CALL(embedding_primitive_element, GET(EMBEDDING), OUT(UNIVARIATE)); break;
    case 12: {
        const type use = byte(in) % POLY_TYPES;
        CALL(embedding_map, GET(EMBEDDING), GET(use), OUT(use));
        break;
    }
    case 13: CALL(element_to_poly, GET(ELEMENT), OUT(CONSTANT)); break;
    case 14: CALL(element_add, GET(ELEMENT), GET(ELEMENT), OUT(ELEMENT)); break;
    case 15: CALL(element_sub, GET(ELEMENT), GET(ELEMENT), OUT(ELEMENT)); break;
    case 16: CALL(element_mul, GET(ELEMENT), GET(ELEMENT), OUT(ELEMENT)); break;
    case 17: CALL(element_div, GET(ELEMENT), GET(ELEMENT), OUT(ELEMENT)); break;
    case 18: CALL(element_pow, GET(ELEMENT), number(in), OUT(ELEMENT)); break;
    case 19: CALL(element_equal, GET(ELEMENT), GET(ELEMENT), &in->out.truth); break;
    case 20: CALL(local_field_p_adic, (uint64_t)number_from(in, 5), OUT(ADIC_FIELD)); break;
    case 21: from_limbs(in, true); break;
    case 22: CALL(local_field_to_text, local_field(in), &in->out.text); break;
    case 23: CALL(local_field_coefficients, local_field(in), OUT(FIELD)); break;
    case 24: CALL(local_field_p, local_field(in), &in->out.words, &in->out.count); break;
    default: CALL(local_field_variables, local_field(in), &in->out.count);
    }
}
