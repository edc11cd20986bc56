using FoodWebVerify.Properties.Reading.Syntax;
using FoodWebVerify.Reports.Documents;

namespace FoodWebVerify.Reports.Typesetting;

/// <summary>
/// Writes a syntax tree as TeX, in pieces between which a line may break. A bracket, fraction or matrix is one piece if
/// it fits, and is opened up if not. Nothing of the user's reaches TeX but names, numbers and checked symbols.
/// </summary>
/// <param name="notation">The look of names.</param>
/// <param name="display">Stacked fractions; otherwise slashes, which keep running text legible.</param>
/// <param name="fits">Whether a piece of TeX is no wider than so many lines.</param>
internal sealed class TexWriter(Notation notation, bool display, Func<string, double, bool> fits)
{
    // A matrix reads better a little smaller than taken apart.
    private const double WidestMatrix = 1.3;
    private const double WidestGroup = 0.85;

    public List<Piece> Write(Node node) =>
        node switch
        {
            NumberNode number => Pieces.Of(Number(number.Text)),
            ImaginaryNode imaginary => Pieces.Of(Number(imaginary.Size.Text) + @"\,\mathrm{i}"),
            NameNode name => Pieces.Of(notation.Tex(name.Name)),
            CoordinateNode coordinate => Pieces.Of(Coordinate(coordinate)),
            NegateNode negate => Term(negate.Operand).Between("-"),
            BinaryNode { Operator: '+' or '-' } sum => Sum(sum),
            BinaryNode { Operator: '*' } product => Product(product),
            BinaryNode { Operator: '/' } quotient => Quotient(quotient),
            BinaryNode power => Power(power),
            CallNode call when Predicates.IsNumber(call.Function) && Phrase(call, denied: false) is { } words =>
                Enclosed(words),
            CallNode call => Phrase(call, denied: false) ?? Call(call),
            ListNode list => List(list),
            ComparisonNode chain => Pieces.Row(
                chain.Operands.Select(
                    (operand, i) => Write(operand).Between(i == 0 ? "" : Sign(chain.Relations[i - 1]))
                )
            ),
            AndNode all => Connected(all.Operands, "and"),
            OrNode any => Connected(any.Operands, "or"),
            NotNode not => (not.Operand is CallNode call ? Phrase(call, denied: true) : null)
                ?? (not.Operand is NameNode ? Write(not.Operand) : Bracketed(not.Operand)).Between(@"\text{not }"),
            _ => throw new ArgumentOutOfRangeException(nameof(node)),
        };

    private static string Sign(Relation relation) =>
        relation switch
        {
            Relation.LessOrEqual => @"\le ",
            Relation.GreaterOrEqual => @"\ge ",
            Relation.NotEqual => @"\ne ",
            Relation.About => @"\approx ",
            _ => relation.Text(),
        };

    private static string Number(string text)
    {
        var parts = text.Replace("…", @"{\ldots}", StringComparison.Ordinal).Split('e', 'E');
        return parts is [var mantissa, var exponent]
            ? $@"{(mantissa == "1" ? "" : $@"{mantissa}\times ")}10^{{{exponent.TrimStart('+')}}}"
            : parts[0];
    }

    private static bool IsSum(Node node) => node is BinaryNode { Operator: '+' or '-' };

    private static bool IsSymbol(Node node) =>
        node is NameNode or CoordinateNode or ListNode
        || (node is NumberNode number && !number.Text.Contains('e', StringComparison.OrdinalIgnoreCase));

    // These reach over whatever follows them, so they need brackets before another factor.
    private bool IsOpenEnded(Node node) =>
        node is CallNode { Function: "limit" or "limsup" or "liminf" or "rate" or "diff" or "along" } call
        && !(display && call.Function is "rate" or "diff" && Numerator(Differentiated(call)) is not null);

