using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers.Latex;

/// <summary>
/// Reads one side of an equation. Symbols side by side are a product; where that has two fair readings it is an error
/// or a note.
/// </summary>
internal sealed class LatexFormula(List<LatexToken> tokens, LatexScope scope, IReadOnlyDictionary<string, Tree> locals)
{
    private readonly LatexCursor cursor = new(tokens);
    private bool inBars;

    private ImportedModel Model => scope.Model;

    private bool AtFactor =>
        cursor.Current switch
        {
            { Kind: LatexKind.Sign, Text: "|" } => !inBars,
            { Kind: LatexKind.Sign } sign => sign.Opens
                || sign.Text is @"\frac" or "."
                || (sign.Text.Length > 2 && sign.Text != @"\over"),
            var other => !other.IsBreak,
        };

    public Tree Read(LatexToken owner)
    {
        if (tokens.Count == 0)
        {
            throw owner.Error("A formula is missing here.");
        }

        Model.Budget.Spend(tokens.Count, owner.Position);
        var formula = Model.Budget.Nested(owner.Position, Sum);
        formula = cursor.Take(@"\over") ? formula / Sum() : formula;
        return cursor.AtEnd ? formula : throw Unexpected();
    }

    private Tree Inner(List<LatexToken> inner, LatexToken owner) => new LatexFormula(inner, scope, locals).Read(owner);

    private Tree Sum()
    {
        var sum = Signed();
        while (cursor.Current.Is("+") || cursor.Current.Is("-"))
        {
            sum = cursor.Next().Is("+") ? sum + Signed() : sum - Signed();
        }

        return sum;
    }

    private Tree Signed()
    {
        var negative = cursor.Take("-") || (cursor.Take("+") && cursor.Take("-"));
        return negative ? -Product() : Product();
    }

    private Tree Product()
    {
        var product = Power();
        while (true)
        {
            if (cursor.Take("*"))
            {
                product *= cursor.Take("-") ? -Power() : Power();
            }
            else if (cursor.Current is var slash && cursor.Take("/"))
            {
                var divisor = Power();
                product = AtFactor
                    ? throw slash.Error(
                        $"This quotient is ambiguous: does it divide by {Suggestions.Quote(divisor.ToString())} "
                            + "alone, or by the whole product after the '/'? Write it with \\frac or brackets."
                    )
                    : product / divisor;
            }
            else if (AtFactor)
            {
                product *=
                    cursor.Current.Kind == LatexKind.Digit || cursor.Current.Is(".")
                        ? throw MisplacedNumber()
                        : Power();
            }
            else
            {
                return product;
            }
        }
    }

    private InputException MisplacedNumber() =>
        cursor.Current.Error(
            $"{Suggestions.Quote(cursor.Current.Text)} after a factor is ambiguous. "
                + $"Write a subscript as x_{{2}}, a power as x^{{2}} and a product as x \\cdot 2."
        );

    private Tree Power()
    {
        if (
            cursor.Current.IsName("e")
            && cursor.Peek(1).Is("^")
            && !locals.ContainsKey("e")
            && scope.IsEuler(cursor.Current, cursor.Peek(2), cursor.Peek(3))
        )
        {
            cursor.Next();
            return Functions.Exp(Exponent()!);
        }

        var first = cursor.Current;
        var value = Operand();
        if (Exponent() is not { } exponent)
        {
            return value;
        }

        // x^2(t)
        if (first.Kind == LatexKind.Name && scope.IsVariable(first.Text))
        {
            SkipTime(first);
        }

        return value.Pow(exponent);
    }

    private Tree? Exponent()
    {
        var caret = cursor.Current;
        return cursor.Take("^")
            ? Inner(cursor.Current.Is("(") ? cursor.Between("(", ")") : cursor.Argument(), caret)
            : null;
    }

    private Tree Operand()
    {
        var token = cursor.Current;
        if (token.Kind == LatexKind.Digit || token.Is("."))
        {
            return Number();
        }

        if (token.Opens)
        {
            return Inner(Bracketed(), token);
        }

        if (token.IsBreak || (token.Kind == LatexKind.Sign && token.Text is not (@"\frac" or "|")))
        {
            throw Unexpected();
        }

        cursor.Next();
        return token.Kind switch
        {
            LatexKind.Refused => throw Refusal.Of(token.Position, token.Text),
            LatexKind.Function => Function(token),
            LatexKind.Name => Named(token),
            LatexKind.Derivative => Derivative(token),
            _ when token.Is("|") => Model.Budget.Nested(token.Position, () => Bars(token)),
            _ => Inner(cursor.Argument(), token) / Inner(cursor.Argument(), token),
        };
    }

