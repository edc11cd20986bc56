using System.Text.RegularExpressions;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Importers.Xpp;

/// <summary>
/// Reads one formula with XPPAUT's own precedence: | ranks with + and -, &amp; with * and /,
/// and comparisons with ^, which groups from the left.
/// </summary>
internal sealed partial class XppFormula
{
    private readonly SourceText source;
    private readonly XppScope scope;
    private readonly MatchCollection tokens;
    private readonly Dictionary<string, Tree> locals;
    private int at;

    private XppFormula(SourceText source, XppScope scope, Dictionary<string, Tree> locals)
    {
        this.source = source;
        this.scope = scope;
        this.locals = locals;
        tokens = TokenPattern().Matches(source.Text);
    }

    private string Current => at < tokens.Count ? tokens[at].Value.ToLowerInvariant() : "";

    private SourcePosition Position => source.PositionAt(at < tokens.Count ? tokens[at].Index : source.Text.Length);

    /// <param name="source">The formula.</param>
    /// <param name="scope">The names of the file.</param>
    /// <param name="locals">A function's arguments, by their names in lower case.</param>
    public static Tree Read(SourceText source, XppScope scope, Dictionary<string, Tree>? locals = null)
    {
        scope.Model.Budget.Spend(source.Text.Length, source.Start);
        var parser = new XppFormula(source, scope, locals ?? []);
        var formula = parser.Sum();
        return parser.Current == "" ? formula : throw parser.Unexpected("an operator");
    }

    private static string? RefusedAs(string function) =>
        function switch
        {
            "delay" or "del_shft" => "A delay",
            "ran" or "normal" or "poisson" => "Noise",
            "int" => "A Volterra integral",
            _ => null,
        };

    [GeneratedRegex(@"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]+)?|[iI]'|[A-Za-z_][A-Za-z0-9_]*|\*\*|[<>=!]=|\S")]
    private static partial Regex TokenPattern();

    private Tree Sum()
    {
        var sum = Product();
        while (Take("+", "-", "|") is { } sign)
        {
            var term = Product();
            sum = sign switch
            {
                "+" => sum + term,
                "-" => sum - term,
                _ => Conditions.Or(sum, term),
            };
        }

        return sum;
    }

    private Tree Product()
    {
        var product = Signed(Power);
        while (Take("*", "/", "&") is { } sign)
        {
            var factor = Signed(Power);
            product = sign switch
            {
                "*" => product * factor,
                "/" => product / factor,
                _ => Conditions.And(product, factor),
            };
        }

        return product;
    }

    private Tree Signed(Func<Tree> operand) => scope.Model.Budget.Nested(Position, () => Take("-", "+") switch
            {
                "-" => -Signed(Power),
                "+" => Signed(Power),
                _ => operand(),
            });

    private Tree Power()
    {
        var left = Operand();
        for (
            var position = Position;
            Take("^", "**", "<", ">", "<=", ">=", "==", "!=") is { } sign;
            position = Position
        )
        {
            var right = Signed(Operand);
            left = sign is "^" or "**" ? left.Pow(right) : Conditions.Compare(sign, left, right, position);
        }

        return left;
    }

    private Tree Operand()
    {
        var (word, position) = (Current, Position);
        if (word == "(")
        {
            return Bracketed();
        }

        if (NumberText.IsDecimal(word))
        {
            at++;
            return Tree.Number(NumberText.Parse(word, position), position);
        }

        if (word == "" || !(char.IsAsciiLetter(word[0]) || word[0] == '_'))
        {
            throw Unexpected("a number, a name or a bracket");
        }

        var written = tokens[at++].Value;
        if (Current is "(" or "{" or "[" && !scope.HasFunction(word) && RefusedAs(word) is { } feature)
        {
            throw Refusal.Of(position, $"{feature} ('{word}')");
        }

        return Current == "("
            ? Call(word, position)
            : locals.GetValueOrDefault(word) ?? scope.Quantity(written, position);
    }

    private Tree Call(string name, SourcePosition position)
    {
        if (name == "shift")
        {
            return Shift(position);
        }

        var arguments = Arguments();
        return (name, arguments) switch
        {
            _ when scope.HasFunction(name) => scope.Call(name, arguments, position),
            ("if", [var condition]) => Conditions.If(condition, After("then"), After("else")),
            ("sum", [var first, var last]) => Series(Whole(first, position), Whole(last, position)),
            ("heav", [var only]) => Conditions.Compare(">=", only, Tree.Zero, position),
            ("sign", [var only]) => Conditions.Sign(only),
            ("not", [var only]) => Conditions.Not(only),
            _ => Functions.Apply(
                name switch
                {
                    "flr" => "floor",
                    "ceil" => "ceiling",
                    _ => name,
                },
                arguments,
                position
            ),
        };
    }

    private static int Whole(Tree index, SourcePosition position) =>
        index.Value is { IsInteger: true, BitLength: < 30 } value
            ? (int)value.Numerator
            : throw new InputException(
                position,
                "The limits of a sum and the offset of a shift must be whole numbers, written out."
            );

    // sum(first, last)of(term), in which i' is the index.
    private Tree Series(int first, int last)
    {
        if (first > last || locals.ContainsKey("i'"))
        {
            throw new InputException(Position, "A sum must have at least one term, and cannot stand inside another.");
        }

        var (start, sum) = (at, Tree.Zero);
        for (var i = first; i <= last; i++)
        {
            at = start;
            locals["i'"] = Tree.Number(i);
            sum += After("of");
        }

        locals.Remove("i'");
        return sum;
    }

    // shift(x, k) is the quantity declared k places after x.
    private Tree Shift(SourcePosition position)
    {
        Expect("(");
        var first = Current;
        at++;
        Expect(",");
        var offset = Whole(Sum(), position);
        Expect(")");
        return scope.Shifted(first, offset, position);
    }

    private Tree After(string keyword)
    {
        Expect(keyword);
        return Bracketed();
    }

    private Tree Bracketed()
    {
        Expect("(");
        var inner = Sum();
        Expect(")");
        return inner;
    }

    private List<Tree> Arguments()
    {
        Expect("(");
        List<Tree> arguments = [Sum()];
        while (Take(",") is not null)
        {
            arguments.Add(Sum());
        }

        Expect(")");
        return arguments;
    }

    private string? Take(params ReadOnlySpan<string> signs)
    {
        var sign = Current;
        if (!signs.Contains(sign))
        {
            return null;
        }

        at++;
        return sign;
    }

    private void Expect(string sign) => _ = Take(sign) ?? throw Unexpected($"'{sign}'");

    private InputException Unexpected(string wanted) =>
        new(
            Position,
            Current == ""
                ? $"The formula ends where {wanted} is needed."
                : $"{Suggestions.Quote(tokens[at].Value)} stands where {wanted} is needed."
        );
}
