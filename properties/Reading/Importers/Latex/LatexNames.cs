using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers.Latex;

/// <summary>
/// Gathers each letter with its accents, subscript, stars and primes into one token: \bar{x}_1 becomes x1_bar.
/// </summary>
internal sealed class LatexNames(ImportBudget budget)
{
    private static readonly string[] Accents = ["bar", "hat", "tilde", "check", "underline"];
    private static readonly string[] TextFonts =
    [
        @"\text",
        @"\textrm",
        @"\textit",
        @"\mbox",
        @"\hbox",
        @"\intertext",
        @"\textnormal",
    ];
    private static readonly string[] MathFonts =
    [
        @"\mathrm",
        @"\mathit",
        @"\mathsf",
        @"\mathbf",
        @"\boldsymbol",
        @"\bm",
        @"\operatorname",
        @"\mathcal",
        @"\mathscr",
    ];
    private static readonly string[] Words = ["and", "or", "with", "where", "for", "if", "when", "otherwise"];
    private static readonly string[] OtherFunctions = ["arcsin", "arccos", "arctan", "sgn", "sign", "erf", "floor"];

    public List<LatexToken> Gather(List<LatexToken> tokens)
    {
        List<LatexToken> output = [];
        for (var cursor = new LatexCursor(tokens); !cursor.AtEnd; )
        {
            var token = Stem(cursor);
            List<LatexToken> power = [];
            output.Add(token.Kind is LatexKind.Name or LatexKind.Derivative ? Decorated(token, cursor, power) : token);
            output.AddRange(power);
        }

        return output;
    }

    private static bool IsFunction(string word) => Functions.Knows(word) || OtherFunctions.Contains(word);

    private static LatexToken Differentiated(LatexToken name, bool primed) =>
        name.Kind == LatexKind.Name
            ? name with
            {
                Kind = LatexKind.Derivative,
                Primed = primed,
            }
            : name.As(LatexKind.Refused, LatexDerivatives.Higher);

    private static string Subscript(List<LatexToken> tokens)
    {
        var text = string.Concat(
            tokens.Select(token =>
                token.Text switch
                {
                    "{" or "}" or "\n" => "",
                    "," or "_" => "_",
                    _ when IsFont(token) => "",
                    _ => token.Text.TrimStart('\\'),
                }
            )
        );
        return text.All(char.IsAsciiDigit) ? text : "_" + text;
    }

    private static LatexToken Decorated(LatexToken name, LatexCursor cursor, List<LatexToken> power)
    {
        while (name.Kind != LatexKind.Refused && cursor.Current is { Kind: LatexKind.Sign, Text: "_" or "^" or "'" })
        {
            var start = cursor.At;
            var sign = cursor.Next();
            var braced = cursor.Current.Is("{");
            var argument = sign.Is("'") ? [sign] : cursor.Argument();
            if (sign.Is("_"))
            {
                name = WithSubscript(name, argument, braced, cursor);
            }
            else if (argument.Count > 0 && argument.TrueForAll(mark => mark.Is("'")))
            {
                name = argument.Aggregate(name, (primed, _) => Differentiated(primed, true));
            }
            else if (argument.Count > 0 && argument.TrueForAll(mark => mark.Is("*")))
            {
                name = name with { Text = name.Text + string.Concat(argument.Select(_ => "_star")) };
            }
            else if (Label(argument, cursor) is { } label)
            {
                name = name with { Text = $"{name.Text}_sup{label}" };
            }
            else if (
                cursor.Current.Is("_")
                && power.Count == 0
                && argument.TrueForAll(part =>
                    part.Kind is LatexKind.Digit or LatexKind.Letter || part.Text.Length == 1
                )
            )
            {
                // In x^2_1 the subscript belongs to x.
                power.AddRange([
                    sign,
                    sign.As(LatexKind.Sign, "{"),
                    .. argument.Select(part =>
                        part.Kind == LatexKind.Letter ? part.As(LatexKind.Name, part.Text) : part
                    ),
                    sign.As(LatexKind.Sign, "}"),
                ]);
            }
            else
            {
                cursor.At = start;
                break;
            }

            if (name.Text.Length > InputLimits.NameLength && name.Kind != LatexKind.Refused)
            {
                name = name.As(LatexKind.Refused, $"A name of more than {InputLimits.NameLength} characters");
            }
        }

        return name;
    }

    // Nobody raises to the power 0, (1) or "in": in S^0, r^{(1)} and S^{\mathrm{in}} the superscript is part of the
    // name.
    private static string? Label(List<LatexToken> argument, LatexCursor cursor) =>
        argument switch
        {
            [{ Text: "0" }] when !cursor.Current.Is(".") => "0",
            [{ Text: "(" }, { Kind: LatexKind.Digit or LatexKind.Letter } index, { Text: ")" }] => index.Text,
            [{ Text: @"\max" or @"\min" or @"\infty" }] => Subscript(argument),
            [var font, { Text: "{" }, .. var word, { Text: "}" }]
                when IsFont(font) && word.Count > 1 && word.TrueForAll(letter => letter.Kind == LatexKind.Letter) =>
                Subscript(word),
            _ => null,
        };

    private static bool IsFont(LatexToken token) => TextFonts.Contains(token.Text) || MathFonts.Contains(token.Text);

