using System.Text;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>Writes polynomials and quotients as a person would: factored, and with the paper's names.</summary>
internal sealed class FormulaWriter(PolynomialRing ring, Goal goal)
{
    // A shorter polynomial is plainer than its name.
    private const int FewestNamedTerms = 3;
    private const int FewestNamedNodes = 7;

    // A longer polynomial could not be read back as a formula. Asking for it ends the attempt to tell.
    private const int MostTerms = 1_000;

    // A factored form is preferred even if it is this much longer.
    private const double Preference = 1.2;
    private const long FactoringEffort = 20_000;
    private const long NamingEffort = 2_000;

    private readonly Dictionary<Polynomial, string> names = [];
    private readonly Dictionary<Expr, string> expressions = [];
    private readonly Dictionary<string, int> ranks = goal
        .Unknowns.Index()
        .ToDictionary(pair => pair.Item.Name, pair => pair.Index);

    public static string Plain(Expr expr) => Narration.Print(expr);

    /// <summary>The texts as one chain of equations, without repetition.</summary>
    public static string Chain(params IEnumerable<string?> texts) =>
        string.Join(" = ", texts.OfType<string>().DistinctBy(Letters));

    /// <summary>Adds brackets if one of the marks stands outside those that the text has.</summary>
    public static string Bracketed(string text, string marks = " -")
    {
        var depth = 0;
        foreach (var letter in text)
        {
            depth += letter == '(' ? 1 : 0;
            depth -= letter == ')' ? 1 : 0;
            if (depth == 0 && marks.Contains(letter, StringComparison.Ordinal))
            {
                return $"({text})";
            }
        }

        return text;
    }

    public static string List(IEnumerable<string> items) => $"[{string.Join(", ", items)}]";

    public static string Minus(string left, string right) =>
        right == "0" ? left
        : left == "0" ? $"-{Bracketed(right)}"
        : $"{left} - {Bracketed(right)}";

    /// <summary>The multiple of a sum, which keeps its brackets.</summary>
    public static string Times(string multiple, string sum) =>
        multiple switch
        {
            "1" => $"({sum})",
            "-1" => $"-({sum})",
            _ => $"{Bracketed(multiple, " ")}*({sum})",
        };

    public static string Power(string text, int power) =>
        power == 1 ? Bracketed(text) : $"{Bracketed(text, " */^-")}^{DecimalDigits.Whole(power)}";

    /// <summary>From here on, a polynomial that equals the value is written as the name.</summary>
    public void Name(string name, Expr value)
    {
        var isInRing = value.Symbols().TrueForAll(ranks.ContainsKey);
        if (isInRing && ExprWalk.Nodes([value]).Count >= FewestNamedNodes)
        {
            expressions.TryAdd(value, name);
        }

        var converted = isInRing ? Work.Try(NamingEffort, () => ring.Convert(value)) : null;
        if (converted is { Factors.Count: 0, Numerator.Count: >= FewestNamedTerms })
        {
            names.TryAdd(converted.Numerator, name);
        }
    }

    public string? NameOf(Expr expr) => expressions.GetValueOrDefault(expr);

    /// <summary>The expression as it stands, with each of its proper parts that has a name written as that.</summary>
    public string WithNames(Expr expr) =>
        Plain(
            expr.Fold<Expr>(
                (node, left, right) =>
                    node != expr && NameOf(node) is { } name ? Expr.Symbol(name) : node.With(left, right)
            )
        );

    /// <summary>Factored, if that is shorter.</summary>
    public string Shortest(Polynomial p) => new[] { Of(p), Factored(p) }.MinBy(text => text.Length)!;

    public string Of(Polynomial p) =>
        names.GetValueOrDefault(p) ?? (names.TryGetValue(-p, out var name) ? $"-{name}" : Terms(p));

    /// <summary>The shorter of the expression as it stands and its factored form.</summary>
    public string Shortest(Expr expr)
    {
        var plain = WithNames(expr);
        var factored = Work.Try(FactoringEffort, () => Factored(ring.Convert(expr)));
        return factored is not null && factored.Length <= Preference * plain.Length ? factored : plain;
    }

