using FoodWebVerify.Oracle.Integration.Radau;
using FoodWebVerify.Oracle.Integration.Taylor;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration;

/// <summary>
/// Follows one solution forwards, step by step, in any precision. States are in the coordinates of the flow.
/// </summary>
/// <remarks>
/// Errors are estimated, not bounded. For many solutions in double, <see cref="Batch"/> is far quicker.
/// </remarks>
internal sealed class Solver<T>(Flow flow, IntegrationOptions options)
    where T : struct, IFloat<T>
{
    private readonly int bits = T.Precision(options.Bits);
    private T[] parameters = [];
    private TaylorStepper<T>? taylor;
    private RadauStepper<T>? radau;
    private IStepper<T>? current;
    private StepControl control = new();
    private Clock<T> clock;

    public T Time => clock.Now;

    /// <summary>The state at <see cref="Time"/>; each step overwrites it.</summary>
    public T[] State { get; } = new T[flow.Dimension];

    public RunStatus Outcome { get; private set; }

    public long Steps => control.Steps;

    public long StiffSteps => control.StiffSteps;

    /// <summary>The length of the last step.</summary>
    public T Length => Last.Length;

    private IStepper<T> Last => current ?? throw new InvalidOperationException("No step has been taken.");

    /// <summary>Begins a new solution at time 0.</summary>
    public void Start(ReadOnlySpan<T> parameters, ReadOnlySpan<T> state)
    {
        flow.CheckSizes(parameters.Length, state.Length);

        // Adding a zero of full precision makes numbers that carry their own precision work at ours.
        var zero = T.FromDouble(0, bits);
        this.parameters = Array.ConvertAll(parameters.ToArray(), value => value + zero);
        Array.ConvertAll(state.ToArray(), value => value + zero).CopyTo(State, 0);
        clock = new(zero);
        control = new();
        current = null;
        Outcome = RunStatus.Running;
    }

    /// <summary>
    /// Takes one step, not beyond the end. False if there is none to take; <see cref="Outcome"/> then says why.
    /// </summary>
    public bool Step(T end)
    {
        var remaining = clock.Until(end);
        while (GoesOn(remaining))
        {
            control.Steps++;
            switch (ChooseStepper().Try(State, remaining, control))
            {
                case Attempt.Accepted:
                    clock.Advance(Length);
                    return true;
                case Attempt.Arrived:
                    clock = new(end);
                    Outcome = RunStatus.Reached;
                    return true;
                case Attempt.Undefined:
                    Outcome = flow.Diagnose<T>(State, RunStatus.Undefined);
                    return false;
            }
        }

        if (Outcome == RunStatus.Collapsed)
        {
            Outcome = flow.Diagnose<T>(State, Outcome);
        }

        return false;
    }

    public RunStatus Advance(T end)
    {
        while (Step(end)) { }

        return Outcome;
    }

    /// <summary>The state at a fraction of the last step.</summary>
    public T[] At(T fraction) => [.. State.Select((_, i) => Last.Table.At(i, fraction * Last.Reach))];

    /// <summary>The time at a fraction of the last step.</summary>
    public T TimeAt(T fraction) => Time - (T.FromDouble(1, bits) - fraction) * Length;

    /// <summary>
    /// The fraction of the last step at which a function of the state is zero, if it starts with one sign and ends
    /// without it.
    /// </summary>
    public T? Locate(Func<T[], T> function)
    {
        var start = T.FromDouble(0, bits);
        var end = T.FromDouble(1, bits);
        var side = function(At(start)).Sign;
        if (side == 0 || function(State).Sign == side)
        {
            return null;
        }

        return Bracket.Root(fraction => function(At(fraction)), start, end, bits);
    }

    /// <summary>
    /// Carries the started solution on to the trajectory's end, keeping the trajectory and its observer informed in
    /// doubles.
    /// </summary>
    public void Follow(Trajectory trajectory)
    {
        trajectory.Control = control;
        SeriesTable<Real64>? rounded = null;
        while (Step(T.FromDouble(trajectory.End, bits)))
        {
            rounded = RoundLastTable(rounded);
            for (var i = 0; i < State.Length; i++)
            {
                trajectory.State[i] = State[i].ToDouble();
            }

            trajectory.SetTime(Time.ToDouble());
            var view = new StepView(
                rounded,
                Last.Reach.ToDouble(),
                trajectory.State,
                trajectory.Time,
                Length.ToDouble(),
                isStiff: current == radau
            );
            if (trajectory.Observer?.Observe(view) == false)
            {
                Outcome = RunStatus.Stopped;
                break;
            }
        }

        trajectory.Outcome = Outcome;
    }

    private bool GoesOn(T remaining)
    {
        Outcome =
            remaining.Sign > 0
                ? control.Check(Time.ToDouble(), StepControl.CollapseRatio(bits), options.MaxSteps)
                : RunStatus.Reached;
        return Outcome == RunStatus.Running;
    }

    // Overwrites the spare table if that has the right degree.
    private SeriesTable<Real64> RoundLastTable(SeriesTable<Real64>? spare)
    {
        var table = Last.Table;
        var rounded = spare?.Degree == table.Degree ? spare : new(State.Length, table.Degree);
        for (var i = 0; i < State.Length; i++)
        {
            for (var k = 0; k <= table.Degree; k++)
            {
                rounded[i, k] = new(table[i, k].ToDouble());
            }
        }

        return rounded;
    }

    private IStepper<T> ChooseStepper()
    {
        IStepper<T> chosen;
        if (control.UsesRadau(options.Method))
        {
            radau ??= new(flow, options);
            chosen = radau;
        }
        else
        {
            taylor ??= new(flow, options);
            chosen = taylor;
        }

        if (chosen != current)
        {
            chosen.Start(parameters);
        }

        current = chosen;
        return chosen;
    }
}
