using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>A model's equations under the domains and ranges of a claim, and their restrictions to faces.</summary>
/// <remarks>Claims that agree in all that matters to the equations share one, and so share its compiled code.</remarks>
internal sealed class BoundModel
{
    private static readonly ConditionalWeakTable<ModelSpec, ConcurrentDictionary<string, BoundModel>> Cache = [];

    private readonly ConcurrentDictionary<Face, OdeSystem> faces = new();

    private BoundModel(ModelSpec model, List<Domain> domains, Ranges ranges)
    {
        var rates = model.Rates.Select(rate => BindRate(model, rate, ranges)).ToList();
        System = new OdeSystem(model.Variables, model.Parameters, [.. rates.Select(rate => rate.Value)], domains)
        {
            RateGuards = [.. rates.Select(rate => rate.Guards)],
            ParameterRanges = ranges,
        };
        var closure = ranges.With(model.Variables.Zip(domains.Select(domain => domain.Closure)));
        IsPlain = System
            .RateGuards.SelectMany(guards => guards)
            .All(guard => guard.Op != Op.Power && closure.Shows(guard));
    }

    public OdeSystem System { get; }

    // No real power, and defined on the whole closure of the domain: narrower ranges would change nothing.
    private bool IsPlain { get; }

    public static BoundModel Of(ModelSpec model) => Of(new Statement { Model = model, Then = [] });

    public static BoundModel Of(Statement statement)
    {
        var parameters = statement.Model.Parameters;
        var declared = Shared(statement, [.. parameters.Select(name => (name, statement.DomainOf(name)))]);
        return declared.IsPlain ? declared : Shared(statement, ClaimRanges.Of(statement)[..parameters.Count]);
    }

    public static (Expr Value, IReadOnlyList<Guard> Guards) BindRate(ModelSpec model, Node rate, Ranges ranges)
    {
        var binder = new Binder(new Statement { Model = model, Then = [] }, ranges) { InEquations = true };
        var value = binder.Number(rate);
        return (value, [.. binder.Needs.Guards]);
    }

    public OdeSystem On(Face face) => face.Count == System.Dimension ? System : faces.GetOrAdd(face, System.Restrict);

    /// <summary>Whether the species of the face have rates there, so that the restriction is the model on it.</summary>
    public bool HasRatesOn(Face face)
    {
        var onFace = System.OnFace(face);
        List<Domain> domains = [.. face.Indices.Select(i => System.Domains[i])];
        bool IsKnown(FaceValue rate) =>
            rate.Value is not null && !onFace.DoubtfulGuards(rate, domains).Intersect(rate.BoundaryGuards).Any();
        return face.Indices.All(i => IsKnown(onFace.Rates[i]));
    }

    private static BoundModel Shared(Statement statement, List<(string Name, Domain Domain)> ranges)
    {
        var model = statement.Model;
        List<Domain> domains = [.. model.Variables.Select(statement.DomainOf)];
        var key = string.Join(' ', domains.Concat(ranges.Select(range => range.Domain)));
        return Cache
            .GetOrCreateValue(model)
            .GetOrAdd(key, _ => new BoundModel(model, domains, Ranges.None.With(ranges)));
    }
}
