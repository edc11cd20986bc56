using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Orbits;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>
/// The third kind of numerical evidence, against a claim that something is observable with all parameters fixed: each
/// start tried is followed here to an <see cref="Ending"/> on which the conclusion fails. Only <see cref="Confirm"/>
/// makes one.
/// </summary>
/// <remarks>
/// Starts can miss a basin that is small or far away. So the equilibria are settled exactly, every attractor is proved
/// to lie in a box, and starts from all over that box are followed as well.
/// </remarks>
internal sealed class EveryStartFails
{
    /// <summary>However few cases were asked for, fewer starts than this refute nothing.</summary>
    public const int FewestStarts = 200;

    private const int MostSteps = 200_000;
    private const int Bits = 128;

    private EveryStartFails(IReadOnlyList<Ending> endings, int starts)
    {
        Endings = endings;
        Starts = starts;
    }

    public IReadOnlyList<Ending> Endings { get; }

    /// <summary>How many starts were tried.</summary>
    public int Starts { get; }

    /// <summary>
    /// The whole start is free and nothing else, and the conclusion depends on it only through where the solution ends.
    /// </summary>
    /// <remarks>Starts that are fixed or tied in part may all lie on the stable manifold of a saddle.</remarks>
    public static bool Concerns(Goal goal)
    {
        static bool HasRoom(Domain range) => range.Low is null || range.High is null || range.Low < range.High;
        var isJustStartFree = goal.Unknowns.All(unknown =>
            unknown.Kind == UnknownKind.Start
                ? unknown.Fixed is null && HasRoom(unknown.Domain)
                : unknown.Fixed is not null || unknown.Kind == UnknownKind.Coordinate
        );
        var atoms = goal.Then.Atoms().Concat(goal.Hypotheses.Atoms()).ToList();
        var asksOfTransient = atoms.Exists(atom => atom is Always or StaysPositive or Reaches);
        var expressions = atoms
            .SelectMany(ExpressionsIn)
            .Concat(goal.Quantities.OfType<SolutionValue>().SelectMany(value => value.Parts));
        var mentionsStart = ExprWalk.Symbols(expressions).Intersect(goal.System.Variables.Select(Names.Initial)).Any();
        var assumesFate = goal.Hypotheses.Atoms().Any(goal.NeedsSolution);
        return isJustStartFree && !asksOfTransient && !mentionsStart && !assumesFate;
    }

    /// <param name="goal">The goal that every ending must be about.</param>
    /// <param name="endings">Where the starts are said to end.</param>
    /// <param name="box">A box that absorbs every solution, at the case of the first ending.</param>
    /// <param name="cases">The cases tried, each a value for every unknown.</param>
    public static EveryStartFails? Confirm(
        Goal goal,
        IReadOnlyList<Ending> endings,
        AbsorbingBox box,
        IReadOnlyList<double[]> cases
    )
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
        if (!endings.All(IsSound) || box.Case != flow.Case || !PlainRates.At(flow.Case))
        {
            return null;
        }

        if (!HasOneChoiceOfPoints(flow.Case) || !SettlesEveryEquilibrium(flow.Case, endings))
        {
            return null;
        }

        bool Ends(double[] values)
        {
            var arrival = new Arrival(endings);
            flow.Run(Integrator.Taylor, flow.From(flow.Flow.ToCoordinates(values), SectionPasses.LastTime, arrival));
            return arrival.HasArrived;
        }

        var all = box.Starts().Concat(cases.Select(values => values[start]));
        return all.All(Ends) ? new EveryStartFails(endings, count) : null;
    }

    // The list is complete, and each equilibrium in it either has an unstable direction or is an ending.
    private static bool SettlesEveryEquilibrium(ExactCase exact, IReadOnlyList<Ending> endings)
    {
        var equilibria = exact.Equilibria(null);
        var attracting = equilibria.Points.Where(point => exact.EigenvaluesAt(point) is not { Right: > 0 }).ToList();

        // An ending at rest is one of the attracting equilibria, so it is the one that it cannot be told from.
        List<ExactPoint> Candidates(StableEquilibrium rest) =>
            attracting.FindAll(point => rest.Coordinates.All(value => MayBeEqual(value, point, rest.Point)));
        var rests = endings.SelectMany(ending => ending.Certified?.Orbit.Destinies.OfType<StableEquilibrium>() ?? []);
        var reached = rests.Select(Candidates).Where(found => found.Count == 1).Select(found => found[0]);
        return equilibria.Status == SolutionStatus.Complete && !attracting.Except(reached).Any();
    }

    private static bool MayBeEqual(Expr value, ExactPoint here, ExactPoint there)
    {
        var difference = here.Enclose(value, Bits) - there.Enclose(value, Bits);
        return !difference.IsPositive && !difference.IsNegative;
    }

    // A point without a formula could otherwise stand for an equilibrium of which no ending speaks.
    private static bool HasOneChoiceOfPoints(ExactCase exact) =>
        exact.Goal.Points.All(point =>
            exact.Equilibria(point.Face) is { Status: SolutionStatus.Complete, Points.Count: 1 }
        );

    private static IEnumerable<Expr> ExpressionsIn(Formula atom) =>
        atom switch
        {
            Eventually eventually => eventually.Body.Expressions(),
            HasLimit limit => [limit.Function],
            ConvergesTo target => target.Point,
            _ => atom.Expressions(),
        };

    private sealed class Arrival(IReadOnlyList<Ending> endings) : IStepObserver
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
