# Tests plugins/julia/example.jl, and the `julia` blocks of docs/platforms.md. `make test-julia` runs it.

using Test

const EXAMPLE = joinpath(@__DIR__, "..", "plugins", "julia", "example.jl")
include(EXAMPLE)
using .Contact: Failure, Polynomial, call

@testset "the example" begin
    @testset "numbers" begin
        @test call("genus", f = "x^3*y + y^3 + x") == (genus = 3, constant_degree = 1)
        @test call("genus", f = "y^2 - x^5 + 5*x + 1", field = "GF(7)").genus == 2
        @test call("zeta", f = "y^2 - x^3 - x", field = "GF(7)").class_number == 8
    end

    @testset "polynomials" begin
        large = big(3)^200 // big(2)^130
        curve = Polynomial([0, 2] => 1, [5, 0] => large, [-1, 0] => -1//3)
        @test call("discriminant", f = curve).discriminant == Polynomial([5, 0] => -4 * large, [-1, 0] => 4//3)
        @test call("discriminant", f = "(y - x)^2").discriminant == Polynomial()
        last = call("integral-basis", f = "y^2 - x^5").basis[end]
        @test last == (numerator = Polynomial([0, 1] => 1), denominator = Polynomial([2, 0] => 1))
    end

    @testset "failures" begin
        @test_throws r"^CONTACT_SYNTAX: ." call("genus", f = "y^2 -")
        @test_throws r"^CONTACT_INVALID: ." call("genus", f = "y^2 - x^2")
        @test_throws r"^CONTACT_UNSUPPORTED: this example" call("factor", f = "y^2 - x^3", prec = 4)
        @test_throws Failure call("no-such-operation")
        @test_throws ArgumentError call("genus", f = Polynomial([1, 2, 3] => 1))
        @test_throws ArgumentError call("genus", f = "y^2 - x^3\0 - 1")
    end

    @testset "as a program" begin
        @test occursin(".genus = 3\n", read(`$(Base.julia_cmd()) --startup-file=no $EXAMPLE`, String))
    end

    @testset "the manual" begin
        page = read(joinpath(@__DIR__, "..", "docs", "platforms.md"), String)
        examples = collect(eachmatch(r"^julia> (.*)\n((?:[^`\n].*\n)*)"m, page))
        @test !isempty(examples)
        for (input, output) in examples
            shown = try
                repr("text/plain", include_string(Main, input))
            catch failure
                "ERROR: " * sprint(showerror, failure.error)
            end
            @test shown == chomp(output)
        end
    end
end
