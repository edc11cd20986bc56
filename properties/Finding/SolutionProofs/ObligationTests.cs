using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.SolutionProofs;

/// <summary>
/// Tries obligations in floating point, at a few cases of the goal and at states in and at the ends of their ranges.
/// </summary>
internal sealed class ObligationTests
{
    private const int CaseCount = 120;
    private const int StatesPerCase = 3;
    private const long Patience = 4_000_000;
    private const double Nudge = 1e-4;
    private const double Underflow = 1e-200;

    private readonly SolutionGoal goal;
    private readonly string[] names;
    private readonly Estimate[][] cases;
    private readonly Dictionary<Expr, Estimate[]> constants = [];

    public ObligationTests(SolutionGoal goal)
    {
        this.goal = goal;
        names = [.. goal.Algebra.Unknowns.Select(unknown => unknown.Name)];

        // A lower bound says something only where it is positive, and such cases may be rare.
        var floors = goal
            .Then.Atoms()
            .OfType<Comparison>()
            .Where(comparison =>
                comparison.Relation.Admits(1) && !goal.IsAlgebraic(comparison) && goal.IsSteady(comparison.Right)
            );
        var positiveFloors = Formulas.And(floors.Select(floor => Formulas.IsPositive(floor.Right)));
        cases = [.. Sample(goal.Algebra, CaseCount)];
        if (
            positiveFloors is not Literal
            && cases.Length > 0
            && positiveFloors.Expressions().Any(level => !level.IsZero && !SignsOf(level).HasFlag(Relation.Greater))
        )
        {
            cases =
            [
                .. Sample(
                    goal.Algebra with
                    {
                        Given = Formulas.And(goal.Algebra.Given, positiveFloors),
                    },
                    CaseCount / 2
                ),
                .. cases,
            ];
        }

        constants.Clear();
    }

    public bool HasCases => cases.Length > 0;

    /// <summary>The signs that a constant takes over the cases.</summary>
    public Relation SignsOf(Expr constant) =>
        ValuesOf(constant)
            .Where(value => value.IsFinite)
            .Aggregate(default(Relation), (signs, value) => signs | SignOf(value));

    public bool AreEqual(Expr left, Expr right) => SignsOf(left - right) == Relation.Equal;

    public bool Survives(Obligation obligation)
    {
        List<Formula> atoms =
        [
            .. obligation.Given.Atoms().Concat(obligation.Then.Atoms()).Where(atom => atom is not Literal).Distinct(),
        ];
        List<Expr> differences = [.. atoms.OfType<Comparison>().Select(comparison => comparison.Difference)];
        string[] free = [.. ExprWalk.Symbols(atoms.SelectMany(Formulas.Expressions)).Except(names)];
        if (differences.Count < atoms.Count || goal.Algebra.Quantities.Any(quantity => free.Contains(quantity.Name)))
        {
            return true;
        }

        var tape = new Tape([.. names, .. free], differences);
        var slots = tape.NewSlots<Estimate>();
        var slotOf = atoms.Zip(tape.Outputs).ToDictionary(pair => pair.First, pair => pair.Second);
        Truth Read(Formula atom) =>
            slots[slotOf[atom]] is { IsFinite: true } value
                ? ((Comparison)atom).Relation.HasFlag(SignOf(value)).ToTruth()
                : Truth.Unknown;
        var limits = Array.ConvertAll(free, name =>
            Formulas
                .And(obligation.Given, obligation.Then.Not())
                .Conjuncts()
                .OfType<Comparison>()
                .Where(bound => bound.Left.Name == name && goal.IsSteady(bound.Right))
                .ToList()
        );
        var steps = SeededRandom.For(0, 0);

        // Where the goal has few cases, each gets more states.
        var trials = free.Length == 0 || !HasCases ? cases.Length : Math.Max(cases.Length, CaseCount) * StatesPerCase;
        for (var trial = 0; trial < trials; trial++)
        {
            Work.Spend(4 + (tape.Instructions.Length / 8));
            var index = trial % cases.Length;
            cases[index].CopyTo(slots, 0);
            for (var i = 0; i < free.Length; i++)
            {
                slots[names.Length + i] = Draw(limits[i], index, steps);
            }

            tape.Run(slots);
            var fails = obligation.Then.Evaluate(Read) == Truth.False && obligation.Given.Evaluate(Read) == Truth.True;
            if (fails && !HasUnderflow(tape, slots))
            {
                return false;
            }
        }

        return true;
    }

    private static IEnumerable<Estimate[]> Sample(Goal goal, int count) =>
        new Sampler(new CaseSpace(goal), seed: 0, widest: 4.6, stride: 4)
            .Cases(Patience)
            .Take(count)
            .Select(sample => sample.Case.Estimates);

    // An exponential that has become 0 makes a strict inequality look like a tie.
    private static bool HasUnderflow(Tape tape, Estimate[] slots) =>
        Enumerable
            .Range(0, tape.Instructions.Length)
            .Any(k => tape.Instructions[k].Op == Op.Exp && slots[tape.FirstResult + k].Value < Underflow);

    private static Relation SignOf(Estimate value) =>
        value.IsTied ? Relation.Equal
        : value.Value > 0 ? Relation.Greater
        : Relation.Less;

    private Estimate[] ValuesOf(Expr constant)
    {
        if (!constants.TryGetValue(constant, out var values))
        {
            var tape = new Tape(names, [constant]);
            Work.Spend(cases.Length * (2 + (tape.Instructions.Length / 8)));
            values = constants[constant] = Array.ConvertAll(cases, inputs => tape.Evaluate<Estimate>(inputs)[0]);
        }

        return values;
    }

    // A third of the draws lie at each end of the range, or just inside an open one, where inequalities are tight.
    private Estimate Draw(List<Comparison> limits, int index, Random steps)
    {
        var (low, high) = (Estimate.Of(0), Estimate.Of(double.PositiveInfinity));
        var (lowOpen, highOpen) = (false, true);
        foreach (var limit in limits)
        {
            var end = ValuesOf(limit.Right)[index];
            if (!limit.Relation.Admits(-1) && end.Value >= low.Value)
            {
                (low, lowOpen) = (end, !limit.Relation.Admits(0) || (lowOpen && end.Value == low.Value));
            }

            if (!limit.Relation.Admits(1) && end.Value <= high.Value)
            {
                (high, highOpen) = (end, !limit.Relation.Admits(0));
            }
        }

        var (kind, share) = (steps.Next(3), steps.NextDouble());
        var width = double.IsFinite(high.Value)
            ? high.Value - low.Value
            : (1 + low.Value) * Math.Pow(10, (kind == 1 ? 3 : 1) - (2 * steps.NextDouble()));
        return kind switch
        {
            0 when !lowOpen => low,
            1 when !highOpen => high,
            _ when width <= 0 => low,
            _ => Estimate.Of(
                low.Value
                    + (
                        width
                        * (
                            kind == 0 ? Nudge
                            : kind == 1 ? 1 - Nudge
                            : share
                        )
                    )
            ),
        };
    }
}
