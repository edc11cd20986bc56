using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Validated;
using static FoodWebVerify.Oracle.Tests.Integration.ReferenceProblems;

namespace FoodWebVerify.Oracle.Tests.Validated;

public class EnclosureTests
{
    private const int Bits = 200;
    private const long Budget = 20_000_000;
    private static readonly Expr T = Expr.Symbol("t");

    // The rate of x, the start, and the solution up to t = 2. The last four cross kinks.
    private static readonly (Expr Rate, double Start, Expr Solution)[] ClosedForms =
    [
        (X * (1 - X), 0.5, 1 / (1 + Expr.Exp(-T))),
        (-X.Pow(3), 1, 1 / Expr.Sqrt(1 + 2 * T)),
        (-X.Pow(5), -1, -1 / Expr.Sqrt(Expr.Sqrt(1 + 4 * T))),
        (Expr.Exp(-X), 0, Expr.Ln(1 + T)),
        (Expr.Sqrt(X), 1, (1 + T / 2).Pow(2)),
        (-X * Expr.Ln(X), 2, Expr.Exp(Expr.Ln(2) * Expr.Exp(-T))),
        (X.Pow((Expr)1 / 3), 1, (1 + 2 * T / 3).Pow((Expr)3 / 2)),
        (1 / X, 1, Expr.Sqrt(1 + 2 * T)),
        (Expr.Abs(X) + 1, -1, Expr.Max(0, Expr.Exp(T) / 2 - 1) + Expr.Min(0, 1 - 2 * Expr.Exp(-T))),
        (Expr.Abs(X) + 1, 0, Expr.Exp(T) - 1),
        (Expr.Max(X, 1), 0, Expr.Min(T, 1) * Expr.Exp(Expr.Max(0, T - 1))),
        (Expr.Min(1, 2 - X), 0, Expr.Min(T, 1) + 1 - Expr.Exp(Expr.Min(0, 1 - T))),
    ];

