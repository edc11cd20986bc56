using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Cases;

/// <summary>An unknown with an exact value.</summary>
internal readonly record struct ChosenValue(string Name, Rational Value);

/// <summary>An unknown that is a formula in the chosen and the solved ones.</summary>
internal readonly record struct DerivedValue(string Name, Expr Formula);

/// <summary>A case that search puts forward: a recipe for an exact value of every unknown of a goal.</summary>
/// <remarks>
/// Whatever point comes of it, a check evaluates the domains, the equations and the hypotheses there afresh. Moving
/// <see cref="Chosen"/> gives neighbouring cases, and <see cref="Freedom"/> tells whether they are more than an edge.
/// </remarks>
internal sealed record Proposal
{
    // The random part of a nudge has so many bits.
    private const int NudgeDigits = 24;

    public required Goal Goal { get; init; }

    /// <summary>The unknowns that can move freely within the goal's equalities.</summary>
    public required IReadOnlyList<ChosenValue> Chosen { get; init; }

    /// <summary>The unknowns that <see cref="Equations"/> determine, as indices into the goal's.</summary>
    public required IReadOnlyList<int> Solved { get; init; }

    public required IReadOnlyList<Expr> Equations { get; init; }

    public required IReadOnlyList<DerivedValue> Derived { get; init; }

    /// <summary>A value for each unknown of the goal. It picks among the solutions of the equations.</summary>
    public required IReadOnlyList<double> Approximation { get; init; }

    public required ExactSolver Solver { get; init; }

    /// <summary>
    /// The goal at exact values; null if the equations cannot be solved exactly near the approximation.
    /// </summary>
    public ExactPoint? ToExact()
    {
        var known = new Dictionary<string, Rational>();
        foreach (var unknown in Goal.Unknowns)
        {
            if (unknown.Fixed is { } value)
            {
                known[unknown.Name] = value;
            }
        }

        foreach (var (name, value) in Chosen)
        {
            known[name] = value;
        }

        var point = WithSolved(ExactPoint.Of(known));
        foreach (var (name, formula) in Derived)
        {
            point = point?.With(name, formula);
        }

        return point;
    }

    /// <summary>
    /// Moves each chosen value by an arbitrary share of about 2^-bits, to where no coincidence holds.
    /// </summary>
    /// <param name="direction">-1 makes the opposite move.</param>
    public Proposal Nudged(int bits, int direction = 1)
    {
        var random = SeededRandom.For(0, bits);
        var unit = ((Rational)2).Pow(-bits - NudgeDigits);
        var moved = new List<ChosenValue>();
        foreach (var (name, value) in Chosen)
        {
            var size = value.IsZero ? Rational.One : value;
            var steps = random.Next(1 << (NudgeDigits - 1), 1 << NudgeDigits);
            var sign = random.Next(2) == 0 ? direction : -direction;
            moved.Add(new ChosenValue(name, value + size * unit * steps * sign));
        }

        return this with
        {
            Chosen = moved,
        };
    }

    private ExactPoint? WithSolved(ExactPoint known)
    {
        if (Solved.Count == 0)
        {
            return known;
        }

        var sought = Solved.Select(i => new SoughtValue(Goal.Unknowns[i].Name, Goal.Unknowns[i].Domain));
        var guess = Solved.Select(i => Approximation[i]);
        return Solver.SolveNear(known, Equations, [.. sought], [.. guess]);
    }
}
