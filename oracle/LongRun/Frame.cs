using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Integration;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.LongRun;

/// <summary>
/// A system in the coordinates in which its solutions are followed: ln x for a species whose rate is x g, and x itself
/// otherwise. The speed of a coordinate is accordingly g or the whole rate. Immutable.
/// </summary>
internal sealed class Frame
{
    // A per-capita rate is probed at inputs ProbeValue * exp(spacing * k). They are unequal and not round, so that a
    // denominator is unlikely to vanish by accident.
    private const double ProbeValue = 0.6;
    private static readonly double[] ProbeSpacings = [0.0731, -0.0419];

    private static readonly ConditionalWeakTable<OdeSystem, ConcurrentDictionary<(Face, Face), Frame>> Known = [];
    private static readonly ConditionalWeakTable<OdeSystem, StrongBox<Face>> Regular = [];

    private Frame(OdeSystem system, Face logged, Face absent)
    {
        System = absent.Count == 0 ? system : WithDecay(system, absent);
        Source = system;
        Flow = Flow.Of(System, logged);
        Logged = logged;
        Absent = absent;
        string[] inputs = [.. system.Variables, .. system.Parameters];
        Expr[] speeds = [.. System.Rates.Select((rate, i) => logged.Contains(i) ? System.PerCapita[i]! : rate)];
        Speeds = new Tape(inputs, speeds);
        Linearised = new Tape(inputs, [.. speeds, .. speeds.SelectMany(speed => system.Variables.Select(speed.Diff))]);
        Dependencies = Array.ConvertAll(speeds, VariablesIn);
        Bounds =
        [
            .. system.Domains.Select(domain => new Band(
                domain.Low?.ToDouble() ?? double.NegativeInfinity,
                domain.High?.ToDouble() ?? double.PositiveInfinity
            )),
        ];
        LinearisedConstants = Array.ConvertAll(Linearised.Constants, constant => constant.ToDouble());
    }

    public OdeSystem Source { get; }

    /// <summary>The system that is integrated.</summary>
    public OdeSystem System { get; }

    public Flow Flow { get; }

    public Face Logged { get; }

    /// <summary>The species that start at 0 and cannot leave it.</summary>
    public Face Absent { get; }

    public int Dimension => System.Dimension;

    /// <summary>The speed of each coordinate, from the state and then the parameters.</summary>
    public Tape Speeds { get; }

    /// <summary>The speeds, then their derivatives by the variables, row by row.</summary>
    public Tape Linearised { get; }

    /// <summary>The variables that occur in each speed.</summary>
    public Face[] Dependencies { get; }

    /// <summary>The closure of each variable's domain.</summary>
    public Band[] Bounds { get; }

    public double[] LinearisedConstants { get; }

    /// <summary>
    /// The frame for solutions from this start. Without <paramref name="logarithms"/> every coordinate is the variable
    /// itself.
    /// </summary>
    public static Frame For(OdeSystem system, ReadOnlySpan<double> start, bool logarithms = true)
    {
        var regular = Regular.GetValue(system, static key => new StrongBox<Face>(RegularSpecies(key))).Value;
        var positive = 0;
        var zero = 0;
        for (var i = 0; i < start.Length; i++)
        {
            if (start[i] == 0)
            {
                zero |= 1 << i;
            }
            else if (start[i] > 0 && logarithms)
            {
                positive |= 1 << i;
            }
        }

        var faces = (new Face(positive & regular.Mask), new Face(zero & regular.Mask));
        return Known
            .GetOrCreateValue(system)
            .GetOrAdd(faces, static (key, of) => new Frame(of, key.Item1, key.Item2), system);
    }

    public double ValueOf(int variable, double coordinate) =>
        Logged.Contains(variable) ? Math.Exp(coordinate) : coordinate;

    /// <summary>The range of a variable whose coordinate is known to within <paramref name="error"/>.</summary>
    public Band BandOf(int variable, double coordinate, double error)
    {
        if (Absent.Contains(variable))
        {
            return default;
        }

        var band = Band.Around(coordinate, error);
        return Logged.Contains(variable) ? Band.Exp(band) : band;
    }

    // A species that is absent stays so whatever its rate. Letting it decay keeps it from counting as an invader.
    private static OdeSystem WithDecay(OdeSystem system, Face absent)
    {
        var rates = system.Rates.Select((rate, i) => absent.Contains(i) ? -Expr.Symbol(system.Variables[i]) : rate);
        return new OdeSystem(system.Variables, system.Parameters, [.. rates], system.Domains);
    }

    // The species whose per-capita rate stays finite as they vanish. The others can reach 0, which a logarithm would
    // hide.
    private static Face RegularSpecies(OdeSystem system)
    {
        string[] inputs = [.. system.Variables, .. system.Parameters];
        bool IsFiniteAtZero(int species, Expr perCapita, double spacing)
        {
            var probe = inputs.Select((_, k) => new Real64(k == species ? 0 : ProbeValue * Math.Exp(spacing * k)));
            return new Tape(inputs, [perCapita]).Evaluate<Real64>([.. probe])[0].IsFinite;
        }

        bool IsRegular(int species) =>
            system.PerCapita[species] is { } perCapita
            && ProbeSpacings.Any(spacing => IsFiniteAtZero(species, perCapita, spacing));
        return Face.Of(Enumerable.Range(0, system.Dimension).Where(IsRegular));
    }

    private Face VariablesIn(Expr speed) =>
        Face.Of(Enumerable.Range(0, Dimension).Where(j => speed.Symbols().Contains(Source.Variables[j])));
}
