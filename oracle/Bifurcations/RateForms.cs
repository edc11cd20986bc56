using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Bifurcations;

/// <summary>The first three derivatives of the rates, as multilinear forms.</summary>
/// <remarks>
/// A place lists all parameters and then the state. A direction lists the variables and then the moving parameters,
/// and entries left off its end are 0.
/// </remarks>
internal sealed class RateForms
{
    private readonly Tape[] forms = new Tape[3];
    private readonly int directionLength;

    public RateForms(OdeSystem system, params string[] moving)
    {
        string[] coordinates = [.. system.Variables, .. moving];
        directionLength = coordinates.Length;
        List<string> names = [.. system.Parameters, .. system.Variables];
        var derivatives = system.Rates;
        for (var order = 0; order < forms.Length; order++)
        {
            var speeds = coordinates.ToDictionary(name => name, name => Expr.Symbol($"direction {order} {name}"));
            derivatives = [.. derivatives.Select(rate => rate.DiffAlong(speeds))];
            names.AddRange(coordinates.Select(name => speeds[name].Name));
            forms[order] = new Tape(names, derivatives);
        }

        Dimension = system.Dimension;
    }

    public int Dimension { get; }

    /// <summary>The derivative along one, two or three directions.</summary>
    public T[] Along<T>(T[] place, params T[][] directions)
        where T : struct, IReal<T>
    {
        var padded = directions.SelectMany(direction => direction.Concat(new T[directionLength - direction.Length]));
        return forms[directions.Length - 1].Evaluate<T>([.. place, .. padded]);
    }

    /// <summary>The derivative by one variable or moving parameter.</summary>
    public Estimate[] By(Estimate[] place, int index) => Along(place, [.. new Estimate[index], new Estimate(1, 0)]);

    public Estimate[][] Jacobian(Estimate[] place) =>
        Cramer.Transposed([.. Enumerable.Range(0, Dimension).Select(column => By(place, column))]);
}
