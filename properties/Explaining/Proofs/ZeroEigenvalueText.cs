using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Meaning.Predicates.NormalForms;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>
/// Tells a fold, or a transcritical bifurcation at which a species invades, through Sotomayor's conditions. Each method
/// gives null if it does not see that they hold.
/// </summary>
internal sealed class ZeroEigenvalueText(Knowledge start, ClaimReading reading, string point, string parameter)
{
    private readonly List<ProofLine> lines = [];
    private readonly Notebook notebook = start.Notebook;
    private Knowledge knowledge = start;

    private OdeSystem System => notebook.Goal.System;

    private ExprMatrix Jacobian => reading.Spectrum(point).Jacobian;

    /// <summary>
    /// The row of an absent species has only its per-capita rate g, on the diagonal. So w picks that species, w f_p is
    /// 0, and the flow on the centre manifold is u' = u g, with g taken along the null vector and along the branch.
    /// </summary>
    public List<ProofLine>? Transcritical()
    {
        foreach (var (i, growth) in System.PerCapita.Index())
        {
            var isAbsent = reading.ValueAt(point, Expr.Symbol(System.Variables[i])).IsZero;
            if (isAbsent && growth is not null && Holds(Jacobian[i, i], Relation.Equal))
            {
                return Invasion(i, growth) ? lines : null;
            }
        }

        return null;
    }

    public List<ProofLine>? Fold()
    {
        var a = Jacobian.CharacteristicPolynomial();
        if (Jacobian.Size > 3 || !Holds(a[^1], Relation.Equal) || !a[1..^1].All(IsNonZero))
        {
            return null;
        }

        lines.Add("So 0 is a simple eigenvalue, and no other lies on the imaginary axis.");
        var adjugate = Jacobian.Adjugate();
        var pivots = Enumerable.Range(0, Jacobian.Size).Where(i => !adjugate[i, i].IsZero);
        if (pivots.Take(1).ToList() is not [var index])
        {
            return null;
        }

        // That both products are not 0 shows that neither vector is.
        var right = Enumerable.Range(0, Jacobian.Size).Select(row => adjugate[row, index]).ToList();
        var left = Enumerable.Range(0, Jacobian.Size).Select(column => adjugate[index, column]).ToList();
        var atState = new RateDerivatives(System, [.. System.Variables.Select(Expr.Symbol)], System.Jacobian);
        var symbols = System.Variables.Select(name => Expr.Symbol($"#null{name}")).ToList();
        var direction = symbols.Zip(right).ToDictionary(pair => pair.First.Name, pair => pair.Second);
        Expr Projected(IEnumerable<Expr> vector) =>
            Expr.Sum(left.Zip(vector, (weight, entry) => weight * reading.ValueAt(point, entry).Substitute(direction)));
        var forcing = Projected(System.Rates.Select(rate => rate.Diff(parameter)));
        var curvature = Projected(atState.Along(symbols, symbols));
        lines.Add(
            $"Right and left null vectors are {Quote(right)} and {Quote(left)}. The left one times the derivative of "
                + $"the rates by `{parameter}` is {Quote(forcing)}, and times their second derivative along the right "
                + $"one it is {Quote(curvature)}."
        );
        const string End = "Neither is 0, so by Sotomayor's theorem there is a fold.";
        return IsNonZero(forcing) && IsNonZero(curvature) ? [.. lines, End] : null;
    }

