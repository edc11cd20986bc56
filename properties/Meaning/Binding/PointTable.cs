using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>The model's points as one claim sees them: their coordinates, and what it means that they exist.</summary>
internal sealed class PointTable(Binder binder)
{
    private readonly Dictionary<string, BoundPoint> resolved = [];

    /// <summary>Points that exist in every case of this part of the claim.</summary>
    public IReadOnlyCollection<string> Present { get; set; } = [];

    /// <summary>Points that the claim uses, yet speaks of in the cases without them too.</summary>
    public IReadOnlyCollection<string> Optional { get; set; } = [];

    /// <summary>Optional points that the item being bound counts, without saying that they exist.</summary>
    public IReadOnlyCollection<string> OnlyCounted { get; set; } = [];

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
        binder.Needs.Provisos.AddRange(point.Needs.Provisos);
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

    public PointView View(BoundPoint point) => new(binder, point);

    public Formula Exists(BoundPoint point)
    {
        if (point.Formulas is not null)
        {
            return View(point).Exists();
        }

        return point.LeavesFace ? Formulas.False : new HasEquilibrium(point.Support);
    }

    /// <summary>
    /// Where a coordinate that is not written 0 lies if the point exists. The index is within the face.
    /// </summary>
    public Domain DomainOf(BoundPoint point, int index)
    {
        var domain = binder.System.Domains[index];
        return point.Formulas is null ? domain.Intersect(Domain.Positive) : domain;
    }

    /// <summary>The range of every symbol, in the cases in which the named points exist.</summary>
    public Ranges RangesWith(IEnumerable<string> existing)
    {
        var ranges = new List<(string, Domain)>();
        foreach (var (i, variable) in binder.Model.Variables.Index())
        {
            var domain = binder.Face.Contains(i) ? binder.Statement.DomainOf(variable) : DomainArithmetic.Point(0);
            ranges.Add((variable, domain));
            ranges.Add((Names.Initial(variable), domain));
        }

        foreach (var point in existing.Select(name => resolved[name]))
        {
            ranges.AddRange(point.Support.Indices.Select(i => (point.InFace[i].Name, DomainOf(point, i))));
        }

        return binder.Ranges.With(ranges);
    }

    /// <summary>
    /// The truth of an atom without these points of it. It is false, but in `count(P) &lt;= 1 and stable(P)` it might
    /// be meant of each P that there is, so an item that only counts P leaves it open.
    /// </summary>
    public Formula Without(IEnumerable<string> missing) =>
        missing.FirstOrDefault(OnlyCounted.Contains) is { } name
            ? new Undecidable(
                $"One formula both counts and uses `{name}`, which has two readings where there is none. "
                    + "Make them separate items of the list."
            )
            : Formulas.False;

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
