using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Validated;

/// <summary>
/// A system with its parameters in intervals, in the coordinates in which it is integrated: the logarithm of each
/// chosen species, and the other variables as they are. It holds working space, and so serves one thread.
/// </summary>
/// <remarks>
/// Every enclosure holds for each value of the parameters. A "state" is in the model's own variables, and
/// "coordinates" are those of the integration. The domains of the variables play no part.
/// </remarks>
internal sealed class ValidatedField
{
    /// <summary>The highest order of a Taylor coefficient.</summary>
    public const int MaxOrder = 16;

    // About how many products of intervals make a unit of work.
    private const int ProductsPerUnit = 10;

    private readonly Face logarithms;
    private readonly Dictionary<string, Expr> exponentials;
    private readonly BoxFunction ratesAndGuards;
    private readonly SeriesTape rateSeries;
    private readonly SeriesTape jacobianSeries;

    /// <param name="system">The model.</param>
    /// <param name="parameters">In the order of the system's parameters.</param>
    /// <param name="logarithms">The variables that are held as logarithms. They must start above 0.</param>
    public ValidatedField(OdeSystem system, Interval64[] parameters, Face logarithms)
    {
        System = system;
        Parameters = parameters;
        this.logarithms = logarithms;
        var names = system.Variables;
        exponentials = logarithms.Indices.ToDictionary(i => names[i], i => Expr.Exp(Expr.Symbol(names[i])));
        Rates = [.. Enumerable.Range(0, Dimension).Select(i => InCoordinates(RateOfCoordinate(i)))];

        var guards = system.RateGuards.SelectMany(list => list).Distinct().Select(DefinedWith).Select(InCoordinates);
        ratesAndGuards = Compile([.. Rates, .. guards]);
        var jacobian = Rates.SelectMany(rate => names.Select(rate.Diff));
        rateSeries = new SeriesTape(names, system.Parameters, parameters, Rates, MaxOrder);
        jacobianSeries = new SeriesTape(names, system.Parameters, parameters, [.. Rates, .. jacobian], MaxOrder);
    }

    public OdeSystem System { get; }

    public Interval64[] Parameters { get; }

    public int Dimension => System.Dimension;

    /// <summary>The rates of the coordinates, in which the name of a variable stands for its coordinate.</summary>
    public IReadOnlyList<Expr> Rates { get; }

    /// <summary>The field for these starts: in logarithms, each positive species that has a per-capita rate.</summary>
    public static ValidatedField For(OdeSystem system, Interval64[] parameters, Interval64[] states)
    {
        var species = Enumerable
            .Range(0, system.Dimension)
            .Where(i => states[i].IsPositive && system.PerCapita[i] is not null);
        return new ValidatedField(system, parameters, Face.Of(species));
    }

    public bool IsLogarithmic(int variable) => logarithms.Contains(variable);

    public Interval64[] CoordinatesOf(Interval64[] states) =>
        Boxes.Of(Dimension, i => IsLogarithmic(i) ? Interval64.Ln(states[i]) : states[i]);

    public Interval64[] StatesOf(Interval64[] coordinates) =>
        Boxes.Of(Dimension, i => IsLogarithmic(i) ? Interval64.Exp(coordinates[i]) : coordinates[i]);

    /// <summary>A function of the state as a function of the coordinates.</summary>
    public Expr InCoordinates(Expr function) => function.Substitute(exponentials).Fold<Expr>(CancelExponential);

    /// <summary>Expressions in the coordinates, the parameters and any further inputs.</summary>
    public BoxFunction Compile(IReadOnlyList<Expr> outputs, params string[] furtherInputs) =>
        new(new Tape([.. System.Variables, .. furtherInputs, .. System.Parameters], outputs), Parameters);

    /// <summary>The rates of the coordinates; unknown unless they are defined, as written, on the whole box.</summary>
    public Interval64[] RatesOn(Interval64[] coordinates)
    {
        var values = ratesAndGuards.On(coordinates);
        return values.IsFinite() ? values[..Dimension] : Boxes.Of(Dimension, _ => Interval64.Unknown);
    }

    /// <summary>The coefficients of the solutions up to an order, without their slopes.</summary>
    public Jet StateJet(Interval64[] coordinates, int order) => new(Expand(rateSeries, coordinates, order), []);

    /// <summary>The coefficients of the solutions, and of the variational equation V' = J V with V(0) = I.</summary>
    public Jet FullJet(Interval64[] coordinates, int order)
    {
        var n = Dimension;
        var state = Expand(jacobianSeries, coordinates, order);
        Work.Spend(1 + n * n * n * order * order / (2 * ProductsPerUnit));
        var slope = Array.ConvertAll(state, _ => Array.ConvertAll(state, _ => new Interval64[order + 1]));
        for (var j = 0; j < n; j++)
        {
            slope[j][j][0] = Interval64.One;
            for (var k = 1; k <= order; k++)
            {
                for (var i = 0; i < n; i++)
                {
                    slope[i][j][k] = ProductTerm(slope, i, j, k) / Interval64.Point(k);
                }
            }
        }

        return new Jet(state, slope);
    }

    // An expression that has a value only where the guard holds.
    private static Expr DefinedWith(Guard guard) =>
        guard.Op switch
        {
            Op.Divide => Expr.One / guard.Operand,
            Op.Sqrt => Expr.Sqrt(guard.Operand),
            _ => Expr.Ln(guard.Operand),
        };

    // So that ln x, x^a and sqrt x keep their values where a population is below the range of doubles.
    private static Expr CancelExponential(Expr node, Expr? left, Expr? right) =>
        (node.Op, left) switch
        {
            (Op.Ln, { Op: Op.Exp, Left: { } exponent }) => exponent,
            (Op.Sqrt, { Op: Op.Exp, Left: { } exponent }) => Expr.Exp(exponent / 2),
            _ => node.With(left, right),
        };

    // (ln x)' = x' / x.
    private Expr RateOfCoordinate(int i) =>
        IsLogarithmic(i) ? System.PerCapita[i] ?? System.Rates[i] / Expr.Symbol(System.Variables[i]) : System.Rates[i];

    // x_(k+1) = f_k / (k + 1).
    private Interval64[][] Expand(SeriesTape tape, Interval64[] coordinates, int order)
    {
        Work.Spend(1 + tape.OperationCount * order * order / (2 * ProductsPerUnit));
        for (var i = 0; i < Dimension; i++)
        {
            tape.Variable(i)[0] = coordinates[i];
        }

        for (var k = 0; k < order; k++)
        {
            tape.Compute(k);
            for (var i = 0; i < Dimension; i++)
            {
                tape.Variable(i)[k + 1] = tape.Output(i)[k] / Interval64.Point(k + 1);
            }
        }

        return [.. Enumerable.Range(0, Dimension).Select(i => tape.Variable(i)[..(order + 1)])];
    }

    // The coefficient of order k - 1 of entry (i, j) of J V. The Jacobian follows the rates on its tape, row by row.
    private Interval64 ProductTerm(Interval64[][][] slope, int i, int j, int k)
    {
        var sum = Interval64.Zero;
        for (var m = 0; m < Dimension; m++)
        {
            var entry = jacobianSeries.Output(Dimension * (i + 1) + m);
            sum += Interval64.Convolve(entry.AsSpan(0, k), slope[m][j].AsSpan(0, k));
        }

        return sum;
    }
}