    private static Node Differentiated(CallNode call) =>
        call is { Function: "diff", Arguments: [CallNode { Function: "diff" } inner, _] } ? Differentiated(inner)
        : call.Arguments.Count > 0 ? call.Arguments[0]
        : call;

    // A function short enough to stand on top of a derivative's fraction. A rate is written with a dot there.
    private string? Numerator(Node function) =>
        function switch
        {
            NameNode name => notation.Tex(name.Name),
            CallNode { Function: "rate", Arguments: [NameNode name] } => $@"\dot{{{notation.Tex(name.Name)}}}",
            _ => null,
        };

    private Node Leftmost(Node node) =>
        node is BinaryNode binary && (binary.Operator is '*' or '^' || (binary.Operator == '/' && !display))
            ? Leftmost(binary.Left)
            : node;

    private string Coordinate(CoordinateNode node)
    {
        if (notation.Tex(node.Point, node.Variable) is { } symbol)
        {
            return symbol;
        }

        var variable = notation.Tex(node.Variable);
        return $"{(variable.AsSpan().ContainsAny('_', '^') ? $"({variable})" : variable)}_{{"
            + $"{notation.Tex(node.Point)}}}";
    }

    private List<Piece> Enclosed(List<Piece> inner, string open = "(", string close = ")")
    {
        var tex = inner.Tex();
        var tall =
            tex.Contains(@"\frac", StringComparison.Ordinal)
            || tex.Contains(@"\begin", StringComparison.Ordinal)
            || tex.Contains(@"\sqrt", StringComparison.Ordinal);
        var whole = tall
            ? $@"\mathopen{{}}\left{open}{tex}\right{close}\mathclose{{}}"
            : $@"\mathopen{open}{tex}\mathclose{close}";
        var size = tall ? "Big" : "big";
        return fits(whole, WidestGroup) ? Pieces.Of(whole) : inner.Between($@"\{size}l{open}", $@"\{size}r{close}");
    }

    private List<Piece> Bracketed(Node node) => Enclosed(Write(node));

    private List<Piece> Operand(Node node) => IsSymbol(node) ? Write(node) : Bracketed(node);

    // What follows a sign.
    private List<Piece> Term(Node node) =>
        IsSum(node) || (node is not BinaryNode { Operator: '^' } && Leftmost(node) is NegateNode)
            ? Bracketed(node)
            : Write(node);

    private List<Piece> Sum(BinaryNode sum)
    {
        var terms = new Stack<List<Piece>>();
        Node rest = sum;
        for (; rest is BinaryNode { Operator: '+' or '-' } step; rest = step.Left)
        {
            terms.Push(Term(step.Right).Between($"{step.Operator}"));
        }

        return Pieces.Row(terms.Prepend(Write(rest)));
    }

    private List<Piece> Product(BinaryNode product)
    {
        var factors = new Stack<Node>();
        Node rest = product;
        for (; rest is BinaryNode { Operator: '*' } step; rest = step.Left)
        {
            factors.Push(step.Right);
        }

        factors.Push(rest);
        List<List<Piece>> parts = [];
        var previous = "";
        foreach (var (i, factor) in factors.Index())
        {
            var written = i == 0 ? Write(factor) : Term(factor);
            var core = i == 0 && factor is NegateNode negate ? negate.Operand : factor;
            var slashed =
                core is BinaryNode { Operator: '/' }
                && !written.Tex().TrimStart('-').StartsWith(@"\frac", StringComparison.Ordinal);
            if ((i == 0 && IsSum(factor)) || slashed || (IsOpenEnded(core) && i < factors.Count - 1))
            {
                written = Enclosed(written);
            }

            // Without the dot, 2*3 would read as 23 and 2*(1/3) as a mixed number.
            var tex = written.Tex();
            var needsDot =
                char.IsAsciiDigit(tex[0])
                || (tex.StartsWith(@"\frac", StringComparison.Ordinal) && char.IsAsciiDigit(previous.LastOrDefault()));
            var needsSpace =
                tex.StartsWith(@"\mathrm", StringComparison.Ordinal)
                || previous.StartsWith(@"\mathrm", StringComparison.Ordinal);
            parts.Add(
                written.Between(
                    i == 0 ? ""
                    : needsDot ? @"\cdot "
                    : needsSpace ? @"\,"
                    : " "
                )
            );
            previous = tex.TrimStart('-');
        }

        var row = Pieces.Row(parts);
        return fits(row.Tex(), WidestGroup) ? Pieces.Of(row.Tex()) : row;
    }

