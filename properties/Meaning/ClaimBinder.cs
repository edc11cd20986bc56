using System.Runtime.CompilerServices;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning;

/// <summary>
/// Gives the text of a claim its meaning. Faults in the text are thrown as <see cref="InputException"/>.
/// </summary>
internal static class ClaimBinder
{
    // Each point that may or may not exist doubles the number of parts.
    private const int MaxOptionalPoints = 6;

    // After a circle or excessive growth, each further check may walk all the definitions again only to fail alike.
    private const int MaxFaults = 4;

    private static readonly ConditionalWeakTable<Statement, BoundClaim> Bound = [];

    /// <summary>Each statement is bound once, when its file is read; later calls give the same instance.</summary>
    public static BoundClaim Bind(Statement statement) => Bound.GetValue(statement, BindAfresh);

    private static BoundClaim BindAfresh(Statement statement)
    {
        var uses = PointUses.Of(statement);
        var optional = uses.Optional.Where(name => statement.Model.Points[name].Alive is not null).ToList();
        if (optional.Count > MaxOptionalPoints)
        {
            throw new InputException(
                statement.Then[0].Position,
                $"The conclusion asserts or counts, and also uses, more than {MaxOptionalPoints} points "
                    + "without a formula. Split the claim."
            );
        }

        // Bit i of the mask says that the i-th optional point does not exist.
        var parts = new List<ClaimPart>();
        for (var mask = 0; mask < 1 << optional.Count; mask++)
        {
            var absent = optional.Where((_, i) => (mask >> i & 1) == 1).ToList();
            parts.Add(new PartBuilder(statement, uses, absent).Build());
        }

        return new BoundClaim(statement.Quantifier, parts, uses);
    }

    /// <summary>The model's equations. Every call for one model gives the same instance.</summary>
    public static OdeSystem SystemOf(ModelSpec model) => BoundModel.Of(model).System;

    /// <summary>
    /// The first few faults in the model's equations, points, definitions and assumptions, each once.
    /// </summary>
    public static IReadOnlyList<InputException> Faults(ModelSpec model)
    {
        var faults = new List<InputException>();
        foreach (var check in ChecksOf(model))
        {
            try
            {
                check();
            }
            catch (InputException fault)
            {
                faults.Add(fault);
            }

            if (faults.Count == MaxFaults)
            {
                break;
            }
        }

        return [.. faults.DistinctBy(fault => (fault.Position, fault.Message))];
    }

    private static IEnumerable<Action> ChecksOf(ModelSpec model)
    {
        var binder = new Binder(new Statement { Model = model, Then = [] });
        foreach (var rate in model.Rates)
        {
            yield return () => BoundModel.BindRate(model, rate, Ranges.None);
        }

        foreach (var name in model.Points.Keys)
        {
            yield return () => binder.Points.Resolve(name);
        }

        foreach (var (name, body) in model.Definitions)
        {
            yield return () => binder.Bind(new NameNode(name) { Position = body.Position });
        }

        foreach (var assumption in model.Assumptions)
        {
            yield return () => binder.Formula(assumption);
        }
    }
}
