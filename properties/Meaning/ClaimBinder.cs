using System.Runtime.CompilerServices;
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
                $"The conclusion asserts and uses more than {MaxOptionalPoints} points without a formula. Split the claim."
            );
        }

        var parts = Enumerable
            .Range(0, 1 << optional.Count)
            .Select(mask =>
                new PartBuilder(statement, uses, [.. optional.Where((_, i) => (mask >> i & 1) == 1)]).Build()
            );
        return new BoundClaim(statement.IsExistential, [.. parts], uses);
    }

    /// <summary>The model's equations. Every call for one model gives the same instance.</summary>
    public static OdeSystem SystemOf(ModelSpec model) => BoundModel.Of(model).System;

    /// <summary>
    /// The first few faults in the model's equations, points, definitions and assumptions, each once.
    /// </summary>
    public static IReadOnlyList<InputException> Faults(ModelSpec model)
    {
        var binder = new Binder(new Statement { Model = model, Then = [] });
        List<Action> checks =
        [
            .. model.Rates.Select(rate => (Action)(() => BoundModel.BindRate(model, rate))),
            .. model.Points.Keys.Select(name => (Action)(() => binder.Points.Resolve(name))),
            .. model.Definitions.Select(pair =>
                (Action)(() => binder.Bind(new NameNode(pair.Key) { Position = pair.Value.Position }))
            ),
            .. model.Assumptions.Select(assumption => (Action)(() => binder.Formula(assumption))),
        ];
        var faults = new List<InputException>();
        foreach (var check in checks.TakeWhile(_ => faults.Count < MaxFaults))
        {
            try
            {
                check();
            }
            catch (InputException fault)
            {
                faults.Add(fault);
            }
        }

        return [.. faults.DistinctBy(fault => (fault.Position, fault.Message))];
    }
}
