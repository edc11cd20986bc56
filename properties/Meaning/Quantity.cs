using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Stability;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning;

/// <summary>A number that no formula gives. Comparisons mention it by the symbol <paramref name="Name"/>.</summary>
internal abstract record Quantity(string Name);

/// <summary>
/// How many equilibria have exactly the face positive; without a face, how many lie in the closure of the domain. May
/// be infinite.
/// </summary>
internal sealed record EquilibriumCount(string Name, Face? Face) : Quantity(Name)
{
    // Any bound would do: a count below it is finite, and of a larger one nothing is concluded.
    private const int Finite = 1 << 20;

    /// <summary>A formula that is true only where the count is finite.</summary>
    public static Formula IsFinite(Expr count) => Formulas.Compare(count, Relation.Less, Finite);
}

internal enum RootKind
{
    LeftHalfPlane,
    RightHalfPlane,
    Real,

    /// <summary>Given to one of <see cref="RootCount.Boxes"/> each, in a matching that is as large as can be.</summary>
    Matched,
}

/// <summary>
/// How many roots of a kind, with multiplicity, the polynomial 1, a1, …, an has. Used from degree 4; lower degrees
/// become comparisons.
/// </summary>
internal sealed record RootCount(string Name, IReadOnlyList<Expr> Coefficients, RootKind Kind) : Quantity(Name)
{
    /// <summary>Empty unless the kind is <see cref="RootKind.Matched"/>, which is used in any degree.</summary>
    public IReadOnlyList<ComplexBox> Boxes { get; init; } = [];
}

internal enum LimitKind
{
    Limit,
    Superior,
    Inferior,
}

/// <summary>
/// limit, limsup or liminf of a function of the solution, written as inside a <see cref="SolutionAtom"/>. May be
/// infinite.
/// </summary>
internal sealed record LongRunValue(string Name, LimitKind Kind, Expr Function) : SolutionValue(Name)
{
    public override IReadOnlyList<Expr> Parts => [Function];

    public override Formula Exists => Kind == LimitKind.Limit ? new HasLimit(Function) : Formulas.True;

    public override SolutionValue Substitute(IReadOnlyDictionary<string, Expr> values) =>
        this with
        {
            Function = Function.Substitute(values),
        };
}
