using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning;

/// <summary>
/// A claim with every name resolved. It has one part, unless its conclusion asserts the existence of points without
/// a formula and also uses them: then it has one for each choice of which of them exist, the part with all of them
/// first.
/// </summary>
internal sealed record BoundClaim(Quantifier Quantifier, IReadOnlyList<ClaimPart> Parts, PointUses Uses)
{
    public bool IsExistential => Quantifier != Quantifier.All;

    /// <summary>The goals that together make a claim about all cases.</summary>
    public IEnumerable<Goal> Implications =>
        Parts.SelectMany(part => part.Implications.Select(implication => implication.Goal));
}

/// <summary>The two halves of an iff.</summary>
internal enum Direction
{
    /// <summary>The condition is sufficient.</summary>
    If,

    /// <summary>The condition is necessary.</summary>
    OnlyIf,
}

/// <summary>One way a claim can fail. <paramref name="Direction"/> is null unless the claim is an iff.</summary>
internal sealed record Implication(Goal Goal, Direction? Direction);

/// <summary>A claim over one fixed set of unknowns.</summary>
internal sealed record ClaimPart
{
    /// <summary>
    /// The whole part as one goal. For a claim about some case, an example meets its hypotheses and its conclusion.
    /// </summary>
    public required Goal Goal { get; init; }

    /// <summary>The goal itself, or the two directions of an iff.</summary>
    public required IReadOnlyList<Implication> Implications { get; init; }

    /// <summary>
    /// Holds if the hypotheses, the domains, the fixed values and the points used cannot hold together.
    /// </summary>
    public required Goal NoCase { get; init; }

    /// <summary>Holds if the claim's expressions are defined in no case, whatever its hypotheses.</summary>
    public required Goal NowhereDefined { get; init; }

    /// <summary>The points that exist in every case of the part.</summary>
    public required IReadOnlyList<PointExistence> Existence { get; init; }

    public required IReadOnlyList<WrittenFormula> Written { get; init; }

    /// <summary>
    /// The points that the part presupposes or speaks of, with a coordinate for each variable of the goal's system.
    /// </summary>
    public required IReadOnlyList<NamedPoint> Points { get; init; }
}

/// <summary>What the existence of a point adds to the hypotheses, beside its equations if it has no formula.</summary>
internal sealed record PointExistence(string Name, Formula Formula);

internal sealed record NamedPoint(string Name, IReadOnlyList<Expr> Coordinates);

/// <summary>The key under which a formula stands. The model's assumptions count as given.</summary>
internal enum CheckPart
{
    Given,
    Iff,
    Then,
}

/// <summary>One formula as the file has it, with what a reader needs in order to check it at a witness.</summary>
internal sealed record WrittenFormula(CheckPart Part, Node Source, Formula Formula)
{
    /// <summary>Where its written expressions are defined.</summary>
    public Formula Defined { get; init; } = Formulas.True;

    /// <summary>The operands, if the formula is a comparison of numbers.</summary>
    public IReadOnlyList<Expr> Sides { get; init; } = [];

    /// <summary>The comparisons of single entries, if it compares lists or matrices.</summary>
    public IReadOnlyList<EntryComparison> Entries { get; init; } = [];

    /// <summary>The points whose eigenvalues it concerns.</summary>
    public IReadOnlyList<string> Spectra { get; init; } = [];

    /// <summary>Why each of its predicates about bifurcations and nonlinear stability is true or false.</summary>
    public IReadOnlyList<Diagnosis> Diagnoses { get; init; } = [];

    /// <summary>The points whose existence it asks about.</summary>
    public IReadOnlyList<string> Asked { get; init; } = [];
}

/// <summary><paramref name="Index"/> is "2" in a list and "3,2" in a matrix.</summary>
internal sealed record EntryComparison(string Index, Expr Left, Expr Right, Formula Formula);