    private List<Piece> Quotient(BinaryNode quotient)
    {
        var (top, bottom) = (Write(quotient.Left), Write(quotient.Right));
        if (display && $@"\frac{{{top.Tex()}}}{{{bottom.Tex()}}}" is var stacked && fits(stacked, WidestGroup))
        {
            return Pieces.Of(stacked);
        }

        top =
            IsSum(quotient.Left) || IsOpenEnded(quotient.Left) || quotient.Left is BinaryNode { Operator: '/' }
                ? Enclosed(top)
                : top;
        bottom = IsSymbol(quotient.Right) || quotient.Right is BinaryNode { Operator: '^' } ? bottom : Enclosed(bottom);
        var row = Pieces.Row([top, bottom.Between("/")]);
        return fits(row.Tex(), WidestGroup / 2) ? Pieces.Of(row.Tex()) : row;
    }

    private List<Piece> Power(BinaryNode power)
    {
        var basis = Operand(power.Left);
        var exponent = new TexWriter(notation, display: false, fits).Write(power.Right).Tex();
        return (
            power.Left is NameNode or CoordinateNode && basis.Tex().Contains('^', StringComparison.Ordinal)
                ? Enclosed(basis)
                : basis
        ).Between("", $"^{{{exponent}}}");
    }

    private List<Piece> List(ListNode list)
    {
        if (list.Items.Count > 0 && list.Items.All(item => item is ListNode))
        {
            var rows = list
                .Items.Cast<ListNode>()
                .Select(row =>
                    string.Join(" & ", row.Items.Select(item => (display ? @"\displaystyle " : "") + Write(item).Tex()))
                )
                .ToList();
            var gap = rows.Exists(row => row.Contains(@"\frac", StringComparison.Ordinal)) ? @" \\[1em] " : @" \\ ";
            var matrix = $@"\begin{{pmatrix}}{string.Join(gap, rows)}\end{{pmatrix}}";
            return fits(matrix, WidestMatrix)
                ? Pieces.Of(matrix)
                : Pieces.Row(list.Items.Select(Write), @",\,").Between(@"\text{the matrix with rows }");
        }

        return Enclosed(Pieces.Row(list.Items.Select(Write), @",\,"));
    }

    private List<Piece> Connected(IReadOnlyList<Node> operands, string word) =>
        Pieces.Row(
            operands.Select(operand =>
                operand is AndNode or OrNode or CallNode { Function: "always" or "eventually" }
                    ? Bracketed(operand)
                    : Write(operand)
            ),
            $@"\;\;\text{{{word}}}\;\;"
        );

    private List<Piece>? Phrase(CallNode call, bool denied) =>
        Predicates.Phrase(call.Function, call.Arguments.Count, denied) is { } phrase
            ? Pieces.Row(phrase.Split(' ').Select(word => Word(word, call)), @"\;")
            : null;

    private List<Piece> Word(string word, CallNode call) =>
        word switch
        {
            [>= '0' and <= '9' and var digit] => Argument(call.Arguments[digit - '0']),
            "*" => Pieces.Row(call.Arguments.Select(Argument), @",\,"),
            _ => Pieces.Of($@"\text{{{word}}}"),
        };

    private List<Piece> Argument(Node node) =>
        node is AndNode or OrNode ? Bracketed(node) : Write(node).Between(@"\mathopen{}");

