using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Numerical;

/// <summary>The ways in which a solution is followed. Taylor and Radau share no stepping code.</summary>
internal enum Integrator
{
    /// <summary>Taylor series at 30 digits, with Radau in stiff stretches.</summary>
    Precise,

    /// <summary>The same in double.</summary>
    Taylor,
    Radau,
}

/// <summary>The equations and the start of an exact case, ready to be integrated. Not thread-safe.</summary>
/// <remarks>A species that starts positive and has a per-capita rate is followed in logarithms.</remarks>
internal sealed class CaseFlow
{
    // More than the 106 bits of a double-double.
    private const int Bits = 128;
    private const double Tolerance = 1e-12;
    private const double PreciseTolerance = 1e-30;

    // Variables of either sign pass through 0, where a purely relative error cannot be met.
    private const double Floor = 1e-6;

    private readonly DoubleDouble[] parameters;
    private readonly DoubleDouble[] start;
    private readonly Batch taylor;
    private readonly Batch radau;

    public CaseFlow(ExactCase exact)
    {
        var system = exact.Goal.System;
        DoubleDouble ValueOf(string name) =>
            DoubleDouble.From(exact.Point.Enclose(Expr.Symbol(name), Bits).Middle.ToRational(), Bits);

        DoubleDouble[] values = [.. system.Variables.Select(Names.Initial).Select(ValueOf)];
        var logged = Variables(system).Where(i => values[i].Sign > 0 && system.PerCapita[i] is not null);
        Case = exact;
        Flow = Flow.Of(system, Face.Of(logged));
        parameters = [.. system.Parameters.Select(ValueOf)];
        start = Flow.ToCoordinates(values);
        taylor = new Batch(Flow, Options(Tolerance, IntegrationMethod.Automatic));
        radau = new Batch(Flow, Options(Tolerance, IntegrationMethod.Radau));
    }

    public ExactCase Case { get; }

    public Flow Flow { get; }

    public int[] Indices => Variables(Flow.System);

    /// <summary>In the coordinates of the flow, as every state here is.</summary>
    public double[] Start => Array.ConvertAll(start, value => value.ToDouble());

    /// <summary>
    /// Null unless the proposal gives a case that is exactly in the goal's domain, and has <see cref="PlainRates"/>.
    /// </summary>
    public static CaseFlow? Of(Proposal proposal)
    {
        if (proposal.ToExact() is not { } point)
        {
            return null;
        }

        var exact = new ExactCase(proposal.Goal, point, proposal.Solver);
        return exact.IsInDomain == Truth.True && PlainRates.At(exact) ? new CaseFlow(exact) : null;
    }

    public Trajectory From(double[] state, double end, IStepObserver? observer = null) =>
        new(Array.ConvertAll(parameters, value => value.ToDouble()), [.. state], end) { Observer = observer };

    /// <summary>Follows the solution of the case until the observer stops it.</summary>
    public void Follow(Integrator integrator, IStepObserver observer, double end)
    {
        if (integrator == Integrator.Precise)
        {
            FollowPrecisely(observer, end, offset: 0);
        }
        else
        {
            Run(integrator, From(Start, end, observer));
        }
    }

    /// <summary>At 30 digits, with the start moved in an arbitrary direction by about a share of its size.</summary>
    public void FollowPrecisely(IStepObserver observer, double end, double offset)
    {
        var size = Math.Max(1, Start.Max(Math.Abs));
        DoubleDouble Moved(DoubleDouble value, int i) =>
            value + DoubleDouble.From(Rational.FromDouble(offset * size * Math.Cos(1 + 2 * i)), Bits);
        var solver = new Solver<DoubleDouble>(Flow, Options(PreciseTolerance, IntegrationMethod.Automatic));
        solver.Start(parameters, [.. start.Select(Moved)]);
        solver.Follow(From(Start, end, observer));
    }

    /// <summary>Runs solutions in double, by Radau or else by Taylor series.</summary>
    public void Run(Integrator integrator, params IEnumerable<Trajectory> trajectories) =>
        (integrator == Integrator.Radau ? radau : taylor).Run(trajectories);

    private static int[] Variables(OdeSystem system) => [.. Enumerable.Range(0, system.Dimension)];

    private static IntegrationOptions Options(double tolerance, IntegrationMethod method) =>
        new()
        {
            Tolerance = tolerance,
            Floor = Floor,
            Method = method,
        };
}
