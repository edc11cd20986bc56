using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers;

/// <summary>
/// Finds every unknown name and function in a formula. The binder stops at a claim's first fault and needs a sound
/// model, so on its own it would show a user these one run at a time.
/// </summary>
internal sealed class NameCheck(Declarations names, ErrorList errors, IReadOnlyCollection<string> functions)
{
    // A longer argument is left out of the advice, to keep that short.
    private const int LongestQuotedArgument = 40;

    public void Check(Node formula)
    {
        foreach (var node in formula.Descendants())
        {
            switch (node)
            {
                case NameNode name:
                    CheckName(name);
                    break;
                case CoordinateNode coordinate:
                    CheckCoordinate(coordinate);
                    break;
                case CallNode call:
                    CheckCall(call);
                    break;
                case ImaginaryNode imaginary when names.Vocabulary.Contains("i"):
                    var size = imaginary.Size.Text;
                    errors.Warn(
                        node.Position,
                        $"{size}i is read as an imaginary number. For a product with your 'i', write {size}*i."
                    );
                    break;
                case NumberNode number:
                    CheckNumber(number);
                    break;
            }
        }
    }

    private static string ArgumentText(CallNode call)
    {
        if (call.Arguments.Count != 1)
        {
            return "…";
        }

        var text = NodePrinter.Print(call.Arguments[0]);
        return text.Length <= LongestQuotedArgument ? text : "…";
    }

    private void CheckName(NameNode node)
    {
        var name = node.Name;
        if (name == "t" || names.Vocabulary.Contains(name))
        {
            names.MisplacedKeys.Remove(name);
        }
        else
        {
            Unknown(node, UsedAs.Name, name, () => $"Unknown name '{name}'.{Suggestions.For(name, names.All)}");
        }
    }

    private void CheckCoordinate(CoordinateNode node)
    {
        if (!names.Of(NameKind.Point).Contains(node.Point))
        {
            Unknown(node, UsedAs.Point, node.Point, () => $"Unknown point '{node.Point}'.{AdviceForPoint(node.Point)}");
        }
        else if (!names.Of(NameKind.Variable).Contains(node.Variable))
        {
            var variables = string.Join(", ", names.Of(NameKind.Variable));
            Unknown(node, UsedAs.Variable, node.Variable, () =>
                $"'{node.Variable}' is not a variable of the model. The variables are {variables}."
            );
        }
    }

    private string AdviceForPoint(string point) =>
        names.Vocabulary.Contains(point)
            ? " For a product write '*', not '.'."
            : Suggestions.Nearest(point, names.Of(NameKind.Point));

    private void CheckCall(CallNode call)
    {
        var name = names.Vocabulary.Spell(call.Function);
        var isDeclared = names.Vocabulary.Contains(name);
        var inside = ArgumentText(call);
        if (functions.Contains(call.Function))
        {
            if (isDeclared && call.Arguments is [BinaryNode { Operator: '+' or '-' }])
            {
                errors.Warn(
                    call.Position,
                    $"{name}({inside}) is read as the function. "
                        + $"For a product with your '{name}', write {name}*({inside})."
                );
            }
        }
        else if (isDeclared)
        {
            var advice = call.Arguments is [NameNode { Name: "t" }]
                ? $"For its value at time t write just {name}."
                : $"For a product write {name}*({inside}).";
            errors.Add(call.Position, $"'{name}' is not a function. {advice}");
        }
        else
        {
            Unknown(call, UsedAs.Function, name, () =>
                $"Unknown function '{name}'.{Suggestions.ForFunction(name, functions, names.All)}"
            );
        }
    }

    // With a parameter e, 2e-1 may be meant as 2*e - 1.
    private void CheckNumber(NumberNode number)
    {
        var text = number.Text;
        if (text is not [.., 'e' or 'E', '+' or '-', _])
        {
            return;
        }

        var mantissa = text[..^3];
        var letter = text[^3..^2];
        if (mantissa != "1" && names.Vocabulary.Contains(letter))
        {
            var product = $"{mantissa}*{letter} {text[^2]} {text[^1]}";
            errors.Warn(
                number.Position,
                $"{text} is read as the number {number.Value}. If you mean {product}, write it so."
            );
        }
    }

    // A parameter left out of the list is one slip, however often it is used.
    private void Unknown(Node node, UsedAs use, string name, Func<string> message)
    {
        if (names.IsComplete && names.Reported.Add((use, name)))
        {
            errors.Add(node.Position, message());
        }
        else
        {
            errors.NoteRepeat();
        }
    }
}
