using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Papers.Toml;

namespace FoodWebVerify.Properties.Reading.Papers;

/// <summary>Reads the mathematics of one claim.</summary>
internal sealed class StatementReader(Section claim, ReadModel model, ErrorList errors, IMeaningCheck meaning)
{
    private const NameKind Fixable = NameKind.Parameter | NameKind.Symbol;

    private static readonly string[] QuantifierWords = ["all", "some", "observable"];

    private readonly Declarations names = new(errors, meaning, model.Names);

    /// <param name="valueSet">The set that `values` names, if any.</param>
    public Statement Read(List<NamedValue> valueSet)
    {
        var failures = errors.Failures;
        var statement = Assemble(valueSet);
        if (model.IsSound && errors.Failures == failures && statement.Then.Count > 0)
        {
            meaning.Check(statement, errors);
        }

        return statement;
    }

    private Statement Assemble(List<NamedValue> valueSet)
    {
        var symbols = names.DeclareList(claim, "symbols", NameKind.Symbol);
        var defineTable = claim.Table("define");
        var definitions = names.DeclareKeys(defineTable, NameKind.Definition);
        var domains = names.Domains(claim.Table("domain"), Fixable | NameKind.Variable);
        var face = claim["on"] is null ? null : names.ResolveList(claim, "on", NameKind.Variable);
        RefuseEmptyLists();
        RefuseIffAboutSomeCase();
        var values = Fixed(valueSet, domains);
        return new Statement
        {
            Model = model.Spec,
            Given = claim.Formulas("given", names),
            Then = claim.Formulas("then", names),
            Iff = claim.Formulas("iff", names),
            Quantifier = ReadQuantifier(),
            Fixed = ModelReader.ValuesOf(values),
            Literals = values
                .Where(value => value.Literal is not null)
                .ToDictionary(value => value.Name, value => value.Literal!),
            Start = Start(face, domains),
            On = face,
            Symbols = symbols,
            Domains = domains,
            Definitions = names.Definitions(defineTable, definitions),
        };
    }

    private void RefuseEmptyLists()
    {
        foreach (var key in (string[])["then", "iff", "on"])
        {
            if (claim[key] is TomlArray { Items: [] } empty)
            {
                errors.Add(empty.Position, $"`{key}` is an empty list.");
            }
        }
    }

    private void RefuseIffAboutSomeCase()
    {
        var iff = claim["iff"];
        var quantifier = claim["for"] as TomlString;
        if (iff is not null && quantifier is not null && ReadQuantifier() is not Quantifier.All and var other)
        {
            errors.Add(
                iff.Position,
                $"`iff` speaks of all cases, so it cannot go with for = \"{QuantifierWords[(int)other]}\" "
                    + $"in line {quantifier.Position.Line}."
            );
        }
    }

    private Quantifier ReadQuantifier() => (Quantifier)Math.Max(0, claim.Choice("for", QuantifierWords));

    private List<NamedValue> Fixed(List<NamedValue> valueSet, OrderedDictionary<string, Domain> domains)
    {
        var overrides = names.NamedValues(claim.Table("at"), "at", Fixable);
        var released = names.ResolveList(claim, "vary", Fixable);
        foreach (var value in overrides.Where(value => released.Contains(value.Name)))
        {
            errors.Add(value.Position, $"'{value.Name}' is fixed by `at` and released by `vary`. Keep one of the two.");
        }

        var notInherited = released.Concat(overrides.Select(value => value.Name)).ToHashSet();
        List<NamedValue> values = [.. valueSet.Where(value => !notInherited.Contains(value.Name)), .. overrides];
        foreach (var value in values)
        {
            value.CheckDomain(DomainOf(value.Name, domains), errors);
        }

        return values;
    }

    private IReadOnlyDictionary<string, Rational> Start(List<string>? face, OrderedDictionary<string, Domain> domains)
    {
        List<NamedValue> start = [];
        foreach (var value in WrittenStart())
        {
            if (face is null || face.Contains(value.Name))
            {
                var advice = value.Value.IsZero ? " To leave a species out, list the others under `on`." : "";
                value.CheckDomain(DomainOf(value.Name, domains), errors, advice);
                start.Add(value);
            }
            else if (!value.Value.IsZero)
            {
                errors.Add(
                    value.Position,
                    $"'{value.Name}' is not listed under `on`, so it is 0 and cannot start elsewhere."
                );
            }
        }

        return ModelReader.ValuesOf(start);
    }

    // `start` is a table of values, or the name of one of the model's starting points.
    private List<NamedValue> WrittenStart()
    {
        if (claim["start"] is not TomlString)
        {
            return names.NamedValues(claim.Table("start"), "start", NameKind.Variable);
        }

        var name = claim.Reference("start", "starting point", model.Starts);
        return name is null ? [] : model.Starts[name];
    }

    private Domain DomainOf(string name, OrderedDictionary<string, Domain> domains) =>
        domains.TryGetValue(name, out var own) ? own : model.Spec.Domains.GetValueOrDefault(name, Domain.Positive);
}
