using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>The model's points as one claim sees them: their coordinates, and what it means that they exist.</summary>
internal sealed class PointTable(Binder binder)
{
    private readonly Dictionary<string, BoundPoint> resolved = [];

    /// <summary>Points that exist in every case of this part of the claim.</summary>
    public IReadOnlyCollection<string> Present { get; set; } = [];

    /// <summary>
    /// Points that the conclusion asserts, so that its other uses of them are false where they do not exist.
    /// </summary>
    public IReadOnlyCollection<string> Optional { get; set; } = [];

    /// <summary>Optional points that this part of the claim takes not to exist.</summary>
    public IReadOnlyCollection<string> Absent { get; set; } = [];

    /// <summary>The value of each coordinate symbol that has a formula, for the points resolved so far.</summary>
    public Dictionary<string, Expr> Values { get; } = [];

    public BoundPoint Resolve(string name)
    {
        if (!resolved.TryGetValue(name, out var point))
        {
            point = binder.InModel(name, binder.Model.Points[name].Position, () => BindPoint(name));
            resolved[name] = point;
        }

        binder.Needs.Points.AddRange(point.Needs.Points);
        return point;
    }

    /// <summary>Resolves a point and notes that it is taken to exist.</summary>
    public BoundPoint Use(string name, SourcePosition position)
    {
        if (binder.InEquations)
        {
            throw new InputException(position, $"The equations cannot use the point '{name}', which they define.");
        }

        var point = Resolve(name);
        if (point.Formulas is null && point.LeavesFace)
        {
            throw new InputException(
                position,
                $"The point '{name}' has a species that 'on' leaves out, so it cannot exist in this claim."
            );
        }

        binder.Needs.Points.Add(name);
        return point;
    }

    public ListTerm AsList(string name, SourcePosition position) =>
        new([.. Use(name, position).Symbols.Select(symbol => new NumberTerm(symbol))]);

    public Expr Coordinate(CoordinateNode node)
    {
        var model = binder.Model;
        if (!model.Points.ContainsKey(node.Point))
        {
            throw new InputException(
                node.Position,
                $"Unknown point '{node.Point}'.{Suggestions.For(node.Point, model.Points.Keys)}"
            );
        }

        var index = model.Variables.ToList().IndexOf(node.Variable);
        if (index < 0)
        {
            var advice = Suggestions.For(node.Variable, model.Variables);
            throw new InputException(node.Position, $"'{node.Variable}' is not a variable of the model.{advice}");
        }

        return Use(node.Point, node.Position).Symbols[index];
    }

    /// <summary>The conditions under which a point given by formula is real and the model is defined there.</summary>
    public Formula IsDefined(BoundPoint point)
    {
        var inModel = Guard.In(binder.System.Rates).Select(guard => guard.Substitute(binder.System.At(point.InFace)));
        return Formulas.And(point.Needs.Guards.Concat(inModel).Select(guard => guard.Condition));
    }

    public Formula IsEquilibrium(BoundPoint point)
    {
        var outside = point.Symbols.Where((_, i) => !binder.Face.Contains(i));
        var rates = ExprWalk.Substitute(binder.System.Rates, binder.System.At(point.InFace));
        return Formulas.And(outside.Concat(rates).Select(Formulas.IsZero));
    }

    public Formula Exists(BoundPoint point)
    {
        if (point.Formulas is null)
        {
            return point.LeavesFace ? Formulas.False : new HasEquilibrium(point.Support);
        }

        var inDomain = point.Support.Indices.Select(i => Formulas.InDomain(point.InFace[i], binder.System.Domains[i]));
        return Formulas.And([IsDefined(point), .. inDomain, IsEquilibrium(point)]);
    }

    /// <summary>
    /// Binds something that may be an atomic formula. If so, and it uses optional points, it is false without them.
    /// </summary>
    public Term WhereTheyExist(Func<Term> bind)
    {
        if (!binder.InConclusion || Optional.Count == 0)
        {
            return bind();
        }

        var (term, needs) = binder.Capture(bind);
        var used = needs.Points.Where(Optional.Contains).ToList();
        if (term is not FormulaTerm atom || used.Count == 0)
        {
            binder.Needs.Add(needs);
            return term;
        }

        if (used.Any(Absent.Contains))
        {
            binder.Needs.Asked.AddRange(used.Where(Absent.Contains));
            return Formulas.False;
        }

        var uncertain = used.Where(name => !Present.Contains(name));
        var exist = Formulas.And(uncertain.Select(Resolve).Select(Exists));

        // The atom need be defined only where its points exist.
        needs.Conditions.AddRange(needs.Guards.Select(guard => Formulas.Or(exist.Not(), guard.Condition)));
        needs.Guards = [];
        binder.Needs.Add(needs);
        return Formulas.And(exist, atom.Value);
    }

    private BoundPoint BindPoint(string name)
    {
        var spec = binder.Model.Points[name];
        var variables = binder.Model.Variables;
        var (formulas, needs) = binder.Capture(() => spec.Coordinates?.Select(BindCoordinate).ToArray());
        var symbols = new Expr[variables.Count];
        for (var i = 0; i < symbols.Length; i++)
        {
            if (IsWrittenZero(spec, i))
            {
                symbols[i] = Expr.Zero;
                continue;
            }

            symbols[i] = Expr.Symbol(Names.Coordinate(name, variables[i]));
            if (formulas is not null)
            {
                Values[symbols[i].Name] = formulas[i];
            }
        }

        return new BoundPoint
        {
            Name = name,
            Symbols = symbols,
            Formulas = formulas,
            Needs = needs,
            InFace = [.. binder.Face.Indices.Select(i => symbols[i])],
        };
    }

    private bool IsWrittenZero(PointSpec spec, int index)
    {
        if (spec.Alive is { } alive)
        {
            return !alive.Contains(binder.Model.Variables[index]);
        }

        return spec.Coordinates![index] is NumberNode { Value.IsZero: true };
    }

    private Expr BindCoordinate(Node node)
    {
        var variables = binder.Model.Variables;
        bool IsForbidden(string name) =>
            variables.Contains(name) || Names.IsTimeOrQuantity(name) || Names.IsInitial(name);

        var value = binder.Number(node).Substitute(Values);
        var forbidden = value.Symbols().Find(IsForbidden);
        if (forbidden is null)
        {
            return value;
        }

        var detail = variables.Contains(forbidden) ? $", not on the variable '{forbidden}'" : "";
        throw new InputException(
            node.Position,
            $"A coordinate of a point may depend on parameters and other points only{detail}."
        );
    }
}