    public static TheoryData<int> Forms => [.. Enumerable.Range(0, ClosedForms.Length)];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, 12)];

    [Theory]
    [MemberData(nameof(Forms))]
    public void ClosedFormsAreEnclosedTightlyInEveryStep(int index)
    {
        var (rate, start, solution) = ClosedForms[index];
        var exact = new Tape([T.Name], [solution]);
        var steps = Follow(SystemOf(rate), [], Boxes.At([start]), 2);

        Assert.Equal(2, steps[^1].End);
        foreach (var step in steps)
        {
            foreach (var time in new[] { step.Times.Middle, step.End })
            {
                var enclosure = step.StatesAt(Interval64.Point(time))[0];
                var value = exact.Evaluate<Interval>([Interval64.Point(time).ToInterval(Bits)], Bits)[0];
                Assert.True(enclosure.Width < 1e-10, $"{enclosure} at {time}");
                Assert.True(enclosure.ToInterval().Contains(value), $"{enclosure} misses {value} at {time}");
            }
        }
    }

    // A corner of the box of starts and of the parameter is followed at 100 digits.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void RandomModelsHoldTheirPreciseSolutionsBetweenSteps(int seed)
    {
        var random = new Random(seed);
        var system = RandomSystem(random, seed);
        var width = seed % 3 == 0 ? 1e-4 : 0;
        var starts = Boxes.Of(system.Dimension, _ =>
            Interval64.Point(0.5 + random.NextDouble()) + Interval64.Within(width)
        );
        var parameter = Interval64.One + Interval64.Within(width / 100);
        var steps = Follow(system, [parameter], starts, 1);

        var options = IntegrationOptions.ForDigits(100);
        BigFloat Precise(double value) => BigFloat.FromDouble(value, options.Bits);
        var solver = new Solver<BigFloat>(Flow.Of(system), options);
        solver.Start([Precise(parameter.High)], [.. starts.Select(x => Precise(random.Next(2) == 0 ? x.Low : x.High))]);
        Assert.Equal(1, steps[^1].End);
        foreach (var step in new[] { steps[steps.Count / 2], steps[^1] })
        {
            var time = step.Start + random.NextDouble() * (step.End - step.Start);
            Assert.Equal(RunStatus.Reached, solver.Advance(Precise(time)));
            var enclosure = step.StatesAt(Interval64.Point(time));
            for (var i = 0; i < system.Dimension; i++)
            {
                Assert.True(enclosure[i].ToInterval().Contains(solver.State[i].ToRational()), $"{system.Rates[i]}");
                Assert.InRange(enclosure[i].Width, 0, 1e-11 + 100 * width);
            }
        }
    }

    [Fact]
    public void ARotatingBoxIsNotWrapped()
    {
        var side = Interval64.Within(1e-3);
        var steps = Follow(SystemOf(Y, -X), [], [Interval64.One + side, side], 200 * Math.PI);
        var end = steps[^1].StatesAt(Interval64.Point(200 * Math.PI));

        Assert.True(end[0].Contains(Interval64.Between(0.99901, 1.00099)));
        Assert.InRange(end[0].Width, 0, 2.1e-3);
    }

    [Fact]
    public void ASpeciesIsFollowedBelowTheRangeOfDoubles()
    {
        var steps = Follow(SystemOf(X * (Y - X), Expr.One), [], Boxes.At([1, -50]), 90);
        var lowest = steps.First(step => step.Times.Contains(50)).CoordinatesAt(Interval64.Point(50));

        Assert.Equal(90, steps[^1].End);
        Assert.InRange(lowest[0].Middle, -1250.1, -1250);
        Assert.InRange(lowest[0].Width, 0, 1e-8);
    }

    [Fact]
    public void NoStepPassesABlowUp() =>
        Assert.InRange(Follow(SystemOf(X * X), [], Boxes.At([1]), 2)[^1].End, 0.999, Math.BitDecrement(1));

    [Fact]
    public void NoStepReachesAPointWhereTheFieldIsNotLipschitz()
    {
        Assert.Empty(Follow(SystemOf(Expr.Sqrt(Expr.Abs(X))), [], Boxes.At([0]), 1));
        Assert.InRange(Follow(SystemOf(-Expr.Sqrt(X)), [], Boxes.At([1]), 3)[^1].End, 1.9, Math.BitDecrement(2));
        Assert.InRange(Follow(SystemOf(X / Expr.Abs(X) - 2), [], Boxes.At([1]), 3)[^1].End, 0.9, Math.BitDecrement(1));
    }

    [Fact]
    public void NoStepPassesAGuardThatWasFoldedAway()
    {
        var system = new OdeSystem([X.Name], [], [Expr.One])
        {
            RateGuards =
            [
                [new Guard(Op.Divide, X - 1)],
            ],
        };

        Assert.InRange(Follow(system, [], Boxes.At([0]), 2)[^1].End, 0.9, Math.BitDecrement(1));
    }

    [Fact]
    public void APeakBetweenStepsIsFound()
    {
        // x = e^-t, and t x peaks at t = 1.
        var field = ValidatedField.For(SystemOf(-X), [], Boxes.At([1]));
        var tube = new Tube(field, Doubleton.Of(field.CoordinatesOf(Boxes.At([1]))));
        var peak = Extremes.Of(new Observable(field, T * X, T.Name), tube, Interval64.Between(0, 7)).Greatest;

        Assert.True(peak.ToInterval().Contains(Interval.Exp(Interval.From(-1, Bits))));
        Assert.InRange(peak.Width, 0, 1e-12);
    }

    [Fact]
    public void TheDerivativeOfTheFlowIsEnclosed()
    {
        // x = x0 / (1 + x0 t) has the derivative 1 / (1 + x0 t)^2, and y = y0 (1 + x0 t) has y0 t.
        var field = new ValidatedField(SystemOf(-X * X, X * Y), [], default);
        var tube = new Tube(field, Doubleton.Of(Boxes.At([1, 2])), Boxes.At([1, 0]));
        var derivative = tube.DerivativeAt(Interval64.Point(3)).Column(0);

        Assert.True(derivative.Encloses(Boxes.At([0.0625, 6])));
        Assert.All(derivative, entry => Assert.InRange(entry.Width, 0, 1e-9));
    }

    private static List<EnclosedStep> Follow(OdeSystem system, Interval64[] parameters, Interval64[] starts, double end)
    {
        var lohner = Lohner.From(ValidatedField.For(system, parameters, starts), starts);
        List<EnclosedStep> steps = [];
        Work.Try(Budget, () =>
        {
            while (lohner.Advance(end) is { } step)
            {
                steps.Add(step);
            }

            return steps;
        });
        return steps;
    }

    // Two or three species, each with or without a per-capita rate. The seeds take the functions in turn.
    private static OdeSystem RandomSystem(Random random, int seed)
    {
        Expr[] variables = [.. new[] { X, Y, Z }.Take(2 + seed % 2)];
        Expr Number() => new Rational(random.Next(1, 10), 10);
        Expr Variable() => variables[random.Next(variables.Length)];
        Expr Form() => Number() * Variable() + Number() * Variable();
        Func<Expr, Expr>[] functions =
        [
            Expr.Sin,
            Expr.Cos,
            Expr.Tanh,
            u => Expr.Exp(-u),
            u => Expr.Ln(1 + u.Pow(2)),
            u => Expr.Sqrt(1 + u.Pow(2)),
            u => u.Pow(3) / (1 + u.Pow(4)),
        ];
        Expr Rate(Expr variable, int i)
        {
            var growth = A * functions[(seed + 3 * i) % functions.Length](Form()) - Number() * variable;
            return random.Next(2) == 0 ? variable * growth : growth;
        }

        return SystemOf([.. variables.Select(Rate)]);
    }
}
