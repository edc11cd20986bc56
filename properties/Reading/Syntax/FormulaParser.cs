namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>
/// Reads an expression or formula by recursive descent. From loosest to tightest: or, and, not, comparisons, + -, * /,
/// a sign, ^. A product is never implied, and "and", "or" and "not" are ordinary names wherever they cannot be
/// operators.
/// </summary>
/// <remarks>
/// The tree keeps the text's own shape and numerals, and knows no meaning: names are only respelt as they are declared.
/// <see cref="Constants"/> reads text that must be a number, and <see cref="EquationParser"/> a left-hand side.
/// </remarks>
internal sealed class FormulaParser
{
    // A longer sum is cut into bracketed runs, which keeps its tree shallow.
    private const int TermsInRun = 100;

    private readonly SourceText source;
    private readonly Vocabulary vocabulary;
    private readonly List<Token> tokens;
    private readonly bool readsImaginary;
    private int at;
    private int nesting;

    private FormulaParser(SourceText source, Vocabulary vocabulary)
    {
        this.source = source;
        this.vocabulary = vocabulary;
        tokens = Lexer.Split(source);
        readsImaginary = ImaginaryNumbers.MayOccurIn(tokens);
    }

    private Token Current => tokens[at];

    private SourcePosition Here => source.PositionAt(Current.Start);

    /// <exception cref="InputException">The text is no formula, or is ambiguous.</exception>
    public static Node Parse(string text) => Parse(SourceText.Of(text), Vocabulary.Empty);

    /// <inheritdoc cref="Parse(string)"/>
    public static Node Parse(SourceText text, Vocabulary vocabulary)
    {
        Ambiguities.RefuseRaisedPoint(text);
        return new FormulaParser(Typography.Normalise(text), vocabulary).Whole();
    }

    private static Relation? RelationOf(Token token) =>
        token.Text switch
        {
            "<" => Relation.Less,
            "<=" => Relation.LessOrEqual,
            ">" => Relation.Greater,
            ">=" => Relation.GreaterOrEqual,
            "=" => Relation.Equal,
            "!=" => Relation.NotEqual,
            "~" => Relation.About,
            _ => null,
        };

    // In arithmetic, square brackets around one expression group it, as they do in print.
    private static Node Ungrouped(Node node) => node is ListNode { Items: [not ListNode and var only] } ? only : node;

    private static BinaryNode Binary(char sign, Node left, Node right) =>
        new(sign, Ungrouped(left), Ungrouped(right)) { Position = left.Position };

    private Node Whole()
    {
        if (Current.Kind == TokenKind.End)
        {
            throw source.Error(0, "The formula is empty.");
        }

        Ambiguities.Refuse(source, tokens);
        var node = Disjunction();
        if (Current.Kind != TokenKind.End)
        {
            throw Unexpected(closing: null);
        }

        if (node.Depth() > InputLimits.TreeDepth)
        {
            throw source.Error(
                0,
                $"The formula is too deep: the limit is {InputLimits.TreeDepth} operations inside each other."
            );
        }

        if (readsImaginary)
        {
            ImaginaryNumbers.RefuseMisplaced(node);
        }

        return node;
    }

    private Node Disjunction()
    {
        List<Node> operands = [Conjunction()];
        while (Take("or") || Take("∨"))
        {
            operands.Add(Conjunction());
        }

        return operands.Count == 1 ? operands[0] : new OrNode(operands) { Position = operands[0].Position };
    }

    private Node Conjunction()
    {
        List<Node> operands = [Negation()];
        while (Take("and") || Take("∧"))
        {
            operands.Add(Negation());
        }

        return operands.Count == 1 ? operands[0] : new AndNode(operands) { Position = operands[0].Position };
    }

    private Node Negation()
    {
        var isOperator = Current.Text == "¬" || (Current.Text == "not" && NotIsOperator(tokens[at + 1]));
        if (!isOperator)
        {
            return Comparison();
        }

        var position = Here;
        at++;
        return new NotNode(Nested(Negation)) { Position = position };
    }

    private bool NotIsOperator(Token next)
    {
        // "not - x" reads either way, so a declared name wins.
        if (next.Text is "+" or "-" or "and" or "or")
        {
            return !vocabulary.Contains("not");
        }

        return next.StartsOperand || next.Text == "¬";
    }

    private Node Comparison()
    {
        List<Node> operands = [Sum()];
        List<Relation> relations = [];
        while (RelationOf(Current) is { } relation)
        {
            at++;
            relations.Add(relation);
            operands.Add(Sum());
        }

        return operands.Count == 1
            ? operands[0]
            : new ComparisonNode(operands, relations) { Position = operands[0].Position };
    }

    private Node Sum()
    {
        Node? earlierRuns = null;
        var run = Product();
        for (var terms = 1; Current.Text is "+" or "-"; terms++)
        {
            var sign = Advance().Text[0];
            var term = Ungrouped(Product());
            if (terms % TermsInRun != 0)
            {
                run = Binary(sign, run, term);
                continue;
            }

            earlierRuns = earlierRuns is null ? run : Binary('+', earlierRuns, run);
            run = sign == '+' ? term : new NegateNode(term) { Position = term.Position };
        }

        return earlierRuns is null ? run : Binary('+', earlierRuns, run);
    }

