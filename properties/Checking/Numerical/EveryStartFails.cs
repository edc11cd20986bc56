using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Stability;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>
/// The third kind of numerical evidence, against a claim that something is observable with all parameters fixed: each
/// start tried is followed here to an <see cref="Ending"/> on which the conclusion fails. Only <see cref="Confirm"/>
/// makes one.
/// </summary>
internal sealed class EveryStartFails
{
    /// <summary>However few cases were asked for, fewer starts than this refute nothing.</summary>
    public const int FewestStarts = 200;

    private const int MostSteps = 200_000;

    // The share by which search's value of an unknown may differ from the exact one.
    private const double SameValue = 1e-6;

    private EveryStartFails(IReadOnlyList<Ending> endings, int starts)
    {
        Endings = endings;
        Starts = starts;
    }

    public IReadOnlyList<Ending> Endings { get; }

    /// <summary>How many starts were tried.</summary>
    public int Starts { get; }

    /// <summary>
    /// Only the start is free, and the conclusion depends on it only through where the solution ends.
    /// </summary>
    public static bool Concerns(Goal goal)
    {
        var isOnlyStartFree = goal.Unknowns.All(unknown =>
            unknown.Fixed is not null || unknown.Kind is UnknownKind.Start or UnknownKind.Coordinate
        );
        var atoms = goal.Then.Atoms().ToList();
        var asksOfTransient = atoms.Exists(atom => atom is Always or StaysPositive);
        var expressions = atoms
            .SelectMany(ExpressionsIn)
            .Concat(goal.Quantities.OfType<LongRunValue>().Select(limit => limit.Function));
        var mentionsStart = ExprWalk.Symbols(expressions).Intersect(goal.System.Variables.Select(Names.Initial)).Any();
        return isOnlyStartFree && !asksOfTransient && !mentionsStart;
    }

    /// <param name="goal">The goal that every ending must be about.</param>
    /// <param name="endings">Where the starts are said to end.</param>
    /// <param name="cases">The cases tried, each a value for every unknown.</param>
    public static EveryStartFails? Confirm(Goal goal, IReadOnlyList<Ending> endings, IReadOnlyList<double[]> cases)
    {
        var first = goal.IndexOf(Names.Initial(goal.System.Variables[0]));
        var start = first..(first + goal.System.Dimension);
        var starts = cases.Select(values => string.Join(' ', values[start].Select(BitConverter.DoubleToInt64Bits)));
        var count = starts.Distinct().Count();
        if (!Concerns(goal) || count < FewestStarts || endings.Count == 0)
        {
            return null;
        }

        var flow = endings[0].Flow;
        bool IsSound(Ending ending) =>
            ReferenceEquals(ending.Goal, goal) && ending.Landmark.IsValid && ending.Flow.Flow == flow.Flow;
        if (!endings.All(IsSound) || HasUndecidedEquilibrium(flow.Case))
        {
            return null;
        }

        bool Ends(double[] values)
        {
            var arrival = new Arrival([.. endings.Where(ending => HasSamePoints(ending, values))]);
            flow.Run(
                Integrator.Taylor,
                flow.From(flow.Flow.ToCoordinates(values[start]), SectionPasses.LastTime, arrival)
            );
            return arrival.HasArrived;
        }

        return cases.All(Ends) ? new EveryStartFails(endings, count) : null;
    }

    // An equilibrium that neither attracts nor repels in its linearisation may draw a whole side of starts, and a step
    // in floating point can cross it unseen.
    private static bool HasUndecidedEquilibrium(ExactCase exact)
    {
        var system = exact.Goal.System;
        var at = system.At([.. exact.EquilibriumNames.Select(Expr.Symbol)]);
        var polynomial = system.Jacobian.Substitute(at).CharacteristicPolynomial();
        return exact
            .Equilibria(null)
            .Points.Any(point => RootCounts.Of(point, polynomial) is { Right: 0, Imaginary: > 0 });
    }

    private static IEnumerable<Expr> ExpressionsIn(Formula atom) =>
        atom switch
        {
            Eventually eventually => eventually.Body.Expressions(),
            HasLimit limit => [limit.Function],
            ConvergesTo target => target.Point,
            _ => atom.Expressions(),
        };

    // A point without a formula may stand for several equilibria, and an ending speaks of one of them.
    private static bool HasSamePoints(Ending ending, double[] values)
    {
        bool IsSame(Unknown unknown, double value) =>
            unknown.Kind != UnknownKind.Coordinate
            || Math.Abs(ending.Flow.Case.Point.Approximate(Expr.Symbol(unknown.Name)) - value) <= SameValue * value;
        return ending.Goal.Unknowns.Zip(values, IsSame).All(same => same);
    }

    private sealed class Arrival(Ending[] endings) : IStepObserver
    {
        private int steps;

        public bool HasArrived { get; private set; }

        public bool Observe(in StepView step)
        {
            foreach (var ending in endings)
            {
                HasArrived |= ending.Landmark.IsReachedIn(step);
            }

            steps++;
            return !HasArrived && steps < MostSteps;
        }
    }
}
