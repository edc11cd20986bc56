using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Figures;

/// <summary>A claim at its witness, in floating point: what every picture starts from.</summary>
internal sealed class Scene
{
    private readonly string[] names;

    public Scene(Statement statement, Witness witness, IReadOnlyList<Check> checks)
    {
        Statement = statement;
        Part = ClaimBinder
            .Bind(statement)
            .Parts.First(part => part.Goal.Points.All(point => witness.Points?.ContainsKey(point.Name) == true));
        Dictionary<string, string> stored = new([
            .. witness.Parameters,
            .. witness.State ?? new Dictionary<string, string>(),
            .. witness.Start?.Select(pair => KeyValuePair.Create(Names.Initial(pair.Key), pair.Value)) ?? [],
            .. witness.Points?.SelectMany(point =>
                point.Value.Select(pair => KeyValuePair.Create(Names.Coordinate(point.Key, pair.Key), pair.Value))
            )
                ?? [],
        ]);
        names = [.. Goal.Unknowns.Select(unknown => unknown.Name)];
        Values =
        [
            .. names.Select(name =>
                stored.TryGetValue(name, out var text) ? Rational.Parse(text).ToDouble() : double.NaN
            ),
        ];
        Start = witness.Start is { } start
            ? [.. System.Variables.Select(name => Rational.Parse(start[name]).ToDouble())]
            : null;

        var wrong = checks.Where(check => check.Truth == Truth.False).Select(check => check.Formula).ToHashSet();
        Failing = [.. Part.Written.Where(written => wrong.Contains(NodePrinter.Print(written.Source)))];
    }

    public Statement Statement { get; }

    public ClaimPart Part { get; }

    public Goal Goal => Part.Goal;

    public OdeSystem System => Goal.System;

    /// <summary>One for each unknown of the goal.</summary>
    public double[] Values { get; }

    public double[] Parameters => Values[..System.Parameters.Count];

    public double[]? Start { get; }

    /// <summary>The written formulas that are false at the witness.</summary>
    public IReadOnlyList<WrittenFormula> Failing { get; }

    public IEnumerable<NamedPoint> Points =>
        Part
            .Points.Concat(Goal.Points.Select(point => new NamedPoint(point.Name, point.Coordinates)))
            .DistinctBy(point => point.Name);

    /// <summary>Not a number where an expression needs something that the witness does not give.</summary>
    public double[] Evaluate(IReadOnlyList<Expr> expressions) => Function([], expressions)([]);

    /// <summary>The expressions as a function of some symbols, the others being at the witness.</summary>
    public Func<double[], double[]> Function(IReadOnlyList<string> arguments, IReadOnlyList<Expr> expressions)
    {
        var others = ExprWalk.Symbols(expressions).Except(arguments).ToList();
        var tape = new Tape([.. arguments, .. others], expressions);
        double[] rest =
        [
            .. others.Select(name => Array.IndexOf(names, name) is >= 0 and var i ? Values[i] : double.NaN),
        ];
        return values =>
            Array.ConvertAll(
                tape.Evaluate<Real64>([.. values.Concat(rest).Select(value => new Real64(value))]),
                value => value.Value
            );
    }
}
