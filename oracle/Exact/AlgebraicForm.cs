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
        (this.known, this.sought) = (known, sought);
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
        foreach (
            var node in ExprWalk
                .Nodes(equations)
                .Where(node =>
                    node.Left is not null
                    && (forms.ContainsKey(node.Left) || forms.ContainsKey(node.Right ?? node.Left))
                )
        )
        {
            forms[node] = Convert(node);
        }

        if (equations.Any(equation => FormOf(equation) is null))
        {
            return null;
        }

        var elimination = new Elimination(domains);
        IntPolynomial[][] products =
        [
            .. zeros
                .Concat(equations.Select(equation => FormOf(equation)!))
                .Where(form => !form.Scale.IsZero)
                .Select(form => form.Zeros.ToArray()),
        ];
        var solutions = elimination.Solve([.. unknowns], products, nonZero);
        var status =
            solutions.Exists(solution => solution.IsOnContinuum) ? SolutionStatus.Continuum
            : elimination.IsIncomplete ? SolutionStatus.Incomplete
            : SolutionStatus.Complete;
        return new ExactSolutions(
            [
                .. solutions.Select(solution =>
                    sought
                        .Zip(unknowns)
                        .Aggregate(known, (point, pair) =>
                            point.WithNumber(pair.First.Name, solution.Values[pair.Second])
                        )
                ),
            ],
            status
        );
    }

    private Factored? FormOf(Expr node) => forms.TryGetValue(node, out var form) ? form : known.NumberOf(node);

    private Factored? Convert(Expr node)
    {
        if (
            Operations.AsPower(node) is var (radix, exponent)
            && !forms.ContainsKey(exponent)
            && known.RationalOf(exponent) is { } power
            && Atoms.IsSmall(power)
        )
        {
            return FormOf(radix) is { } number
                ? Root(number, (int)power.Denominator, Domain.Positive).Pow((int)power.Numerator)
                : null;
        }

        if (FormOf(node.Left!) is not { } left || FormOf(node.Right ?? Expr.One) is not { } right)
        {
            return null;
        }

        if (node.Op == Op.Divide)
        {
            nonZero.AddRange(right.Scale.IsZero ? [IntPolynomial.Zero] : right.Zeros);
            return right.Scale.IsZero ? left : left / right;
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

    private Factored Absolute(Factored value) => Root(value.Pow(2), 2, Domain.Positive.Closure);

    private Factored Root(Factored radicand, int degree, Domain domain)
    {
        var root = NewUnknown(domain);
        zeros.Add(root.Pow(degree) - radicand);
        return root;
    }

    private Factored NewUnknown(Domain domain)
    {
        unknowns.Add(new Indeterminate());
        domains[unknowns[^1]] = domain;
        return Factored.Of(unknowns[^1]);
    }
}
