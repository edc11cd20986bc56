using System.Globalization;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning.Predicates;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>
/// Turns the syntax of one claim into terms. Coordinates of points and species outside the face stay symbols here,
/// so that derivatives see them as written; <see cref="PartBuilder"/> puts their values in afterwards.
/// </summary>
/// <remarks>
/// A binder has state and serves one thread. What the syntax takes for granted gathers in <see cref="Needs"/> as it is
/// bound. For the goals of a whole claim, use <see cref="ClaimBinder"/>.
/// </remarks>
internal sealed class Binder
{
    // Binding is recursive: this guards the stack against long chains of definitions.
    private const int MaxNesting = 1_500;

    private readonly SizeCheck sizeCheck = new();
    private readonly Dictionary<(string Name, bool InModel, BindingMode Mode), (Term Term, Needs Needs)> definitions =
    [];

    // The definitions and points being bound, outermost first. A claim may reuse the name of a model's definition.
    private readonly List<(string Name, bool OfModel)> unfinished = [];
    private readonly Lazy<BoundModel> equations;
    private bool inModel;
    private int nesting;

    /// <param name="statement">The claim.</param>
    /// <param name="ranges">What is known of its parameters and symbols; by default, what the claim says.</param>
    public Binder(Statement statement, Ranges? ranges = null)
    {
        Statement = statement;
        Ranges = ranges ?? Ranges.None.With(ClaimRanges.Of(statement));
        equations = new(() => BoundModel.Of(statement));
        Points = new PointTable(this);
        bool IsOnFace(int i) => statement.On is null || statement.On.Contains(Model.Variables[i]);
        Face = Face.Of(Enumerable.Range(0, Model.Variables.Count).Where(IsOnFace));
    }

    public Statement Statement { get; }

    public ModelSpec Model => Statement.Model;

    /// <summary>The species that the claim works with.</summary>
    public Face Face { get; }

    public OdeSystem FullSystem => equations.Value.System;

    /// <summary>The model on the claim's face.</summary>
    public OdeSystem System => equations.Value.On(Face);

    /// <summary>Whether the model has rates on the claim's face.</summary>
    public bool HasRatesOnFace => equations.Value.HasRatesOn(Face);

    /// <summary>The ranges of the parameters and symbols.</summary>
    public Ranges Ranges { get; }

    public PointTable Points { get; }

    public QuantityTable Quantities { get; } = new();

    /// <summary>What the syntax bound so far takes for granted.</summary>
    public Needs Needs { get; private set; } = new();

    /// <summary>Right-hand sides may use only arithmetic.</summary>
    public bool InEquations { get; init; }

    public BindingMode Mode { get; private set; }

    public Term Bind(Node node)
    {
        try
        {
            nesting++;
            if (nesting > MaxNesting)
            {
                throw new InputException(
                    node.Position,
                    $"With its definitions written out, this is nested more than {MaxNesting} deep."
                );
            }

            var term = Dispatch(node);
            sizeCheck.Check(term, node.Position);
            return term;
        }
        finally
        {
            nesting--;
        }
    }

    public Expr Number(Node node) =>
        Bind(node) switch
        {
            NumberTerm number => number.Value,
            PointTerm point => throw new InputException(
                node.Position,
                $"'{point.Name}' is a point, but a number is needed here. "
                    + $"Name a coordinate, as in {point.Name}.{Model.Variables[0]}."
            ),
            var other => throw new InputException(node.Position, $"A number is needed here, but this is {other.Kind}."),
        };

    /// <summary>A list of formulas means all of them.</summary>
    public Formula Formula(Node node) => AsFormula(Bind(node), node);

    /// <summary>
    /// Runs <paramref name="bind"/> and hands back what it needs instead of adding that to <see cref="Needs"/>.
    /// </summary>
    public (T Result, Needs Needs) Capture<T>(Func<T> bind)
    {
        var outer = Needs;
        Needs = new Needs();
        try
        {
            return (bind(), Needs);
        }
        finally
        {
            Needs = outer;
        }
    }

    /// <summary>
    /// Binds a part of the model, which sees none of the claim's own names, and detects a circle through
    /// <paramref name="name"/>.
    /// </summary>
    public T InModel<T>(string name, SourcePosition position, Func<T> bind) =>
        Within(name, ofModel: true, position, bind);

    public T InMode<T>(BindingMode mode, Func<T> bind)
    {
        var outer = Mode;
        Mode = mode;
        try
        {
            return bind();
        }
        finally
        {
            Mode = outer;
        }
    }

    /// <summary>Definitions are bound afresh from here on, because the points in them are read differently.</summary>
    public void ForgetDefinitions() => definitions.Clear();

    public bool IsDeclared(string name) => DeclaredNames().Contains(name);

    /// <summary>Applies a function to a number, or to each entry of a list or point.</summary>
    public Term Map(Term term, Node source, Func<Expr, Expr> apply) =>
        term switch
        {
            NumberTerm number => apply(number.Value),
            ListTerm list => new ListTerm([.. list.Items.Select(item => Map(item, source, apply))]),
            PointTerm point => Map(Points.AsList(point.Name, source.Position), source, apply),
            _ => throw new InputException(
                source.Position,
                $"A number or a list of numbers is needed here, but this is {term.Kind}."
            ),
        };