    private List<Piece> Call(CallNode call) =>
        (call.Function, call.Arguments) switch
        {
            ("sqrt", [var radicand]) => Root(Write(radicand)),
            ("abs", [var value]) => Enclosed(Write(value), "|", "|"),
            ("rate", [var function]) => Derivative(@"\mathrm{d}", @"\mathrm{d}t", function),
            ("diff", [_, NameNode]) => PartialDerivative(call),
            ("along", [var function, NameNode point, NameNode by]) => At(
                Derivative(@"\mathrm{d}", @"\mathrm{d}" + notation.Tex(by.Name), function),
                $@"\text{{along }}{notation.Tex(point.Name)}"
            ),
            ("eval", [var function, NameNode point]) => At(
                function is CallNode or NameNode ? Write(function) : Bracketed(function),
                notation.Tex(point.Name)
            ),
            ("initial", [var function]) => At(Operand(function), "t=0"),
            ("at_time", [var time, var function]) => At(
                Operand(function),
                "t=" + new TexWriter(notation, display: false, fits).Write(time).Tex()
            ),
            ("limit" or "limsup" or "liminf", [var function]) => Operand(function)
                .Between($@"\{call.Function.Replace("limit", "lim", StringComparison.Ordinal)}_{{t\to\infty}}"),
            ("jacobian", []) => Pieces.Of(@"\text{Jacobian}"),
            ("jacobian", [var point]) => Bracketed(point).Between(@"\text{Jacobian}"),
            ("charpoly", [var point, NumberNode index]) => Bracketed(point)
                .Between($@"\operatorname{{charpoly}}_{{{Number(index.Text)}}}"),
            ("stable_dim" or "unstable_dim", [var point]) => Bracketed(point)
                .Between($@"\dim W^{{\mathrm{{{call.Function[0]}}}}}"),
            _ => Enclosed(Pieces.Row(call.Arguments.Select(Write), @",\,"))
                .Between($@"\operatorname{{{call.Function.Replace("_", @"\_", StringComparison.Ordinal)}}}"),
        };

    private List<Piece> Root(List<Piece> radicand) =>
        $@"\sqrt{{{radicand.Tex()}}}" is var whole && fits(whole, WidestGroup)
            ? Pieces.Of(whole)
            : Enclosed(radicand).Between(@"\operatorname{sqrt}");

    private List<Piece> At(List<Piece> value, string place) =>
        value.Between(
            "",
            $@"\{(display && value.Tex().Contains(@"\frac", StringComparison.Ordinal) ? "Big" : "big")}|_{{{place}}}"
        );

    private List<Piece> PartialDerivative(CallNode call)
    {
        List<string> variables = [];
        Node function = call;
        for (
            ;
            function is CallNode { Function: "diff", Arguments: [_, NameNode by] } step;
            function = step.Arguments[0]
        )
        {
            variables.Add(notation.Tex(by.Name));
        }

        var bottom = variables
            .CountBy(name => name)
            .Select(pair => pair.Value == 1 ? $@"\partial {pair.Key}" : $@"\partial {{{pair.Key}}}^{{{pair.Value}}}");
        return Derivative(
            variables.Count == 1 ? @"\partial " : $@"\partial^{{{variables.Count}}}",
            string.Join(@"\,", bottom),
            function
        );
    }

    private List<Piece> Derivative(string top, string bottom, Node function)
    {
        if (Numerator(function) is not { } tex)
        {
            return Bracketed(function).Between(display ? $@"\frac{{{top}}}{{{bottom}}}" : $"({top}/{bottom})");
        }

        top += tex.StartsWith(@"\mathrm", StringComparison.Ordinal) ? @"\," + tex : tex;
        return Pieces.Of(display ? $@"\frac{{{top}}}{{{bottom}}}" : $"{top}/{bottom}");
    }
}
