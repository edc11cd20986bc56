using FoodWebVerify.Oracle.Algebraic;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Exact;

/// <summary>
/// Solves equations that are algebraic in their unknowns. Denominators become side conditions, and each root or
/// absolute value becomes one more unknown that the others determine, so solutions correspond one to one. Spends work.
/// </summary>
internal sealed class AlgebraicForm
{
    private readonly ExactPoint known;
    private readonly IReadOnlyList<SoughtValue> sought;
    private readonly List<Indeterminate> unknowns = [];
    private readonly Dictionary<Indeterminate, Domain> domains = [];
    private readonly List<Factored> zeros = [];
    private readonly List<IntPolynomial> nonZero = [];

    // The nodes that contain an unknown; null for one that is not algebraic.
    private readonly Dictionary<Expr, Factored?> forms = [];

    private AlgebraicForm(ExactPoint known, IReadOnlyList<SoughtValue> sought)
    {
        this.known = known;
        this.sought = sought;
        foreach (var (name, domain) in sought)
        {
            forms[Expr.Symbol(name)] = NewUnknown(domain);
        }
    }

    /// <summary>Null if the equations are not algebraic. Their parts without unknowns must be defined.</summary>
    public static ExactSolutions? Solve(
        ExactPoint known,
        IReadOnlyList<Expr> equations,
        IReadOnlyList<SoughtValue> sought
    ) => new AlgebraicForm(known, sought).Solve(equations);

    private ExactSolutions? Solve(IReadOnlyList<Expr> equations)
    {
        foreach (var node in ExprWalk.Nodes(equations))
        {
            if (Operations.HasOperand(node, forms.ContainsKey))
            {
                forms[node] = Convert(node);
            }
        }

        if (equations.Any(equation => FormOf(equation) is null))
        {
            return null;
        }

        // Each equation is a product, of which some factor must vanish. One that is identically zero says nothing.
        var elimination = new Elimination(domains);
        var vanishing = zeros.Concat(equations.Select(equation => FormOf(equation)!));
        IntPolynomial[][] products =
        [
            .. vanishing.Where(form => !form.Scale.IsZero).Select(form => form.Zeros.ToArray()),
        ];
        var solutions = elimination.Solve([.. unknowns], products, nonZero);

        List<ExactPoint> points = [];
        foreach (var solution in solutions)
        {
            var point = known;
            foreach (var (value, unknown) in sought.Zip(unknowns))
            {
                point = point.WithNumber(value.Name, solution.Values[unknown]);
            }

            points.Add(point);
        }

        if (solutions.Exists(solution => solution.IsOnContinuum))
        {
            return new ExactSolutions(points, SolutionStatus.Continuum);
        }

        return new ExactSolutions(
            points,
            elimination.IsIncomplete ? SolutionStatus.Incomplete : SolutionStatus.Complete
        );
    }

    private Factored? FormOf(Expr node) => forms.TryGetValue(node, out var form) ? form : known.NumberOf(node);

    private Factored? Convert(Expr node)
    {
        if (AsSmallPower(node) is var (radix, power))
        {
            return FormOf(radix) is { } number
                ? Root(number, (int)power.Denominator, Domain.Positive).Pow((int)power.Numerator)
                : null;
        }

        if (FormOf(node.Left!) is not { } left)
        {
            return null;
        }

        if (FormOf(node.Right ?? Expr.One) is not { } right)
        {
            return null;
        }

        if (node.Op == Op.Divide)
        {
            return Quotient(left, right);
        }

        return Factored.Arithmetic(node, left, right)
            ?? node.Op switch
            {
                Op.Sqrt => Root(left, 2, Domain.Positive.Closure),
                Op.Abs => Absolute(left),
                Op.Min => (left + right - Absolute(left - right)) * new Rational(1, 2),
                Op.Max => (left + right + Absolute(left - right)) * new Rational(1, 2),
                _ => null,
            };
    }

    // A power whose exponent is a small fraction, and free of the unknowns.
    private (Expr Radix, Rational Power)? AsSmallPower(Expr node)
    {
        if (node.AsPower() is not var (radix, exponent) || forms.ContainsKey(exponent))
        {
            return null;
        }

        return known.RationalOf(exponent) is { } power && Atoms.IsSmall(power) ? (radix, power) : null;
    }

    private Factored Quotient(Factored dividend, Factored divisor)
    {
        if (divisor.Scale.IsZero)
        {
            // No solution meets this side condition, so the value returned does not matter.
            nonZero.Add(IntPolynomial.Zero);
            return dividend;
        }

        nonZero.AddRange(divisor.Zeros);
        return dividend / divisor;
    }

    private Factored Absolute(Factored value) => Root(value.Pow(2), 2, Domain.Positive.Closure);

    private Factored Root(Factored radicand, int degree, Domain domain)
    {
        var root = NewUnknown(domain);
        zeros.Add(root.Pow(degree) - radicand);
        return root;
    }

    private Factored NewUnknown(Domain domain)
    {
        var unknown = new Indeterminate();
        unknowns.Add(unknown);
        domains[unknown] = domain;
        return Factored.Of(unknown);
    }
}