    /// <summary>A factor for which <paramref name="signsOf"/> gives a sign is turned so that it is positive.</summary>
    public string Factored(RationalFunction f, Func<Polynomial, Relation>? signsOf = null)
    {
        var (unit, above) = Work.Try(FactoringEffort, () => Factorization.Of(f.Numerator))
            ?? new Factorization(1, [new Factor(f.Numerator, 1)]);
        List<Factor> factors = [.. above, .. f.Factors.Select(factor => factor with { Power = -factor.Power })];
        void Turn(int i)
        {
            unit = factors[i].Power % 2 == 0 ? unit : -unit;
            factors[i] = factors[i] with { Base = -factors[i].Base };
        }

        var free = -1;
        for (var i = 0; i < factors.Count; i++)
        {
            var p = factors[i].Base;
            var signs = signsOf?.Invoke(p) ?? Signs.Any;
            var isSigned = signs.Admits(1) != signs.Admits(-1);
            if (p.Count > 1 && !names.ContainsKey(p) && (names.ContainsKey(-p) || (isSigned && signs.Admits(-1))))
            {
                Turn(i);
            }
            else if (!isSigned && factors[i].Power == 1 && !names.ContainsKey(p) && HasMinus(p))
            {
                free = i;
            }
        }

        if (unit.Sign < 0 && free >= 0)
        {
            Turn(free);
        }

        return Quotient(unit, factors);
    }

    // Texts that differ only in the order of their terms and factors read alike.
    private static string Letters(string text) =>
        text.Contains('(', StringComparison.Ordinal) || text.Contains('/', StringComparison.Ordinal)
            ? text
            : string.Join(
                '+',
                text.Replace(" - ", " + -", StringComparison.Ordinal)
                    .Split(" + ")
                    .Select(term =>
                        (term.StartsWith('-') ? "-" : "")
                        + string.Join('*', term.TrimStart('-').Split('*').Order(StringComparer.Ordinal))
                    )
                    .Order(StringComparer.Ordinal)
            );

    private static bool HasMinus(Polynomial p) => p.Terms.Any(term => term.Coefficient.Sign < 0);

    private string Quotient(Rational unit, List<Factor> factors)
    {
        if (factors.Count == 0)
        {
            return unit.ToString();
        }

        if (unit.IsOne && factors is [{ Power: 1 } only])
        {
            return Of(only.Base);
        }

        string Product(Rational number, int side)
        {
            var texts = factors
                .Where(factor => factor.Power * side > 0)
                .OrderBy(factor => factor.Base.Count)
                .ThenBy(factor => factor.Base.Count == 1 ? Rank(factor.Base.Variables.First()) : 0)
                .Select(factor => Power(Of(factor.Base), factor.Power * side))
                .ToList();
            return string.Join('*', number.IsOne && texts.Count > 0 ? texts : texts.Prepend(number.ToString()));
        }

        var (above, below) = (Product(unit.Abs().Numerator, 1), Product(unit.Denominator, -1));
        return (unit.Sign < 0 ? "-" : "") + (below == "1" ? above : $"{above}/{Bracketed(below, "*")}");
    }

    private int Rank(int variable) => ranks.GetValueOrDefault(ring.Atoms[variable].Name, ranks.Count);

    private string Terms(Polynomial p)
    {
        if (p.Count > MostTerms)
        {
            throw new TooMuchWorkException();
        }

        Work.Spend(p.Count);
        var atoms = p.Variables.ToDictionary(v => v, v => Bracketed(Plain(ring.Atoms[v]), " -*/"));
        var text = new StringBuilder();
        foreach (var (monomial, coefficient) in p.Terms.OrderBy(term => term.Coefficient.Sign < 0))
        {
            var powers = Monomial.VariablesOf(monomial.Support).OrderBy(Rank).Select(v => Power(atoms[v], monomial[v]));
            var size = coefficient.Abs();
            var (plus, minus) = text.Length == 0 ? ("", "-") : (" + ", " - ");
            text.Append(coefficient.Sign < 0 ? minus : plus);
            text.AppendJoin('*', size.IsOne && !monomial.IsOne ? powers : powers.Prepend(size.ToString()));
        }

        return text.Length == 0 ? "0" : text.ToString();
    }
}
