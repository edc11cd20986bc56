namespace FoodWebVerify.Properties.Reading.Importers.Latex;

/// <summary>
/// Tells the constant r' = r - h from a differential equation, by how the rest of the system is written.
/// </summary>
internal static class LatexPrimes
{
    /// <summary>The statements, with each primed constant made a name. Either reading gets a note.</summary>
    public static List<LatexStatement> Resolve(List<LatexStatement> statements, ImportedModel model)
    {
        var equations = statements.FindAll(statement => statement.Derivative is not null);
        var anyUnprimed = equations.Exists(equation => !equation.Derivative!.Primed);
        var anyDisplayed = equations.Exists(equation => equation.Displayed);
        var doubtful = equations
            .Where(equation => equation.Tokens is [{ Primed: true, Kind: LatexKind.Derivative }, { Text: "=" }, ..])
            .Where(equation => anyUnprimed || (anyDisplayed && !equation.Displayed))
            .ToHashSet();
        var system = equations.FindAll(equation => !doubtful.Contains(equation));
        var variables = system.Select(equation => equation.Derivative!.Text).ToHashSet();
        var primedInRates = system
            .SelectMany(equation => equation.Sides.Skip(1).SelectMany(side => side))
            .Where(token => token.Primed)
            .Select(token => token.Text)
            .ToHashSet();
        return statements.ConvertAll(statement => doubtful.Contains(statement) ? Decide(statement) : statement);

        LatexStatement Decide(LatexStatement statement)
        {
            var primed = statement.Tokens[0];
            var name = primed.Text;
            var changes = statement.Tokens.Exists(token => variables.Contains(token.Text) || token.IsName("t"));
            if (changes || (statement.Displayed && !primedInRates.Contains(name)))
            {
                model.Note(
                    primed.Position,
                    $"{name}' is read as the derivative of {name}. If it is a name, write it without a prime."
                );
                return statement;
            }

            model.Note(
                primed.Position,
                $"{name}' is read as a constant. If it is a derivative, write \\frac{{d{name}}}{{dt}}."
            );
            return statement with { Tokens = [primed.As(LatexKind.Name, name + "_prime"), .. statement.Tokens[1..]] };
        }
    }
}
