namespace FoodWebVerify.Properties.Reading.Importers.Latex;

/// <summary>Writes out g_1 and g_2 from one definition of g_i(u), where the source says that i is an index.</summary>
internal static class LatexFamilies
{
    /// <summary>
    /// The definitions, and those members of their families that the source names and does not define.
    /// </summary>
    public static List<LatexDefinition> WithMembers(
        List<LatexDefinition> definitions,
        List<LatexStatement> statements,
        ImportedModel model
    )
    {
        var indices = statements.Select(statement => statement.Index).OfType<string>().ToHashSet();
        var defined = definitions.Select(definition => definition.Name.Text).ToHashSet();
        var families = definitions
            .Where(definition => definition.Arguments is not null)
            .ToLookup(definition => definition.Name.Text);
        var undefined = statements
            .SelectMany(statement => statement.Tokens)
            .Where(token => token.Kind == LatexKind.Name && !defined.Contains(token.Text))
            .DistinctBy(token => token.Text);
        List<LatexDefinition> all = [.. definitions];
        foreach (var use in undefined)
        {
            var stem = string.Concat(use.Text.TakeWhile(char.IsAsciiLetter));
            var number = use.Text[stem.Length..];
            var family = indices.Order().SelectMany(index => families[$"{stem}_{index}"]).FirstOrDefault();
            if (family is null || number.Length == 0 || !number.All(char.IsAsciiDigit))
            {
                continue;
            }

            model.Budget.Spend(family.Body.Count, use.Position);
            if (Member(family, use.Text, number) is { } member)
            {
                all.Add(member);
                model.Note(family.Name.Position, $"{use.Text} is written out from {family.Name.Text}.");
            }
        }

        return all;
    }

    // Null where the index may also stand in another way, as in a_{ij}.
    private static LatexDefinition? Member(LatexDefinition family, string name, string number)
    {
        var index = family.Name.Text[^1..];
        string Numbered(string text) =>
            text.EndsWith("_" + index, StringComparison.Ordinal) ? text[..^2] + number : text;
        bool HoldsIndex(string text) =>
            text == index || text.Split('_').Skip(1).Any(part => part.Contains(index, StringComparison.Ordinal));

        var body = family.Body.ConvertAll(token => token with { Text = Numbered(token.Text) });
        return body.Exists(token => HoldsIndex(token.Text))
            ? null
            : new LatexDefinition(
                family.Name with
                {
                    Text = name,
                },
                family.Arguments!.ConvertAll(Numbered),
                body,
                family.Statement
            );
    }
}