    private static Formula AsFormula(Term term, Node source) =>
        term switch
        {
            FormulaTerm formula => formula.Value,
            ListTerm list => Formulas.And(list.Items.Select(item => AsFormula(item, source))),
            _ => throw new InputException(
                source.Position,
                $"A formula that is true or false is needed here, but this is {term.Kind}. "
                    + "Is a comparison such as '> 0' missing?"
            ),
        };

    // One unit of the last printed decimal: 0.01 for 0.65 and 10 for 1.25e3. An integer without a point is exact.
    public static Rational UnitOf(NumberNode literal)
    {
        var text = literal.Text.Replace("_", "", StringComparison.Ordinal);
        var mark = text.AsSpan().IndexOfAny('e', 'E');
        var digits = mark < 0 ? text : text[..mark];
        var point = digits.IndexOf('.', StringComparison.Ordinal);
        if (point < 0 && literal.Value.IsInteger)
        {
            return Rational.Zero;
        }

        var exponent =
            mark < 0
                ? 0
                : int.Parse(text.AsSpan(mark + 1), NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture);
        var decimals = point < 0 ? 0 : digits.Length - point - 1;
        return ((Rational)10).Pow(exponent - decimals);
    }

    private Term Dispatch(Node node) =>
        node switch
        {
            NumberNode literal => new NumberTerm(literal.Value, UnitOf(literal)),
            ImaginaryNode imaginary => Eigenvalues.Imaginary(this, imaginary),
            NameNode name => BindName(name),
            CoordinateNode coordinate => Points.Coordinate(coordinate),
            NegateNode negate => Negate(negate),
            BinaryNode binary => Arithmetic.Bind(this, binary),
            CallNode call => AtomBinder.Bind(this, () => Registry.Bind(this, call)),
            ListNode list => BindList(list),
            ComparisonNode comparison => AtomBinder.Bind(this, () => Comparisons.Bind(this, comparison).Formula),
            AndNode all => Formulas.And([.. all.Operands.Select(Formula)]),
            OrNode any => Formulas.Or([.. any.Operands.Select(Formula)]),
            NotNode not => Formula(not.Operand).Not(),
            _ => throw new ArgumentOutOfRangeException(nameof(node)),
        };

    private Term Negate(NegateNode node)
    {
        var operand = Bind(node.Operand);
        if (operand is NumberTerm number)
        {
            // The unit is kept, so that -0.65 is still a printed number.
            return number with { Value = -number.Value };
        }

        return Map(operand, node, value => -value);
    }

    private ListTerm BindList(ListNode node)
    {
        List<Term> items = [.. node.Items.Select(Bind)];
        var holdsMatrix = items.OfType<ListTerm>().Any(row => row.Items.OfType<ListTerm>().Any());
        if (holdsMatrix)
        {
            throw new InputException(node.Position, "Lists nest at most two deep, as a matrix.");
        }

        return new ListTerm(items);
    }

    private Term BindName(NameNode node)
    {
        var name = node.Name;
        if (!inModel && Statement.Definitions.TryGetValue(name, out var own))
        {
            return BindDefinition(node, own, ofModel: false);
        }

        var isClaimSymbol = !inModel && Statement.Symbols.Contains(name);
        if (Model.Variables.Contains(name) || Model.Parameters.Contains(name) || isClaimSymbol)
        {
            return Expr.Symbol(name);
        }

        if (Model.Definitions.TryGetValue(name, out var shared))
        {
            return BindDefinition(node, shared, ofModel: true);
        }

        if (Model.Points.ContainsKey(name))
        {
            return new PointTerm(name);
        }

        if (name != "t")
        {
            var advice = name == "e" ? " For Euler's number write exp(1)." : Suggestions.For(name, DeclaredNames());
            throw new InputException(node.Position, $"Unknown name '{name}'.{advice}");
        }

        if (InEquations)
        {
            throw new InputException(
                node.Position,
                "The equations must be autonomous: time 't' cannot appear in them."
            );
        }

        return Expr.Symbol(Names.Time);
    }

    private Term BindDefinition(NameNode use, Node body, bool ofModel)
    {
        var key = (use.Name, ofModel, Mode);
        if (!definitions.TryGetValue(key, out var known))
        {
            known = Within(use.Name, ofModel, use.Position, () => Capture(() => Bind(body)));
            definitions[key] = known;
        }

        Needs.Add(known.Needs);
        return known.Term;
    }

    private T Within<T>(string name, bool ofModel, SourcePosition position, Func<T> bind)
    {
        var first = unfinished.IndexOf((name, ofModel));
        if (first >= 0)
        {
            List<string> circle = [.. unfinished.Skip(first).Select(step => step.Name)];
            var path = string.Join(" -> ", circle.Append(name));
            throw new InputException(position, $"The definitions are circular: {path}.") { Circle = circle };
        }

        var outer = inModel;
        inModel = ofModel;
        unfinished.Add((name, ofModel));
        try
        {
            return bind();
        }
        finally
        {
            unfinished.RemoveAt(unfinished.Count - 1);
            inModel = outer;
        }
    }

    private IEnumerable<string> DeclaredNames() =>
        [
            .. Model.Variables,
            .. Model.Parameters,
            .. Model.Definitions.Keys,
            .. Model.Points.Keys,
            .. inModel ? [] : Statement.Symbols.Concat(Statement.Definitions.Keys),
        ];
}
