using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// A frame at one set of parameter values. Its methods take states, not coordinates. Not thread-safe.
/// </summary>
internal sealed class Field
{
    // The square of a larger value is close to overflow.
    private const double NearOverflow = 1e150;
    private const double LogNearOverflow = 345;

    // How much the swing of a logarithm may exceed its distance from its peak.
    private const double LogSwingAllowance = 3;

    // In the unit of a coordinate: what integration may have added to the extent of a lap.
    private const double LapError = 1e-7;

    private readonly Real64[] slots;
    private readonly double[] sizes;
    private Band[]? bandSlots;

    public Field(Frame frame, double[] parameters)
    {
        Frame = frame;
        Parameters = parameters;
        sizes = new double[frame.Dimension];
        slots = new Real64[frame.Linearised.SlotCount];
        for (var i = 0; i < parameters.Length; i++)
        {
            slots[Dimension + i] = new Real64(parameters[i]);
        }

        for (var i = 0; i < frame.LinearisedConstants.Length; i++)
        {
            slots[frame.Linearised.InputCount + i] = new Real64(frame.LinearisedConstants[i]);
        }
    }

    public Frame Frame { get; }

    public double[] Parameters { get; }

    /// <summary>The parameters with their errors, where those are more than rounding.</summary>
    public Band[]? ParameterBands { get; init; }

    public int Dimension => Frame.Dimension;

    public bool IsLogged(int variable) => Frame.Logged.Contains(variable);

    /// <summary>
    /// The change in a coordinate that counts as large: 1 for a logarithm, else the largest size noted so far.
    /// </summary>
    public double UnitOf(int variable) => IsLogged(variable) || sizes[variable] == 0 ? 1 : sizes[variable];

    /// <summary>
    /// The size against which a coordinate's change over a lap is measured: its range, but for a logarithm hardly more
    /// than its distance from its peak. A deep trough elsewhere on the lap says nothing of how closely the lap must
    /// close here.
    /// </summary>
    public double SwingOf(int variable, double coordinate, Envelope lap) =>
        IsLogged(variable)
            ? Math.Min(lap.Range(variable), LogSwingAllowance + Math.Abs(lap.High[variable] - coordinate))
            : lap.Range(variable);

    /// <summary>Whether a variable has passed about 1e150, beyond which its square overflows.</summary>
    public bool IsNearOverflow(ReadOnlySpan<double> coordinates)
    {
        var isNear = false;
        for (var i = 0; i < coordinates.Length; i++)
        {
            isNear |= IsLogged(i) ? coordinates[i] > LogNearOverflow : Math.Abs(coordinates[i]) > NearOverflow;
        }

        return isNear;
    }

    public void NoteSizes(ReadOnlySpan<double> coordinates)
    {
        for (var i = 0; i < coordinates.Length; i++)
        {
            sizes[i] = double.MaxNative(sizes[i], Math.Abs(coordinates[i]));
        }
    }

    /// <summary>Evaluates at a state, for <see cref="Speed"/> and <see cref="Slope"/>.</summary>
    public void MoveTo(ReadOnlySpan<double> state)
    {
        for (var i = 0; i < state.Length; i++)
        {
            slots[i] = new Real64(state[i]);
        }

        Frame.Linearised.Run(slots);
    }

    public double Speed(int variable) => slots[Frame.Linearised.Outputs[variable]].Value;

    /// <summary>The derivative of a speed by a variable.</summary>
    public double Slope(int of, int by) => slots[Frame.Linearised.Outputs[Dimension * (of + 1) + by]].Value;

    /// <summary>Evaluates over a box of states, for <see cref="SpeedBand"/> and <see cref="SlopeBand"/>.</summary>
    public void Cover(ReadOnlySpan<Band> box)
    {
        if (bandSlots is null)
        {
            bandSlots = Array.ConvertAll(slots, slot => Band.Of(slot.Value));
            ParameterBands?.CopyTo(bandSlots, Dimension);
        }

        box.CopyTo(bandSlots);
        Frame.Linearised.Run(bandSlots);
    }

    /// <summary>
    /// Whether some variable, apart from those excepted, moves one way all over the box that a lap covers. However
    /// slowly it does, the lap is then not repeated.
    /// </summary>
    public bool HasDrift(Envelope lap, Face excepted)
    {
        Band Covered(int i)
        {
            var error = LapError * UnitOf(i);
            return Frame.BandOf(i, lap.Low[i], error).Hull(Frame.BandOf(i, lap.High[i], error));
        }

        var variables = Enumerable.Range(0, Dimension).ToArray();
        Cover(Array.ConvertAll(variables, Covered));
        return variables.Any(i => !excepted.Contains(i) && SpeedBand(i) is { IsKnown: true, ContainsZero: false });
    }

    public Band SpeedBand(int variable) => bandSlots![Frame.Linearised.Outputs[variable]];

    public Band SlopeBand(int of, int by) => bandSlots![Frame.Linearised.Outputs[Dimension * (of + 1) + by]];

    /// <summary>
    /// The longest time that the numbers of the problem suggest: any parameter, constant or initial speed, or its
    /// inverse, may be a rate.
    /// </summary>
    public double SlowestTime(ReadOnlySpan<double> start)
    {
        static double Longer(double time, double rate) =>
            rate != 0 && double.IsFinite(rate) ? Math.Max(time, 1 / Math.Abs(rate)) : time;

        var time = 1.0;
        foreach (var number in Parameters.Concat(Frame.LinearisedConstants))
        {
            time = Longer(Longer(time, number), 1 / number);
        }

        MoveTo(start);
        for (var i = 0; i < Dimension; i++)
        {
            time = Longer(time, IsLogged(i) || start[i] == 0 ? Speed(i) : Speed(i) / start[i]);
        }

        return time;
    }
}