    private List<LatexToken> Bracketed() =>
        cursor.Between(
            cursor.Current.Text,
            cursor.Current.Text switch
            {
                "(" => ")",
                "[" => "]",
                "{" => "}",
                _ => @"\}",
            }
        );

    private Tree Number()
    {
        var first = cursor.Current;
        List<LatexToken> digits = [cursor.Next()];
        TakeDigits();
        var signed = cursor.Peek(1) is { Text: "-" or "+", Spaced: false } ? 1 : 0;
        if (
            cursor.Current is { Text: "e" or "E", Spaced: false }
            && cursor.Peek(1 + signed) is { Kind: LatexKind.Digit, Spaced: false }
        )
        {
            digits.AddRange(signed == 1 ? [cursor.Next(), cursor.Next()] : [cursor.Next()]);
            TakeDigits();
            Model.Note(
                first.Position,
                $"{Suggestions.Quote(LatexCursor.Spell(digits))} is read as one number, with a power of ten."
            );
        }

        return Tree.Number(NumberText.Parse(LatexCursor.Spell(digits), first.Position), first.Position);

        void TakeDigits()
        {
            while (cursor.Current is { Spaced: false } next && (next.Kind == LatexKind.Digit || next.Is(".")))
            {
                digits.Add(cursor.Next());
            }
        }
    }

    private Tree Bars(LatexToken opening)
    {
        var outer = inBars;
        inBars = true;
        var inside = Sum();
        inBars = outer;
        return cursor.Take("|")
            ? Functions.Apply("abs", [inside], opening.Position)
            : throw opening.Error("This '|' is never closed.");
    }

    private Tree Function(LatexToken function)
    {
        if (function.Text == "sqrt" && !cursor.Current.Is("("))
        {
            var degree = cursor.Option() is { } option ? Inner(option, function) : 2;
            return Functions.Root(Inner(cursor.Argument(), function), degree);
        }

        var logBase = function.Text == "log" && cursor.Take("_") ? Inner(cursor.Argument(), function) : null;
        var power = Exponent();
        if (power?.Value is { Sign: < 0 })
        {
            throw Refusal.OfFunction(function.Position, $"{function.Text}^{power}");
        }

        if (function.Text == "log" && logBase is null)
        {
            Model.Note(function.Position, "\\log is read as the natural logarithm.");
        }

        scope.InAngle += function.Text is "sin" or "cos" or "tan" ? 1 : 0;
        var arguments = cursor.Current.Opens
            ? Arguments(function)
            : [Model.Budget.Nested(function.Position, () => BareArgument(function))];
        scope.InAngle -= function.Text is "sin" or "cos" or "tan" ? 1 : 0;
        var value = Functions.Apply(function.Text, arguments, function.Position);
        return (logBase is null ? value : value / Functions.Ln(logBase)).Pow(power ?? 1);
    }

    private Tree BareArgument(LatexToken function)
    {
        var argument = Power();
        return (AtFactor && cursor.Current.Kind != LatexKind.Function) || cursor.Current.Is("/")
            ? throw function.Error($"It is ambiguous where the argument of {function.Text} ends. Put it in brackets.")
            : argument;
    }

    private List<Tree> Arguments(LatexToken function) =>
        WrittenArguments().ConvertAll(argument => Inner(argument, function));

    // Null stands for time, which must not become a variable merely because M(t) = U(t) + V(t) mentions it.
    private List<Tree?> CallArguments(LatexToken function) =>
        WrittenArguments()
            .ConvertAll(argument =>
                argument is [var only] && only.IsName(scope.Time) && !locals.ContainsKey(scope.Time)
                    ? null
                    : Inner(argument, function)
            );

    private List<List<LatexToken>> WrittenArguments()
    {
        var inside = Bracketed();
        if (
            inside is [{ Text: "(" }, .., { Text: ")" }]
            && new LatexCursor(inside).Between("(", ")") is var wrapped
            && wrapped.Count == inside.Count - 2
        )
        {
            inside = wrapped;
        }

        return LatexStatement.Cut(inside, ",");
    }

