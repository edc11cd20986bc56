using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers;

/// <summary>
/// Finds every unknown name and function in a formula. The binder stops at a claim's first fault and needs a sound
/// model, so on its own it would show a user these one run at a time.
/// </summary>
internal sealed class NameCheck(Declarations names, ErrorList errors, IReadOnlyCollection<string> functions)
{
    public void Check(Node formula)
    {
        foreach (var node in formula.Descendants())
        {
            switch (node)
            {
                case NameNode { Name: not "t" and var name } when !names.Vocabulary.Contains(name):
                    Unknown(node, $"Unknown name '{name}'.", () => Suggestions.For(name, names.All));
                    break;
                case NameNode known:
                    names.Strays.Remove(known.Name);
                    break;
                case CoordinateNode { Point: var point } when !names.Of(NameKind.Point).Contains(point):
                    Unknown(node, $"Unknown point '{point}'.", () =>
                        names.Vocabulary.Contains(point)
                            ? " For a product write '*', not '.'."
                            : Suggestions.Nearest(point, names.Of(NameKind.Point))
                    );
                    break;
                case CoordinateNode { Variable: var variable } when !names.Of(NameKind.Variable).Contains(variable):
                    Unknown(node, $"'{variable}' is not a variable of the model.", () =>
                        $" The variables are {string.Join(", ", names.Of(NameKind.Variable))}."
                    );
                    break;
                case CallNode call:
                    CheckCall(call);
                    break;
                case NumberNode number:
                    CheckNumber(number);
                    break;
            }
        }
    }

    private void CheckCall(CallNode call)
    {
        var name = names.Vocabulary.Spell(call.Function);
        var inside = call.Arguments is [var only] && NodePrinter.Print(only) is { Length: <= 40 } text ? text : "…";
        if (functions.Contains(call.Function))
        {
            if (names.Vocabulary.Contains(name) && call.Arguments is [BinaryNode { Operator: '+' or '-' }])
            {
                errors.Warn(
                    call.Position,
                    $"{name}({inside}) is read as the function. For a product with your '{name}', write {name}*({inside})."
                );
            }
        }
        else if (names.Vocabulary.Contains(name))
        {
            errors.Add(
                call.Position,
                $"'{name}' is not a function. "
                    + (
                        inside == "t"
                            ? $"For its value at time t write just {name}."
                            : $"For a product write {name}*({inside})."
                    )
            );
        }
        else
        {
            Unknown(call, $"Unknown function '{name}'.", () => Suggestions.ForFunction(name, functions, names.All));
        }
    }

    private void CheckNumber(NumberNode number)
    {
        if (
            number.Text is [.. var mantissa, 'e' or 'E', '+' or '-', _]
            && mantissa != "1"
            && names.Vocabulary.Contains(number.Text[^3..^2])
        )
        {
            var product = $"{mantissa}*{number.Text[^3]} {number.Text[^2]} {number.Text[^1]}";
            errors.Warn(
                number.Position,
                $"{number.Text} is read as the number {number.Value}. If you mean {product}, write it so."
            );
        }
    }

    // A parameter left out of the list is one slip, however often it is used.
    private void Unknown(Node node, string message, Func<string> advice)
    {
        if (names.IsComplete && names.Reported.Add(message))
        {
            errors.Add(node.Position, message + advice());
        }
        else
        {
            errors.NoteRepeat();
        }
    }
}
