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
        if (stratum.Domains.Any(IsEmpty))
        {
            return ExactSolutions.None;
        }

        var point = known;
        foreach (var absent in names.Where((_, i) => !face.Contains(i)))
        {
            point = point.With(absent, 0);
        }

        var equations = Stratum.Equations(system, face, names);
        var found = ExactSolutions.Union(
            Orthants(stratum, names).Select(unknowns => solver.Solve(point, equations, unknowns))
        );

        // Where a rate is undefined, as x y/(x + y) is at the origin, only a convention says whether there is an
        // equilibrium.
        var rates = ExprWalk.Substitute(system.Rates, system.At([.. names.Select(Expr.Symbol)]));
        var defined = found
            .Points.Where(solution => rates.All(rate => solution.DefinednessOf(rate) == Definedness.Defined))
            .ToList();
        var isSingular = defined.Count < found.Points.Count || ExprWalk.Nodes(equations).Exists(IsSingularAtZero);
        return isSingular ? new ExactSolutions(defined, SolutionStatus.Incomplete) : found;
    }

    private static bool IsEmpty(Domain domain) => domain.High <= domain.Low && !domain.Contains(domain.Low!.Value);

    private static bool IsSingularAtZero(Expr node) =>
        node is { Op: Op.Divide, Right.IsZero: true } or { Op: Op.Ln, Left.IsZero: true };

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