    private Tree Derivative(LatexToken token)
    {
        if (locals.TryGetValue(token.Text + "'", out var solvedFor))
        {
            SkipTime(token);
            return solvedFor;
        }

        return token.Primed && !scope.IsVariable(token.Text)
            ? Named(token.As(LatexKind.Name, token.Text + "_prime"))
            : throw token.Error(
                $"The derivative of {token.Text} stands on a right-hand side. "
                    + "Solve the equations for their derivatives first."
            );
    }

    private Tree Named(LatexToken name)
    {
        if (locals.TryGetValue(name.Text, out var argument))
        {
            SkipTime(name);
            return argument;
        }

        if (scope.IsFunction(name.Text))
        {
            return scope.Call(name, cursor.Current.Is("(") ? CallArguments(name) : null);
        }

        if (scope.IsVariable(name.Text))
        {
            SkipTime(name);
        }
        else if (cursor.Current.Is("("))
        {
            CheckProduct(name, Ahead());
        }

        return scope.Quantity(name);
    }

    private List<LatexToken> Ahead()
    {
        var start = cursor.At;
        var inside = Bracketed();
        cursor.At = start;
        return inside;
    }

    // x(t) is x. Any other moment in the brackets is refused; a longer formula in them is a factor.
    private void SkipTime(LatexToken variable)
    {
        var inside = cursor.Current.Is("(") ? Ahead() : [];

        // Inside M(t) = x(t), called as M(t - 1), t is another moment.
        var isShifted = locals.ContainsKey(scope.Time) && !locals.ContainsKey(variable.Text);
        if (inside is [var only] && only.IsName(scope.Time) && !isShifted)
        {
            Bracketed();
        }
        else if (
            inside is [{ Kind: LatexKind.Digit, Text: "0" }]
            || (inside is [var first, ..] && first.IsName(scope.Time))
        )
        {
            throw Refusal.Of(
                variable.Position,
                "A delay, or a value at another time "
                    + $"({Suggestions.Quote($"{variable.Text}({LatexCursor.Spell(inside)})")})"
            );
        }
        else if (inside is [{ Kind: LatexKind.Name } other])
        {
            throw variable.Error(
                $"{variable.Text}({other.Text}) is ambiguous, since time is {scope.Time}. "
                    + $"Write {variable.Text}({scope.Time}), or {variable.Text} \\cdot {other.Text} for a product."
            );
        }
    }

    private void CheckProduct(LatexToken name, List<LatexToken> inside)
    {
        var bare =
            inside
            is [{ Kind: LatexKind.Name }]
                or [{ Kind: LatexKind.Name }, { Text: "(" }, { Kind: LatexKind.Name }, { Text: ")" }];
        if (bare || LatexStatement.Cut(inside, ",").Count > 1)
        {
            var written = Suggestions.Quote($"{name.Text}({LatexCursor.Spell(inside)})");
            throw name.Error(
                $"{written} looks like a function, but the file does not define it. "
                    + $"Add its formula{(bare ? $", or write {name.Text} \\cdot (…) for a product" : "")}. "
                    + "Noise cannot be imported."
            );
        }

        scope.NoteProduct(name, $"{name.Text}(…)");
    }

    private InputException Unexpected() =>
        cursor.Current switch
        {
            _ when cursor.AtEnd => cursor.Current.Error("The formula ends too early."),
            { Kind: LatexKind.Stop } words => words.Error("Words cannot stand here, inside a formula."),
            { Text: "," } comma when cursor.Peek(1).Kind == LatexKind.Digit => comma.Error(
                "A comma between digits is ambiguous. Write decimals with a point, as in 0.5."
            ),
            { Text: @"\sum" or @"\prod" or @"\dots" or @"\cdots" or @"\ldots" } sum => sum.Error(
                $"{sum.Text} cannot be imported. Write out each term and each equation."
            ),
            { Text: ['\\', _, _, ..] } command => command.Error(
                $"The command {Suggestions.Quote(command.Text)} is not known. "
                    + "Replace it, or define it with \\newcommand."
            ),
            var other => other.Error($"{Suggestions.Quote(other.Text)} cannot stand here."),
        };
}