    private static LatexToken WithSubscript(LatexToken name, List<LatexToken> argument, bool braced, LatexCursor cursor)
    {
        if (!braced && IsFont(argument[0]))
        {
            argument = cursor.Argument();
        }
        else if (
            !braced
            && argument[0].Kind == LatexKind.Digit
            && cursor.Current is { Kind: LatexKind.Digit, Spaced: false } digit
        )
        {
            throw digit.Error(
                $"{name.Text}_{argument[0].Text}{digit.Text} is ambiguous: TeX lowers only the first digit. "
                    + $"Write {name.Text}_{{{argument[0].Text}{digit.Text}}}."
            );
        }

        var subscript = Subscript(argument);
        if (!subscript.All(c => char.IsAsciiLetterOrDigit(c) || c == '_'))
        {
            return name.As(
                LatexKind.Refused,
                $"A delay or a computed index (the subscript {Suggestions.Quote(LatexCursor.Spell(argument))})"
            );
        }

        // An accent stays last, so that \bar{x}_1 and \bar{x_1} are one name; so does a star.
        var ending = Accents
            .Append("star")
            .Select(accent => "_" + accent)
            .FirstOrDefault(accent => name.Text.EndsWith(accent, StringComparison.Ordinal))
            ?? "";
        return name with { Text = name.Text.Insert(name.Text.Length - ending.Length, subscript) };
    }

    // TeX would set "exp(x)" as a product of three letters, but nobody means that.
    private static LatexToken LetterOrFunction(LatexToken first, LatexCursor cursor)
    {
        var word = first.Text;
        for (
            var ahead = 0;
            ahead < 4 && cursor.Peek(ahead) is { Kind: LatexKind.Letter, Spaced: false } letter;
            ahead++
        )
        {
            word += letter.Text;
            if (Functions.Knows(word) && cursor.Peek(ahead + 1).Opens)
            {
                cursor.At += ahead + 1;
                return first.As(LatexKind.Function, word);
            }
        }

        return first.As(LatexKind.Name, first.Text);
    }

    private LatexToken Stem(LatexCursor cursor)
    {
        var token = cursor.Next();
        if (token.Kind != LatexKind.Sign)
        {
            return token.Kind == LatexKind.Letter ? LetterOrFunction(token, cursor) : token;
        }

        var word = token.Text.TrimStart('\\') switch
        {
            "overline" => "bar",
            "widehat" => "hat",
            "widetilde" => "tilde",
            var other => other,
        };
        return word switch
        {
            _ when LatexScanner.IsGreek(word) => token.As(LatexKind.Name, word),
            _ when IsFunction(word) => token.As(LatexKind.Function, word),
            _ when IsFont(token) => InFont(token, cursor.Argument()),
            _ when Accents.Contains(word) => Joined(token, cursor.Argument()) is { Kind: LatexKind.Name } name
                ? name with
                {
                    Text = $"{name.Text}_{word}",
                }
                : token,
            "dot" => Differentiated(Joined(token, cursor.Argument()), false),
            "ddot" or "dddot" => token.As(LatexKind.Refused, LatexDerivatives.Higher),
            "int" => token.As(LatexKind.Refused, "An integral"),
            "partial" or "nabla" or "pdv" => token.As(LatexKind.Refused, "A partial derivative"),
            "{" when token.Text == "{" => Wrapped(token, cursor) ?? token,
            _ => token,
        };
    }

    // Equation editors write x_1 as {x}_{1}, and old sources write \dot x_1 as {\dot x}_1.
    private LatexToken? Wrapped(LatexToken brace, LatexCursor cursor)
    {
        const int Longest = 12;
        var length = Enumerable
            .Range(0, Longest)
            .FirstOrDefault(ahead => cursor.Peek(ahead).Is("}") && cursor.Peek(ahead + 1).Is("_"));
        var inside = Enumerable.Range(0, length).Select(cursor.Peek).ToList();
        if (
            inside.Count(token => token.Is("{")) != inside.Count(token => token.Is("}"))
            || inside.FindIndex(token => token.Is("}")) < inside.FindIndex(token => token.Is("{"))
            || Inner(brace, inside) is not [{ Kind: LatexKind.Name or LatexKind.Derivative } name]
        )
        {
            return null;
        }

        cursor.At += length + 1;
        return name;
    }

    private LatexToken InFont(LatexToken font, List<LatexToken> argument)
    {
        var word = LatexCursor.Spell(argument);
        var prose =
            TextFonts.Contains(font.Text)
            && (!word.All(char.IsAsciiLetterOrDigit) || argument.Skip(1).Any(letter => letter.Spaced));
        if (word.Length == 0 || prose || Words.Contains(word))
        {
            return word.Length == 0 ? font.As(LatexKind.Newline, " ") : font.As(LatexKind.Stop, font.Text);
        }

        var name = IsFunction(word) ? font.As(LatexKind.Function, word) : Joined(font, argument);
        return name.Kind == LatexKind.Name && font.Text is @"\mathcal" or @"\mathscr"
            ? name with
            {
                Text = "cal" + name.Text,
            }
            : name;
    }

    // The letters under one accent or in one font are one name.
    private LatexToken Joined(LatexToken owner, List<LatexToken> argument)
    {
        var parts = Inner(owner, argument).FindAll(part => !part.Is("{") && !part.Is("}"));
        return parts is [{ Kind: LatexKind.Name }, ..]
            && parts.TrueForAll(part => part.Kind is LatexKind.Name or LatexKind.Digit)
                ? owner.As(LatexKind.Name, LatexCursor.Spell(parts))
            : parts is [var only] ? only
            : owner.As(LatexKind.Refused, $"{owner.Text} around more than a name");
    }

    private List<LatexToken> Inner(LatexToken owner, List<LatexToken> tokens)
    {
        budget.Spend(tokens.Count, owner.Position);
        return budget.Nested(owner.Position, () => Gather(tokens));
    }
}
