using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Numerics;

namespace FoodWebVerify.Oracle.Equilibria;

/// <summary>
/// The sizes of the unknowns at which the terms of the equations are in balance. They change with the units of a model
/// as its solutions do, so a search around them does not depend on the units. Immutable.
/// </summary>
/// <remarks>
/// The logarithm of a product is linear in those of the unknowns. Each sum asks that its two sides be alike, and each
/// exp, ln, sin, cos or tanh that its argument be near 1. Least squares reconciles these wishes.
/// </remarks>
internal sealed class TypicalSizes
{
    // An unknown of which the equations say nothing is drawn to the size 1 with this weight.
    private const double PullToOne = 1e-7;

    // Keeps the powers of a size within the range of doubles.
    private const double LargestLogarithm = 100;

    private readonly IReadOnlyList<string> unknowns;
    private readonly List<Expr> nodes;
    private readonly Dictionary<Expr, int> indexOf;
    private readonly HashSet<Expr> varying = [];
    private readonly HashSet<Expr> radixes;
    private readonly Tape values;

    public TypicalSizes(IReadOnlyList<Expr> equations, IReadOnlyList<string> unknowns, IReadOnlyList<string> parameters)
    {
        this.unknowns = unknowns;
        nodes = ExprWalk.Nodes(equations);
        indexOf = nodes.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        radixes = [.. nodes.Select(node => node.AsPower()?.Radix).OfType<Expr>()];
        values = new Tape([.. parameters, .. unknowns], nodes);
        foreach (var node in nodes)
        {
            var hasVaryingOperand = varying.Contains(node.Left ?? node) || varying.Contains(node.Right ?? node);
            if (hasVaryingOperand || (node.Op == Op.Symbol && unknowns.Contains(node.Name)))
            {
                varying.Add(node);
            }
        }
    }

    public double[] At(ReadOnlySpan<double> parameters)
    {
        var inputs = new Real64[values.InputCount];
        for (var i = 0; i < inputs.Length; i++)
        {
            inputs[i] = new Real64(i < parameters.Length ? parameters[i] : 1);
        }

        var constants = values.Evaluate<Real64>(inputs);
        var forms = new double[nodes.Count][];
        var wishes = new List<double[]>();
        for (var i = 0; i < forms.Length; i++)
        {
            forms[i] = varying.Contains(nodes[i])
                ? FormOf(nodes[i], forms, constants, wishes)
                : Constant(Math.Log(Math.Abs(constants[i].Value)));
        }

        return Array.ConvertAll(LeastSquares(wishes), size =>
            Math.Exp(Math.Clamp(size, -LargestLogarithm, LargestLogarithm))
        );
    }

    private static double[] Combine(double first, double[] left, double second, double[] right)
    {
        var sum = new double[left.Length];
        for (var i = 0; i < sum.Length; i++)
        {
            sum[i] = first * left[i] + second * right[i];
        }

        return sum;
    }

    private static double[] Times(double factor, double[] form) => Array.ConvertAll(form, entry => factor * entry);

    // A term with the coefficient 0 has no size.
    private static bool HasSize(double[] form) => double.IsFinite(form[^1]);

    private double[] Constant(double logarithm)
    {
        var form = new double[unknowns.Count + 1];
        form[^1] = logarithm;
        return form;
    }

    // The logarithm of a node's size: a coefficient for that of each unknown, and then a constant. A wish is a form
    // that should be 0.
    private double[] FormOf(Expr node, double[][] forms, Real64[] constants, List<double[]> wishes)
    {
        if (node.Op == Op.Symbol)
        {
            return [.. unknowns.Select(name => name == node.Name ? 1.0 : 0), 0];
        }

        if (node.AsPower() is var (radix, exponent) && !varying.Contains(exponent))
        {
            var power = exponent.IsOne ? 1 : constants[indexOf[exponent]].Value;
            return Times(power, forms[indexOf[radix]]);
        }

        var left = forms[indexOf[node.Left!]];
        var right = forms[indexOf[node.Right ?? node.Left!]];
        switch (node.Op)
        {
            case Op.Multiply or Op.Divide:
                return Combine(1, left, node.Op == Op.Multiply ? 1 : -1, right);
            case Op.Power or Op.Sqrt:
                return Times(node.Op == Op.Power ? node.Exponent : 0.5, left);
            case Op.Negate or Op.Abs:
                return left;
            case Op.Add or Op.Subtract or Op.Min or Op.Max when !HasSize(left) || !HasSize(right):
                return HasSize(left) ? left : right;
            case Op.Add or Op.Subtract or Op.Min or Op.Max:
                wishes.Add(Combine(1, left, -1, right));
                return Combine(0.5, left, 0.5, right);
            case Op.Ln when radixes.Contains(node.Left!):
                return Constant(0);
            default:
                wishes.Add(left);
                return Constant(0);
        }
    }

    private double[] LeastSquares(List<double[]> wishes)
    {
        var n = unknowns.Count;
        var normal = new LinearSystem<Real64>(new Real64[n * (n + 1)], n, n);
        wishes.RemoveAll(wish => !HasSize(wish));
        for (var i = 0; i < n; i++)
        {
            for (var j = 0; j <= n; j++)
            {
                var sum = i == j ? PullToOne : 0;
                foreach (var wish in wishes)
                {
                    sum += wish[i] * wish[j];
                }

                normal.Row(i)[j] = new Real64(j < n ? sum : -sum);
            }
        }

        var solution = new Real64[n];
        return normal.TrySolve(solution) ? Array.ConvertAll(solution, value => value.Value) : new double[n];
    }
}
