using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Oracle.Polynomials;

/// <summary>
/// Translates between expressions and polynomials. Its variables are the symbols and the subterms that are not rational
/// (sqrt, ln, …), numbered as they are met. Such subterms are independent atoms; two with equal arguments are one. Not
/// thread-safe.
/// </summary>
/// <remarks>
/// No relation between atoms is known, not even sqrt(x)^2 = x. So an expression that converts to zero is zero wherever
/// it is defined, but one that does not may still be.
/// </remarks>
internal sealed class PolynomialRing
{
    private readonly List<Expr> atoms = [];
    private readonly Dictionary<Expr, RationalFunction> converted = [];
    private readonly Dictionary<Expr, RationalFunction> reciprocals = [];

    /// <summary>The named symbols become variables 0, 1, ….</summary>
    public PolynomialRing(params IEnumerable<string> symbols) => atoms.AddRange(symbols.Select(Expr.Symbol));

    /// <summary>The expressions become variables 0, 1, …; conversion does not look inside them.</summary>
    public static PolynomialRing Over(IEnumerable<Expr> atoms)
    {
        var ring = new PolynomialRing();
        ring.atoms.AddRange(atoms);

        // A later call is matched to one of these by its converted arguments. Converting them may add atoms.
        var calls = ring.atoms.FindAll(IsCall);
        foreach (var call in calls)
        {
            ring.Convert(call.Left!);
            if (call.Right is not null)
            {
                ring.Convert(call.Right);
            }
        }

        return ring;
    }

    /// <summary>What each variable stands for.</summary>
    public IReadOnlyList<Expr> Atoms => atoms;

    /// <summary>The variable that stands for a symbol or other atom; a new one if need be.</summary>
    public int VariableOf(Expr atom)
    {
        var index = atoms.IndexOf(atom);
        if (index < 0)
        {
            index = atoms.Count;
            atoms.Add(atom);
        }

        return index;
    }

    /// <summary>
    /// A function equal to the expression wherever that is defined. A quotient by an identical zero, defined nowhere,
    /// stays an atom.
    /// </summary>
    public RationalFunction Convert(Expr expr)
    {
        var pending = new Stack<Expr>([expr]);
        while (pending.TryPeek(out var node))
        {
            if (converted.ContainsKey(node))
            {
                pending.Pop();
            }
            else if (atoms.Contains(node))
            {
                converted[node] = Polynomial.Variable(VariableOf(node));
            }
            else if (node.Left is { } left && !converted.ContainsKey(left))
            {
                pending.Push(left);
            }
            else if (node.Right is { } right && !converted.ContainsKey(right))
            {
                pending.Push(right);
            }
            else
            {
                converted[node] = ConvertNode(node);
            }
        }

        return converted[expr];
    }

    /// <summary>Expressions are kept for the life of the process: use this for results, not in a loop.</summary>
    public Expr ToExpr(Polynomial p)
    {
        var sum = Expr.Zero;
        var positiveFirst = p.Terms.OrderBy(term => term.Coefficient.Sign < 0);
        foreach (var (monomial, coefficient) in positiveFirst)
        {
            Expr size = coefficient.Abs();
            foreach (var v in Monomial.VariablesOf(monomial.Support))
            {
                size *= atoms[v].Pow(monomial[v]);
            }

            sum = coefficient.Sign < 0 ? sum - size : sum + size;
        }

        return sum;
    }

    public Expr ToExpr(RationalFunction f) =>
        ToExpr(f.Numerator) / Expr.Product(f.Factors.Select(factor => ToExpr(factor.Base).Pow(factor.Power)));

    // The named functions follow Power in the enumeration.
    private static bool IsCall(Expr node) => node.Op > Op.Power;

    private RationalFunction ConvertNode(Expr node) =>
        node.Op switch
        {
            Op.Constant => (Polynomial)node.Value,
            Op.Symbol => Polynomial.Variable(VariableOf(node)),
            Op.Add => converted[node.Left!] + converted[node.Right!],
            Op.Subtract => converted[node.Left!] - converted[node.Right!],
            Op.Multiply => converted[node.Left!] * converted[node.Right!],
            Op.Negate => -converted[node.Left!],
            Op.Power => converted[node.Left!].Pow(node.Exponent),
            Op.Divide when !converted[node.Right!].IsZero => converted[node.Left!] * Reciprocal(node.Right!),
            _ => Polynomial.Variable(VariableOf(atoms.Find(atom => IsSameCall(atom, node)) ?? node)),
        };

    // Follows the products that the expression shows, which is cheaper than factoring them.
    private RationalFunction Reciprocal(Expr node)
    {
        if (reciprocals.TryGetValue(node, out var known))
        {
            return known;
        }

        var reciprocal = node.Op switch
        {
            Op.Multiply when !atoms.Contains(node) => Reciprocal(node.Left!) * Reciprocal(node.Right!),
            Op.Power when !atoms.Contains(node) => Reciprocal(node.Left!).Pow(node.Exponent),
            _ => converted[node].Reciprocal(),
        };
        reciprocals[node] = reciprocal;
        return reciprocal;
    }

    private bool IsSameCall(Expr atom, Expr node) =>
        IsCall(atom) && atom.Op == node.Op && IsSame(atom.Left, node.Left) && IsSame(atom.Right, node.Right);

    private bool IsSame(Expr? known, Expr? other)
    {
        if (known == other)
        {
            return true;
        }

        return converted.TryGetValue(known!, out var value) && (value - converted[other!]).IsZero;
    }
}
