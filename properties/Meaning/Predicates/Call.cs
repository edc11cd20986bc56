using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>One use of a function or predicate, with typed access to its arguments.</summary>
internal sealed record Call(Binder Binder, CallNode Node)
{
    // The Jacobian of the largest model; it bounds the work of a symbolic determinant.
    private const int MaxMatrixRows = InputLimits.Variables;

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
    public string Symbol(int index)
    {
        if (Node.Arguments[index] is NameNode name && StandsForItself(name))
        {
            return name.Name;
        }

        throw Fault(index, "a variable, parameter or symbol");
    }

    public string Parameter(int index)
    {
        var name = Symbol(index);
        return Binder.Model.Parameters.Contains(name) ? name : throw Fault(index, "a parameter of the model");
    }

    public ExprMatrix Matrix(int index)
    {
        var rows = (Binder.Bind(Node.Arguments[index]) as ListTerm)?.Items ?? [];
        var entries = rows.Select(NumbersIn).ToList();
        var isSquare = entries.TrueForAll(row => row.Count == rows.Count);
        if (!isSquare || rows.Count is 0 or > MaxMatrixRows)
        {
            throw Fault(index, $"a square matrix of at most {MaxMatrixRows} rows");
        }

        // Files in which a row also holds something else have to open, but such a matrix has no meaning.
        var onlyNumbers = rows.OfType<ListTerm>().All(row => row.Items.Count == rows.Count);
        Binder.Needs.Require(new Literal(onlyNumbers), "A row of the matrix holds something that is not a number.");
        return new ExprMatrix(rows.Count, (row, column) => entries[row][column].Value);
    }

    public InputException Fault(int index, string needed) =>
        new(Node.Arguments[index].Position, $"Argument {index + 1} of {Node.Function}() must be {needed}.");

    private static List<NumberTerm> NumbersIn(Term row) =>
        row is ListTerm list ? [.. list.Items.OfType<NumberTerm>()] : [];

    // False for a definition, even one whose body is a single symbol.
    private bool StandsForItself(NameNode name) =>
        Binder.Bind(name) is NumberTerm { Value.Op: Op.Symbol } term && term.Value.Name == name.Name;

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
