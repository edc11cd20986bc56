using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>One use of a function or predicate, with typed access to its arguments.</summary>
internal sealed record Call(Binder Binder, CallNode Node)
{
    public int Count => Node.Arguments.Count;

    public Expr Number(int index) => Binder.Number(Node.Arguments[index]);

    /// <summary>Applies a function to an argument that is a number, a list or a matrix.</summary>
    public Term Map(int index, Func<Expr, Expr> apply) =>
        Binder.Map(Binder.Bind(Node.Arguments[index]), Node.Arguments[index], apply);

    /// <summary>A point that is taken to exist.</summary>
    public BoundPoint Point(int index) => Binder.Points.Use(PointName(index), Node.Arguments[index].Position);

    /// <summary>A point that need not exist.</summary>
    public BoundPoint MentionedPoint(int index) => Binder.Points.Resolve(PointName(index));

    /// <summary>A variable, parameter or symbol.</summary>
    public string Symbol(int index) =>
        Node.Arguments[index] is NameNode name
        && Binder.Bind(name) is NumberTerm { Value: { Op: Op.Symbol } symbol }
        && symbol.Name == name.Name
            ? name.Name
            : throw Fault(index, "a variable, parameter or symbol");

    public string Parameter(int index) =>
        Symbol(index) is var name && Binder.Model.Parameters.Contains(name)
            ? name
            : throw Fault(index, "a parameter of the model");

    public ExprMatrix Matrix(int index)
    {
        var rows = (Binder.Bind(Node.Arguments[index]) as ListTerm)?.Items ?? [];
        var entries = rows.Select(row => (row as ListTerm)?.Items.OfType<NumberTerm>().ToList() ?? []).ToList();
        return rows.Count is > 0 and <= 10 && entries.TrueForAll(row => row.Count == rows.Count)
            ? new ExprMatrix(rows.Count, (row, column) => entries[row][column].Value)
            : throw Fault(index, "a square matrix of at most 10 rows");
    }

    public InputException Fault(int index, string needed) =>
        new(Node.Arguments[index].Position, $"Argument {index + 1} of {Node.Function}() must be {needed}.");

    private string PointName(int index)
    {
        var points = Binder.Model.Points.Keys;
        if (Node.Arguments[index] is NameNode name && !Binder.IsDeclared(name.Name))
        {
            throw new InputException(
                name.Position,
                $"Unknown point '{name.Name}'.{Suggestions.For(name.Name, points)}"
            );
        }

        return Binder.Bind(Node.Arguments[index]) is PointTerm point
            ? point.Name
            : throw Fault(index, "the name of a point, declared under the model's 'points'");
    }
}