    private Node Product()
    {
        var node = Signed();
        while (Current.Text is "*" or "/")
        {
            var sign = Advance().Text[0];
            node = Binary(sign, node, Signed());
        }

        return node;
    }

    private Node Signed()
    {
        if (Current.Text is not ("-" or "+"))
        {
            return Power();
        }

        var position = Here;
        var negative = Advance().Text == "-";
        var operand = Nested(Signed);
        return negative ? new NegateNode(Ungrouped(operand)) { Position = position } : operand;
    }

    private Node Power()
    {
        var node = Operand();
        if (!Take("^"))
        {
            return node;
        }

        var exponent = Ungrouped(Nested(Signed));
        Constants.CheckExponent(exponent);
        return Binary('^', node, exponent);
    }

    private Node Operand()
    {
        var token = Current;
        var position = Here;
        if (!token.StartsOperand)
        {
            var afterStar = at >= 2 && tokens[at - 1].Text == "*" && tokens[at - 2].Kind == TokenKind.Name;
            var advice = afterStar ? " A name cannot end in '*'; a coordinate of a point is written P.x." : "";
            throw source.Error(
                token.Start,
                $"Expected a number, a name or '(' but found {SyntaxAdvice.Describe(token)}.{advice}"
            );
        }

        at++;
        switch (token.Text)
        {
            case "(":
                var inner = Nested(Disjunction);
                Close(token, ")");
                return inner;
            case "[":
                return new ListNode(Items(token, "]", null)) { Position = position };
            case "√":
                if (!Take("("))
                {
                    throw source.Error(token.Start, "It is not clear how far this root reaches. Write sqrt(…).");
                }

                return CallOf("sqrt") with
                {
                    Position = position,
                };
            default:
                var node = token.Kind == TokenKind.Number ? Numeral(token.Text, position) : Named(token.Text);
                return node with { Position = position };
        }
    }

    // The digits have just been taken.
    private Node Numeral(string digits, SourcePosition position)
    {
        var number = new NumberNode(Lexer.NumberValue(digits, position), digits) { Position = position };
        return readsImaginary && ImaginaryNumbers.StartsAt(tokens, at - 1) && Take("i")
            ? new ImaginaryNode(number)
            : number;
    }

    // The opening bracket has just been taken.
    private CallNode CallOf(string function) => new(function, Items(tokens[at - 1], ")", function));

    private Node Named(string name)
    {
        if (Take("("))
        {
            return CallOf(name);
        }

        if (Current.Text == "." && tokens[at + 1].Kind == TokenKind.Name)
        {
            at += 2;
            return new CoordinateNode(vocabulary.Spell(name), vocabulary.Spell(tokens[at - 1].Text));
        }

        return new NameNode(vocabulary.Spell(name));
    }

    private List<Node> Items(Token opening, string closing, string? function)
    {
        List<Node> items = [];
        List<int> commas = [];
        while (Current.Text != closing)
        {
            items.Add(Nested(Disjunction));
            if (!Take(","))
            {
                break;
            }

            commas.Add(at - 1);
        }

        Close(opening, closing);
        RefuseDecimalComma(function, commas);
        return items;
    }

    private void RefuseDecimalComma(string? function, List<int> commas)
    {
        // min and max take any number of arguments, so nothing later would notice the third in min(x, 0,5).
        var hasSpareComma = SyntaxAdvice.TakesOneNumber(function) || (function is "min" or "max" && commas.Count > 1);
        if (!hasSpareComma)
        {
            return;
        }

        foreach (var comma in commas)
        {
            if (SyntaxAdvice.IsDecimalComma(tokens, comma))
            {
                throw source.Error(
                    tokens[comma].Start,
                    SyntaxAdvice.ForDecimalComma(tokens, comma) + " Between two numbers, put a space after the comma."
                );
            }
        }
    }

    private void Close(Token opening, string closing)
    {
        if (Current.Kind == TokenKind.End)
        {
            throw source.Error(opening.Start, $"This '{opening.Text}' is never closed.");
        }

        if (!Take(closing))
        {
            throw Unexpected(closing);
        }
    }

    private Node Nested(Func<Node> parse)
    {
        nesting++;
        if (nesting > InputLimits.Nesting)
        {
            throw source.Error(
                Current.Start,
                $"The formula is nested too deeply: the limit is {InputLimits.Nesting} levels."
            );
        }

        var node = parse();
        nesting--;
        return node;
    }

    private Token Advance() => tokens[at++];

    private bool Take(string text)
    {
        if (Current.Text != text)
        {
            return false;
        }

        at++;
        return true;
    }

    private InputException Unexpected(string? closing) =>
        source.Error(Current.Start, SyntaxAdvice.AfterOperand(source.Text, tokens, at, closing));
}
