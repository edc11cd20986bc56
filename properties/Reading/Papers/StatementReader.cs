using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Papers.Toml;

namespace FoodWebVerify.Properties.Reading.Papers;

/// <summary>Reads the mathematics of one claim.</summary>
internal sealed class StatementReader(Section claim, ReadModel model, ErrorList errors, IMeaningCheck meaning)
{
    private const NameKind Fixable = NameKind.Parameter | NameKind.Symbol;

    private readonly Declarations names = new(errors, meaning, model.Names);

    public static void CheckDomain(NamedValue setting, Domain domain, ErrorList errors, string advice = "")
    {
        if (!domain.Contains(setting.Value))
        {
            var wider =
                setting.Value.IsZero ? "[0, inf)"
                : setting.Value.Sign < 0 ? "(-inf, inf)"
                : "(0, inf)";
            errors.Add(
                setting.Position,
                $"The value of '{setting.Name}' lies outside its domain {domain}. "
                    + $"If it is meant, widen the domain, as in domain = {{ {setting.Name} = \"{wider}\" }}.{advice}"
            );
        }
    }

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
        foreach (var key in (string[])["then", "iff", "on"])
        {
            if (claim[key] is TomlArray { Items: [] } empty)
            {
                errors.Add(empty.Position, $"`{key}` is an empty list.");
            }
        }

        if (claim["iff"] is { } iff && claim["for"] is TomlString quantifier && IsExistential())
        {
            errors.Add(
                iff.Position,
                $"`iff` speaks of all cases, so it cannot go with for = \"some\" in line {quantifier.Position.Line}."
            );
        }

        return new Statement
        {
            Model = model.Spec,
            Given = claim.Formulas("given", names),
            Then = claim.Formulas("then", names),
            Iff = claim.Formulas("iff", names),
            IsExistential = IsExistential(),
            Fixed = Fixed(valueSet, domains),
            Start = Start(face, domains),
            On = face,
            Symbols = symbols,
            Domains = domains,
            Definitions = names.Definitions(defineTable, definitions),
        };
    }

    private bool IsExistential() => claim.Choice("for", ["all", "some"]) == 1;

    private IReadOnlyDictionary<string, Rational> Fixed(
        List<NamedValue> valueSet,
        OrderedDictionary<string, Domain> domains
    )
    {
        var overrides = names.Settings(claim.Table("at"), "at", Fixable);
        var released = names.ResolveList(claim, "vary", Fixable);
        foreach (var setting in overrides.Where(setting => released.Contains(setting.Name)))
        {
            errors.Add(
                setting.Position,
                $"'{setting.Name}' is fixed by `at` and released by `vary`. Keep one of the two."
            );
        }

        var settings = valueSet
            .Where(setting => !released.Contains(setting.Name) && overrides.All(other => other.Name != setting.Name))
            .Concat(overrides)
            .ToList();
        settings.ForEach(setting => CheckDomain(setting, DomainOf(setting.Name, domains), errors));
        return ModelReader.ValuesOf(settings);
    }

    private IReadOnlyDictionary<string, Rational> Start(List<string>? face, OrderedDictionary<string, Domain> domains)
    {
        List<NamedValue> start = [];
        var written =
            claim["start"] is not TomlString ? names.Settings(claim.Table("start"), "start", NameKind.Variable)
            : claim.Reference("start", "starting point", model.Starts) is { } name ? model.Starts[name]
            : [];
        foreach (var setting in written)
        {
            if (face is null || face.Contains(setting.Name))
            {
                CheckDomain(
                    setting,
                    DomainOf(setting.Name, domains),
                    errors,
                    setting.Value.IsZero ? " To leave a species out, list the others under `on`." : ""
                );
                start.Add(setting);
            }
            else if (!setting.Value.IsZero)
            {
                errors.Add(
                    setting.Position,
                    $"'{setting.Name}' is not listed under `on`, so it is 0 and cannot start elsewhere."
                );
            }
        }

        return ModelReader.ValuesOf(start);
    }

    private Domain DomainOf(string name, OrderedDictionary<string, Domain> domains) =>
        domains.TryGetValue(name, out var own) ? own : model.Spec.Domains.GetValueOrDefault(name, Domain.Positive);
}
