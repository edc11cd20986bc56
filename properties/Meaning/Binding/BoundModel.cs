using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>
/// A model's equations and their restrictions to faces, made once so that compiled code can be shared between claims.
/// </summary>
internal sealed class BoundModel
{
    private static readonly ConditionalWeakTable<ModelSpec, BoundModel> Cache = [];

    private readonly ConcurrentDictionary<Face, OdeSystem> faces = new();

    private BoundModel(ModelSpec model) =>
        System = new OdeSystem(
            model.Variables,
            model.Parameters,
            [.. model.Rates.Select(rate => BindRate(model, rate))],
            [.. model.Variables.Select(name => model.Domains.GetValueOrDefault(name, Domain.Positive))]
        );

    public OdeSystem System { get; }

    public static BoundModel Of(ModelSpec model) => Cache.GetValue(model, static spec => new BoundModel(spec));

    public static Expr BindRate(ModelSpec model, Node rate) =>
        new Binder(new Statement { Model = model, Then = [] }) { InEquations = true }.Number(rate);

    public OdeSystem On(Face face) => face.Count == System.Dimension ? System : faces.GetOrAdd(face, System.Restrict);
}
