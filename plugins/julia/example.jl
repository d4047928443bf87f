# Calls libcontact from Julia, with no package. Run this file, or include it and call `Contact.call`.
#
# The variable CONTACT_LIBRARY gives the path of the shared library, if the system's loader does not find it.

module Contact

const LIBRARY = get(ENV, "CONTACT_LIBRARY", "libcontact")

"A failed call: the name of its status, such as `CONTACT_SYNTAX`, and its cause."
struct Failure <: Exception
    status::String
    message::String
end

Base.showerror(io::IO, failure::Failure) = print(io, failure.status, ": ", failure.message)

"A polynomial: the coefficient of each list of exponents. Over an extension, the generator is the first variable."
const Polynomial = Dict{Vector{Int64},Rational{BigInt}}

"The constants of `contact_value_kind` that this example knows."
@enum Kind::Cint begin
    NONE = 0
    BOOL = 1
    INTEGER = 2
    RATIONAL = 3
    INFINITY = 4
    TEXT = 6
    LIST = 7
    RECORD = 8
    POLY = 9
    LAURENT = 10
    QUOTIENT = 13
    PRODUCT = 14
    BIG_INTEGER = 22
end

"The struct `contact_value`."
struct Value
    kind::Kind
    key::Ptr{UInt8}
    numerator::Int64
    denominator::Int64
    real::Cdouble
    text::Ptr{UInt8}
    handle::Ptr{Cvoid}
    items::Ptr{Value}
    count::Csize_t
end

"The struct `contact_terms`."
struct Terms
    variables::Csize_t
    count::Csize_t
    exponents::Ptr{Int64}
    numerator_sizes::Ptr{Int64}
    denominator_sizes::Ptr{Int64}
    limbs::Ptr{UInt64}
    limb_count::Csize_t
end

"Throws the failure that a status stands for, if any."
function check(context, status)
    status == 0 && return
    name = @ccall LIBRARY.contact_status_name(status::Cint)::Cstring
    message = @ccall LIBRARY.contact_ctx_message(context::Ptr{Cvoid})::Cstring
    throw(Failure(unsafe_string(name), unsafe_string(message)))
end

"Takes an integer from a pool of limbs. `size` is the number of its limbs, with its sign."
function take_integer!(pool, size)
    magnitude = big(0)
    for place in 0:abs(size)-1
        magnitude += big(popfirst!(pool)) << (64 * place)
    end
    return sign(size) * magnitude
end

"The polynomial behind a handle."
function polynomial(context, handle)
    output = Ref{Terms}()
    check(context, @ccall LIBRARY.contact_poly_to_terms(context::Ptr{Cvoid}, handle::Ptr{Cvoid}, output::Ref{Terms})::Cint)
    terms = output[]
    pool = [unsafe_load(terms.limbs, i) for i in 1:terms.limb_count]
    result = Polynomial()
    for term in 1:terms.count
        exponents = [unsafe_load(terms.exponents, (term - 1) * terms.variables + i) for i in 1:terms.variables]
        numerator = take_integer!(pool, unsafe_load(terms.numerator_sizes, term))
        denominator = take_integer!(pool, unsafe_load(terms.denominator_sizes, term))
        result[exponents] = numerator // denominator
    end
    return result
end

"A copy of a result in Julia's own types. A record becomes a named tuple."
function copied(context, value)
    kind = value.kind
    items = [unsafe_load(value.items, i) for i in 1:value.count]
    kind == NONE && return nothing
    kind == BOOL && return value.numerator != 0
    kind == INTEGER && return value.numerator
    kind == RATIONAL && return value.numerator // value.denominator
    kind == INFINITY && return sign(value.numerator) // 0
    kind == TEXT && return unsafe_string(value.text)
    kind == BIG_INTEGER && return parse(BigInt, unsafe_string(value.text))
    kind in (POLY, LAURENT) && return polynomial(context, value.handle)
    kind in (LIST, QUOTIENT, PRODUCT) && return [copied(context, item) for item in items]
    kind == RECORD && return NamedTuple(Symbol(unsafe_string(item.key)) => copied(context, item) for item in items)
    throw(Failure("CONTACT_UNSUPPORTED", "this example does not convert a value of the kind $(Integer(kind))"))
end

"An argument as the command would take it."
text(argument) = string(argument)

"A polynomial in x and y as a formula."
function text(f::AbstractDict)
    all(length(exponents) == 2 for exponents in keys(f)) || throw(ArgumentError("a term needs exponents of x and y"))
    terms = ["($(numerator(c))/$(denominator(c)))*x^($i)*y^($j)" for ((i, j), c) in f]
    return isempty(terms) ? "0" : join(terms, " + ")
end

"Runs an operation of the command `contact`, with its parameters as keywords."
function call(operation; arguments...)
    names = [String(name) for name in keys(arguments)]
    texts = String[text(argument) for argument in values(arguments)]
    address(string) = Ptr{UInt8}(Base.unsafe_convert(Cstring, string))
    context = @ccall LIBRARY.contact_ctx_new()::Ptr{Cvoid}
    context == C_NULL && throw(OutOfMemoryError())
    try
        result = Ref{Ptr{Cvoid}}()
        value = Ref{Ptr{Value}}()
        GC.@preserve names texts begin
            given = Value[Value(TEXT, address(n), 0, 0, 0, address(t), C_NULL, C_NULL, 0) for (n, t) in zip(names, texts)]
            status = @ccall LIBRARY.contact_run(
                context::Ptr{Cvoid}, operation::Cstring, given::Ptr{Value}, length(given)::Csize_t,
                C_NULL::Ptr{UInt8}, result::Ref{Ptr{Cvoid}}, value::Ref{Ptr{Value}},
            )::Cint
        end
        check(context, status)
        return copied(context, unsafe_load(value[]))
    finally
        # The context owns the result and its polynomials.
        @ccall LIBRARY.contact_ctx_free(context::Ptr{Cvoid})::Cint
    end
end

end

if abspath(PROGRAM_FILE) == @__FILE__
    @show Contact.call("genus", f = "x^3*y + y^3 + x").genus
    curve = Contact.Polynomial([0, 2] => 1, [5, 0] => -1, [0, 0] => -1//3)
    @show Contact.call("discriminant", f = curve).discriminant
end
