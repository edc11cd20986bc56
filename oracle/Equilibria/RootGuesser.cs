using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>Gives the exact solver the solutions that floating point finds.</summary>
internal sealed class RootGuesser : IRootGuesser
{
    /// <summary>The exact solver with these guesses.</summary>
    public static ExactSolver Solver { get; } = new(new RootGuesser());

    public IReadOnlyList<double[]> Guess(
        IReadOnlyList<Expr> equations,
        IReadOnlyList<SoughtValue> unknowns,
        IReadOnlyList<(string Name, double Value)> constants,
        double[]? near
    )
    {
        var set = new EquationSet(
            equations,
            [.. unknowns.Select(unknown => unknown.Name)],
            [.. constants.Select(constant => constant.Name)]
        );
        Axis[] axes = [.. unknowns.Select(unknown => new Axis(unknown.Domain))];
        double[] parameters = [.. constants.Select(constant => constant.Value)];
        var solver = new LocalSolver(set, axes);
        solver.SetParameters(parameters);
        if (near is not null && solver.Polish(near))
        {
            return
            [
                [.. solver.Solution.Select(value => value.Value)],
            ];
        }

        return new FloatingSolver(set, axes).Solve(parameters).ToArray();
    }

    public double[] Sizes(
        IReadOnlyList<Expr> equations,
        IReadOnlyList<SoughtValue> unknowns,
        IReadOnlyList<(string Name, double Value)> constants
    ) =>
        new TypicalSizes(
            equations,
            [.. unknowns.Select(unknown => unknown.Name)],
            [.. constants.Select(constant => constant.Name)]
        ).At([.. constants.Select(constant => constant.Value)]);
}
