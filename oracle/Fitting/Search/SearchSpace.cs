using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Fitting.Search;

/// <summary>
/// Follows the solutions of one system within its domain, in either direction of time, and counts the steps. Its
/// coordinates are the logarithms of the species that cannot reach 0, and the other variables as they are.
/// </summary>
internal sealed class SearchSpace
{
    /// <summary>The error allowed in one step.</summary>
    public const double Tolerance = 1e-11;

    // A solution is given up beyond e^40, or so many units, and below e^-5000.
    private const double HighestLogarithm = 40;
    private const double LowestLogarithm = -5000;
    private const double MostUnits = 1e9;

    // The errors of a plain coordinate are relative down to this size.
    private const double SmallestSize = 1e-4;
    private const double FewestUnits = 1e-8;
    private const int MostSteps = 3000;

    private readonly Flow flow;
    private readonly Batch forward;
    private readonly Batch backward;
    private readonly double[] lows;
    private readonly double[] highs;

    /// <param name="system">The model.</param>
    /// <param name="absent">Species with a per-capita rate that start, and so stay, at 0.</param>
    public SearchSpace(OdeSystem system, Face absent)
    {
        bool IsLogarithmic(int i) =>
            system.PerCapita[i] is not null && system.Domains[i].IsNonNegative() && !absent.Contains(i);

        var logarithms = Face.Of(Enumerable.Range(0, system.Dimension).Where(IsLogarithmic));
        var options = new IntegrationOptions
        {
            Tolerance = Tolerance,
            Floor = SmallestSize,
            MaxSteps = MostSteps,
        };
        flow = Flow.Of(system, logarithms);
        forward = new Batch(flow, options);
        backward = new Batch(Flow.Of(system.Reversed(), logarithms), options);
        Absent = absent;
        lows = flow.ToCoordinates([.. system.Domains.Select(side => side.Low?.ToDouble() ?? double.NegativeInfinity)]);
        highs = flow.ToCoordinates([
            .. system.Domains.Select(side => side.High?.ToDouble() ?? double.PositiveInfinity),
        ]);
        Units = new double[system.Dimension];
    }

    public OdeSystem System => flow.System;

    public int Dimension => flow.Dimension;

    public Face Absent { get; }

    public double[] Parameters { get; private set; } = [];

    /// <summary>What counts as a large change of each coordinate.</summary>
    public double[] Units { get; }

    /// <summary>Since the last <see cref="Reset"/>.</summary>
    public long Steps { get; private set; }

    /// <summary>Moves to other parameters, and takes the units from their equilibria.</summary>
    public void Reset(double[] parameters, IReadOnlyList<double[]> equilibria)
    {
        Parameters = parameters;
        Steps = 0;
        var overall = equilibria.SelectMany(state => state).Select(Math.Abs).DefaultIfEmpty().Max();
        for (var i = 0; i < Dimension; i++)
        {
            var size = equilibria.Select(state => Math.Abs(state[i])).DefaultIfEmpty().Max();
            double[] choices = [size, overall, 1];
            Units[i] = IsLogarithmic(i) ? 1 : Math.Min(choices.First(unit => unit > Tolerance), highs[i] - lows[i]);
        }
    }

    public bool IsLogarithmic(int variable) => flow.IsLogarithmic(variable);

    public double[] CoordinatesOf(double[] state) => flow.ToCoordinates(state);

    public double[] StateOf(double[] coordinates) => flow.ToValues(coordinates);

    /// <summary>Whether the point is in the domain, and not so far out that following it is useless.</summary>
    public bool Admits(double[] coordinates)
    {
        for (var i = 0; i < coordinates.Length; i++)
        {
            var value = coordinates[i];
            var isNear = IsLogarithmic(i)
                ? value is > LowestLogarithm and < HighestLogarithm
                : Math.Abs(value) < MostUnits * Units[i];
            if (!isNear || (!Absent.Contains(i) && (value < lows[i] || value > highs[i])))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether a population that is not held as its logarithm is too small for its digits to count.</summary>
    public bool LosesDigitsAt(double[] coordinates)
    {
        for (var i = 0; i < coordinates.Length; i++)
        {
            if (lows[i] == 0 && !IsLogarithmic(i) && !Absent.Contains(i) && coordinates[i] < FewestUnits * Units[i])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The largest difference of a coordinate, in its unit.</summary>
    public double Distance(double[] left, double[] right)
    {
        var distance = 0.0;
        for (var i = 0; i < left.Length; i++)
        {
            distance = Math.Max(distance, Math.Abs(left[i] - right[i]) / Units[i]);
        }

        return distance;
    }

    /// <summary>Follows each start until its observer stops it, or the time is up.</summary>
    public void Run(IEnumerable<Follower> followers, bool backwards, double end = 1e12)
    {
        List<Trajectory> runs =
        [
            .. followers
                .Where(follower => Admits(follower.Start))
                .Select(follower => new Trajectory(Parameters, [.. follower.Start], end) { Observer = follower }),
        ];
        (backwards ? backward : forward).Run(runs);
        foreach (var run in runs)
        {
            Steps += run.Steps;
            var follower = (Follower)run.Observer!;
            follower.IsCutShort |= run.Outcome == RunStatus.BudgetSpent;
            follower.HasCollapsed = run.Outcome == RunStatus.Collapsed;
        }
    }
}