    private bool Invasion(int species, Expr growth)
    {
        int[] others = [.. Enumerable.Range(0, Jacobian.Size).Where(k => k != species)];
        var rest = Jacobian.Principal(others);
        var name = System.Variables[species];
        lines.Add($"So the eigenvalue of `{name}`, which is its per-capita rate {Quote(growth)} at `{point}`, is 0.");
        if (!rest.Blocks().TrueForAll(block => IsOffAxis(rest.Principal(block))))
        {
            return false;
        }

        lines.AddRange(others.Length == 0 ? [] : ["So no other eigenvalue lies on the imaginary axis."]);

        // The change of the other coordinates that keeps their rates 0 against a push.
        Expr[] Response(IEnumerable<Expr> push) =>
            others.Length == 0
                ? []
                : [.. rest.Adjugate().Times([.. push]).Select(entry => -entry / rest.Determinant())];
        Expr Slope(string by) => reading.ValueAt(point, growth.Diff(by));
        Expr Change(string by, Expr[] response) =>
            Slope(by) + Expr.Sum(others.Zip(response, (k, entry) => Slope(System.Variables[k]) * entry));

        var drift = Response(others.Select(k => reading.ValueAt(point, System.Rates[k].Diff(parameter))));
        var speed = Change(parameter, drift);
        var moves = Array.TrueForAll(drift, entry => entry.IsZero)
            ? $"`{point}` does not move to first order"
            : $"`{point}` moves with the velocity {Quote([.. drift[..species], Expr.Zero, .. drift[species..]])}";
        lines.Add($"As `{parameter}` grows, {moves}, and the eigenvalue has the speed {Quote(speed)}.");
        if (!IsNonZero(speed))
        {
            return false;
        }

        var direction = Response(others.Select(k => Jacobian[k, species]));
        List<Expr> vector = [.. direction[..species], Expr.One, .. direction[species..]];
        var slopes = System.Variables.Select(Slope).ToList();
        lines.Add(
            $"The null vector is {Quote(vector)}. The quadratic "
                + $"coefficient on the centre manifold is its product with the gradient {Quote(slopes)} of that rate."
        );
        if (!HasSignByTerms([.. slopes.Zip(vector)]) && !IsNonZero(Change(name, direction)))
        {
            return false;
        }

        lines.Add("Neither the speed nor this coefficient is 0, so by Sotomayor's theorem it is transcritical.");
        return true;
    }

    // A long sum of products is plainer one product at a time.
    private bool HasSignByTerms(List<(Expr Slope, Expr Entry)> pairs)
    {
        var terms = pairs.Select(pair => pair.Slope * pair.Entry).Where(term => !notebook.Value(term).IsZero).ToList();
        foreach (var sign in (Relation[])[Relation.Less, Relation.Greater])
        {
            var shown = terms.ConvertAll(term => Directly(term, sign));
            if (terms.Count > 0 && !shown.Contains(null))
            {
                lines.AddRange(shown.SelectMany(each => each!));
                lines.Add($"So each term of the product that is not 0 is {ProofPhrases.Of(sign)}.");
                return true;
            }
        }

        return false;
    }

    private bool IsOffAxis(ExprMatrix block) =>
        block.Size switch
        {
            1 => IsNonZero(block[0, 0]),
            2 => Holds(block.Determinant(), Relation.Less)
                || (IsNonZero(block.Trace()) && IsNonZero(block.Determinant())),
            _ => false,
        };

    private bool IsNonZero(Expr value) =>
        Holds(value, Relation.Less) || Holds(value, Relation.Greater) || Holds(value, Relation.NotEqual);

    private List<ProofLine>? Directly(Expr value, Relation sign) =>
        new Showing(knowledge).Directly(new Comparison(value, sign, Expr.Zero));

    // What is shown is told, and a sign may be cited from then on.
    private bool Holds(Expr value, Relation sign)
    {
        if (Directly(value, sign) is not { } shown)
        {
            return false;
        }

        lines.AddRange(shown);
        if (sign is Relation.Less or Relation.Greater)
        {
            knowledge = knowledge.With(notebook.Expanded(Formulas.Compare(value, sign, 0)));
        }

        return true;
    }

    private string Quote(Expr value) => $"`{notebook.Writer.Shortest(value)}`";

    private string Quote(List<Expr> vector) => $"`{FormulaWriter.List(vector.Select(notebook.Writer.Shortest))}`";
}
