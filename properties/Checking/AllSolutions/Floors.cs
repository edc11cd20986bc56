using System.Collections.Immutable;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.AllSolutions;

/// <summary>One step that gives more species a floor.</summary>
internal abstract record FloorStep;

/// <summary>The species has a positive rate where it is 0.</summary>
internal sealed record Replenished(int Species) : FloorStep;

/// <summary>The weighted per-capita rate of the species is positive on average on each face that lacks one.</summary>
internal sealed record InvadesFaces(Face Species, Expr Rate, IReadOnlyList<(Face Face, FaceReason Reason)> Faces)
    : FloorStep;

/// <summary>The species feed one another, and together they grow at each equilibrium without them.</summary>
internal sealed record InvadesTogether(
    Face Species,
    ExprMatrix Matrix,
    IReadOnlyList<(Face Face, FaceReason Reason)> Faces
) : FloorStep;

/// <summary>
/// Species that have one positive lower bound in the long run, from all starts at which these species are positive.
/// </summary>
/// <remarks>
/// The system is dissipative, every domain begins at 0, and the field is regular on the closure and keeps it. So the
/// states at which the <see cref="Established"/> species are positive form a forward-invariant set with a compact
/// absorbing subset K. Each step shows that the part of K on which further species vanish repels the rest uniformly.
/// </remarks>
internal sealed class Floors
{
    private readonly Premises premises;

    private Floors(Premises premises, Face established, ImmutableList<FloorStep> steps) =>
        (this.premises, Established, Steps) = (premises, established, steps);

    public Goal Scope => premises.Scope;

    public Face Established { get; }

    public ImmutableList<FloorStep> Steps { get; }

    private OdeSystem System => Scope.System;

    private Domain[] Box =>
        [.. System.Closure().Select((domain, i) => domain with { LowClosed = !Established.Contains(i) })];

    public static Floors? Begin(Goal scope, AbsorbingSet bounded, ProofSupply supply)
    {
        var premises = new Premises(scope, supply);
        var applies =
            bounded.ConditionIn(scope) == Formulas.True
            && scope.System.Domains.All(domain => domain.Low is { IsZero: true })
            && StateSpace.KeepsClosure(premises);
        return applies ? new Floors(premises, default, []) : null;
    }

    /// <summary>If the rate is positive where the species is 0, then on the compact K it is so near there.</summary>
    public Floors? ByInflow(int species)
    {
        var inflow = System.Rates[species].Substitute(System.Variables[species], Expr.Zero);
        return premises.HoldAtStates(Box, Formulas.True, Formulas.IsPositive(inflow))
            ? With([species], new Replenished(species))
            : null;
    }

    /// <summary>
    /// P = Π x^weight with positive weights is an average Lyapunov function: if P'/P has a positive average for every
    /// ergodic measure on the part of K where P = 0, then that part repels. Hutson (1984), "A theorem on average
    /// Liapunov functions"; Garay and Hofbauer (2003), "Robust permanence for ecological differential equations,
    /// minimax, and discretizations".
    /// </summary>
    public Floors? ByInvasion(IReadOnlyList<Expr> weights, bool mayFollowSolutions)
    {
        var invaders = Enumerable.Range(0, weights.Count).Where(i => !weights[i].IsZero).ToList();
        if (
            weights.Count != System.Dimension
            || weights.Any(System.Varies)
            || invaders.Exists(i => System.PerCapita[i] is null)
            || !premises.Hold(Formulas.And(invaders.Select(i => Formulas.IsPositive(weights[i]))))
        )
        {
            return null;
        }

        var rate = Expr.Sum(invaders.Select(i => weights[i] * System.PerCapita[i]!));
        var faces = Face.All(System.Dimension)
            .Where(face => Established.Indices.All(face.Contains) && !invaders.TrueForAll(face.Contains))
            .OrderBy(face => face.Count);
        var averages = new FaceAverages(premises);
        var reasons = new List<(Face, FaceReason)>();
        foreach (var face in faces)
        {
            if (averages.IsPositive(rate, face, mayFollowSolutions) is not { } reason)
            {
                return null;
            }

            reasons.Add((face, reason));
        }

        return With(invaders, new InvadesFaces(Face.Of(invaders), rate, reasons));
    }

    /// <summary>
    /// For stages of one population, or the infected classes of an epidemic. Let the group obey x' = A x, where A is
    /// continuous, not negative off its diagonal, and irreducible. If its leading Lyapunov exponent is positive for
    /// every ergodic measure without the group, then each of its species has a floor: Hofbauer and Schreiber (2010),
    /// "Robust permanence for interacting structured populations". At an equilibrium, det(-A) &lt; 0 gives a positive
    /// eigenvalue.
    /// </summary>
    public Floors? ByGroup(Face group)
    {
        if (group.Count == 0 || System.MatrixOf(group) is not { } matrix || !IsCooperativeAndIrreducible(matrix))
        {
            return null;
        }

        var grows = Formulas.IsNegative(matrix.CharacteristicPolynomial()[^1]);
        var faces = Face.All(System.Dimension)
            .Where(face => Established.Indices.All(face.Contains) && !group.Indices.Any(face.Contains));
        var averages = new FaceAverages(premises);
        var reasons = new List<(Face, FaceReason)>();
        foreach (var face in faces)
        {
            if (averages.HoldsAtRest(grows, face) is not { } reason)
            {
                return null;
            }

            reasons.Add((face, reason));
        }

        return With(group.Indices, new InvadesTogether(group, matrix, reasons));
    }

    private bool IsCooperativeAndIrreducible(ExprMatrix matrix)
    {
        var indices = Enumerable.Range(0, matrix.Size).ToList();
        bool Has(Expr entry, Relation sign) =>
            premises.HoldAtStates(Box, Formulas.True, Formulas.Compare(entry, sign, Expr.Zero));
        var links = new List<(int From, int To)>();
        foreach (var (row, column) in indices.SelectMany(row => indices.Where(k => k != row).Select(k => (row, k))))
        {
            if (Has(matrix[row, column], Relation.Greater))
            {
                links.Add((column, row));
            }
            else if (!Has(matrix[row, column], Relation.GreaterOrEqual))
            {
                return false;
            }
        }

        bool ReachesAll(int first)
        {
            HashSet<int> reached = [first];
            foreach (var _ in indices)
            {
                reached.UnionWith([.. links.Where(link => reached.Contains(link.From)).Select(link => link.To)]);
            }

            return reached.Count == indices.Count;
        }

        return indices.TrueForAll(ReachesAll);
    }

    private Floors With(IEnumerable<int> species, FloorStep step) =>
        new(premises, Face.Of(Established.Indices.Concat(species)), Steps.Add(step));
}
