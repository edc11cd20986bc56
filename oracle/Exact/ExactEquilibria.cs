using FoodWebVerify.Oracle.Algebraic;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>
/// Certified equilibria at exact parameter values. Each point extends the known one with its coordinates,
/// under the given names or else those of the variables.
/// </summary>
internal static class ExactEquilibria
{
    /// <summary>The equilibria whose positive species are exactly the face, the others being 0.</summary>
    public static ExactSolutions EquilibriaOn(
        this ExactSolver solver,
        OdeSystem system,
        ExactPoint known,
        Face face,
        IReadOnlyList<string>? names = null
    ) => On(solver, system, known, Stratum.Alive(system, face), names ?? system.Variables);

    /// <summary>The equilibria in the closure of the domain.</summary>
    public static ExactSolutions AllEquilibria(
        this ExactSolver solver,
        OdeSystem system,
        ExactPoint known,
        IReadOnlyList<string>? names = null
    ) =>
        ExactSolutions.Union(
            Stratum.OfClosure(system).Select(stratum => On(solver, system, known, stratum, names ?? system.Variables))
        );

    private static ExactSolutions On(
        ExactSolver solver,
        OdeSystem system,
        ExactPoint known,
        Stratum stratum,
        IReadOnlyList<string> names
    )
    {
        var face = stratum.Face;
        if (stratum.Domains.Any(domain => domain.IsEmpty()))
        {
            return ExactSolutions.None;
        }

        var point = known;
        foreach (var absent in names.Where((_, i) => !face.Contains(i)))
        {
            point = point.With(absent, 0);
        }

        var rates = system.OnFace(face);
        var at = system.At([.. names.Select(Expr.Symbol)]);
        ExactSolutions Solve(IReadOnlyList<Expr> equations) =>
            ExactSolutions.Union(
                Orthants(stratum, names)
                    .Select(unknowns => solver.Solve(point, ExprWalk.Substitute(equations, at), unknowns))
            );

        var found = WhereDefined(
            Solve(rates.Equations),
            [.. rates.Guards.Select(guard => guard.AsComputed.Substitute(at))]
        );
        var isComplete =
            rates.IsComplete(stratum.Domains) || rates.IsComplete(stratum.Domains, RangesAt(system, known));
        if (found.Status != SolutionStatus.Complete || isComplete)
        {
            return found;
        }

        // Some rate may vanish where its equation does not show it. The others may still exclude every state.
        var necessary = rates.NecessaryEquations(stratum.Domains);
        var isExcluded =
            necessary.Count > 0 && Solve(necessary) is { Points.Count: 0, Status: SolutionStatus.Complete };
        return isExcluded ? found : found with { Status = SolutionStatus.Incomplete };
    }

    // Each parameter's value, or a narrow interval around it.
    private static Ranges RangesAt(OdeSystem system, ExactPoint known)
    {
        var ranges = new List<(string, Domain)>();
        foreach (var name in system.Parameters.Where(known.Has))
        {
            var symbol = Expr.Symbol(name);
            if (known.RationalOf(symbol) is { } value)
            {
                ranges.Add((name, DomainArithmetic.Point(value)));
            }
            else if (known.Enclose(symbol, Generator.FirstBits) is { IsFinite: true } enclosure)
            {
                ranges.Add((name, new Domain(enclosure.Low.ToRational(), true, enclosure.High.ToRational(), true)));
            }
        }

        return system.ParameterRanges.With(ranges);
    }

    // The equations are folded, so they also have solutions at which a rate is undefined.
    private static ExactSolutions WhereDefined(ExactSolutions solutions, List<Guard> guards)
    {
        var byTruth = solutions.Points.ToLookup(point =>
            guards.Select(guard => point.Meets(guard)).Aggregate(Truth.True, TruthLogic.And)
        );
        List<ExactPoint> defined = [.. byTruth[Truth.True]];

        // A continuum may be undefined as a whole. Near a point at which no guard is at its edge, it is not.
        bool IsInside(ExactPoint point) => guards.TrueForAll(guard => point.SignOf(guard.Operand) != ExactSign.Zero);
        var isContinuumDefined =
            guards.Count == 0
            || (solutions.Points.Count > 0 && defined.Count == solutions.Points.Count && defined.TrueForAll(IsInside));
        var isCertain =
            solutions.Status == SolutionStatus.Continuum ? isContinuumDefined : !byTruth.Contains(Truth.Unknown);
        return new ExactSolutions(defined, isCertain ? solutions.Status : SolutionStatus.Incomplete);
    }

    /// <summary>Whether the operation is defined at the point. A real power must have a positive base.</summary>
    public static Truth Meets(this ExactPoint point, Guard guard) =>
        (guard.Op, point.SignOf(guard.Operand)) switch
        {
            (_, ExactSign.Unknown) => Truth.Unknown,
            (_, ExactSign.Positive) or (Op.Divide, ExactSign.Negative) or (Op.Sqrt, ExactSign.Zero) => Truth.True,
            _ => Truth.False,
        };

    // A domain that must not contain 0 is solved on each side of it.
    private static IEnumerable<SoughtValue[]> Orthants(Stratum stratum, IReadOnlyList<string> names)
    {
        IEnumerable<SoughtValue[]> orthants =
        [
            [],
        ];
        foreach (var (index, domain, excludesZero) in stratum.Face.Indices.Zip(stratum.Domains, stratum.ExcludesZero))
        {
            Domain[] sides =
                excludesZero && domain.Contains(0)
                    ? [domain with { High = 0, HighClosed = false }, domain with { Low = 0, LowClosed = false }]
                    : [domain];
            orthants = orthants.SelectMany(earlier =>
                sides.Select(side => (SoughtValue[])[.. earlier, new SoughtValue(names[index], side)])
            );
        }

        return orthants;
    }
}
