using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Papers.Toml;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers;

/// <summary>Reads the [[claim]] tables and checks what they refer to.</summary>
/// <param name="models">By name, the default under ""; null for one that could not be read.</param>
/// <param name="errors">Where errors go.</param>
internal sealed class ClaimsReader(
    OrderedDictionary<string, ReadModel?> models,
    ErrorList errors,
    IMeaningCheck meaning
)
{
    private readonly OrderedDictionary<string, SourcePosition> ids = [];
    private readonly HashSet<List<NamedValue>> usedSets = [];

    public List<ClaimSpec> Read(TomlValue? value)
    {
        var tables = value is TomlArray list ? list.Items : [];
        if (value is not (null or TomlArray) || tables.Any(table => table is not TomlTable))
        {
            errors.Add(value!.Position, "Each claim starts with [[claim]], in double brackets.");
        }

        if (tables.Count > InputLimits.Claims)
        {
            errors.Add(
                tables[InputLimits.Claims].Position,
                $"There are too many claims: the limit is {InputLimits.Claims}."
            );
            return [];
        }

        var sections = tables.OfType<TomlTable>().Select(table => new Section(table, errors)).ToList();
        sections.ForEach(DeclareId);
        var claims = sections.Select(Claim).OfType<ClaimSpec>().ToList();
        RefuseCircles(claims, "part_of", claim => claim.PartOf);
        RefuseCircles(claims, "corrects", claim => claim.Corrects);
        RefuseCircles(claims, "same_error_as", claim => claim.SameErrorAs);
        foreach (var model in models.Values.OfType<ReadModel>())
        {
            CheckUnused(model);
        }

        return claims;
    }

    private void CheckUnused(ReadModel model)
    {
        // A set that a claim uses has been checked against that claim's domains, which may be wider.
        foreach (var value in model.ValueSets.Values.Except(usedSets).SelectMany(set => set))
        {
            value.CheckDomain(model.Spec.Domains.GetValueOrDefault(value.Name, Domain.Positive), errors);
        }

        foreach (var (key, position) in model.Names.MisplacedKeys)
        {
            errors.Add(
                position,
                $"Here `{key}` is read as a definition, which nothing uses. "
                    + "Move the line up, above the header of the `define` table."
            );
        }
    }

    private void DeclareId(Section claim)
    {
        if (claim.Text("id") is not { } id)
        {
            return;
        }

        var fitsOneLine = id.Text.Length <= InputLimits.NameLength && !id.Text.Any(char.IsControl);
        if (string.IsNullOrWhiteSpace(id.Text) || !fitsOneLine)
        {
            errors.Add(id.Start, $"An id has 1 to {InputLimits.NameLength} characters, on one line.");
            return;
        }

        var name = id.Text.Trim();
        if (!ids.TryAdd(name, id.Start))
        {
            errors.Add(id.Start, $"The id {Suggestions.Quote(id.Text)} is already used in line {ids[name].Line}.");
        }
    }

    private ClaimSpec? Claim(Section claim)
    {
        var id = claim.Text("id")?.Text.Trim();
        var title = id is null ? "this claim" : $"the claim {Suggestions.Quote(id)}";
        claim.CheckKeys(title, PaperKeys.Claim, "id", "then");
        if (Model(claim) is not { } model)
        {
            return null;
        }

        var setName = claim.Reference("values", "set of values", model.ValueSets);
        var valueSet = setName is null ? [] : model.ValueSets[setName];
        usedSets.Add(valueSet);
        return new ClaimSpec
        {
            Id = id ?? "",
            Statement = new StatementReader(claim, model, errors, meaning).Read(valueSet),
            Position = claim.Position,
            Where = claim.Text("where")?.Text,
            Says = claim.Text("says")?.Text,
            Role = claim.Choice<Role>("role") ?? Role.Theorem,
            PartOf = claim.Reference("part_of", "claim", ids),
            Corrects = claim.Reference("corrects", "claim", ids),
            SameErrorAs = claim.Reference("same_error_as", "claim", ids),
            Reading = claim.Text("reading")?.Text,
            Caveat = claim.Choice<Caveat>("caveat"),
            Expect = claim.Choice<Expectation>("expect"),
            ValueSet = setName,
        };
    }

    private ReadModel? Model(Section claim)
    {
        if (claim["model"] is not null)
        {
            return claim.Reference("model", "model", models) is { } name ? models[name] : null;
        }

        if (!models.TryGetValue("", out var model) && models.Count > 0)
        {
            errors.Add(
                claim.Position,
                "The file has no default [model], so this claim must name one, "
                    + $"as in model = \"{models.GetAt(0).Key}\"."
            );
        }

        return model;
    }

    // Follows the key from each claim in turn. A walk that meets a claim it has itself reached has gone in a circle.
    private void RefuseCircles(List<ClaimSpec> claims, string key, Func<ClaimSpec, string?> target)
    {
        var byId = claims.DistinctBy(claim => claim.Id).ToDictionary(claim => claim.Id);
        var reachedFrom = new Dictionary<string, string>();
        foreach (var first in claims.DistinctBy(claim => claim.Id))
        {
            var claim = first;
            while (claim is not null && reachedFrom.TryAdd(claim.Id, first.Id))
            {
                claim = target(claim) is { } next ? byId.GetValueOrDefault(next) : null;
            }

            if (claim is not null && reachedFrom[claim.Id] == first.Id)
            {
                errors.Add(
                    claim.Position,
                    $"Following `{key}` from the claim {Suggestions.Quote(claim.Id)} leads back to it."
                );
            }
        }
    }
}
