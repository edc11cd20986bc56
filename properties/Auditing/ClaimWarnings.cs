using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Auditing;

/// <summary>
/// Ways in which a valid claim may say less than its author meant. They are quick guesses and never affect a verdict.
/// </summary>
internal static class ClaimWarnings
{
    public static IReadOnlyList<string> For(Statement statement)
    {
        var claim = ClaimBinder.Bind(statement);
        return
        [
            .. Trivial(statement, claim),
            .. new SilentPoints(statement).Warnings(),
            .. SignedVariableWarning.For(statement, claim),
        ];
    }

    private static IEnumerable<string> Trivial(Statement statement, BoundClaim claim)
    {
        if (claim.Parts is not [var part] || claim.IsExistential)
        {
            yield break;
        }

        if (part.NowhereDefined.Presupposed == Formulas.False)
        {
            yield return "The claim is empty: its expressions are defined in no case.";
        }
        else if (part.Existence.FirstOrDefault(point => point.Formula == Formulas.False) is { } absent)
        {
            yield return $"The claim is empty: it uses the point {absent.Name}, which exists in no case.";
        }
        else if (part.Goal.Hypotheses == Formulas.False)
        {
            yield return "The claim is empty: its hypotheses are false as written.";
        }
        else if (statement.Iff.Count > 0)
        {
            if (statement.Iff.Select(NodePrinter.Print).SequenceEqual(statement.Then.Select(NodePrinter.Print)))
            {
                yield return "The claim is trivially true: 'iff' and 'then' are the same.";
            }
        }
        else if (
            part.Written.Where(written => written.Part == CheckPart.Then).All(item => Repeats(statement, claim, item))
        )
        {
            yield return "The claim is trivially true: "
                + "its conclusion only repeats its hypotheses, its domains or itself.";
        }
    }

    // A conclusion that folds to true, or to a hypothesis, says something if it took the model to get there.
    private static bool Repeats(Statement statement, BoundClaim claim, WrittenFormula item)
    {
        var text = NodePrinter.Print(item.Source);
        var hypotheses = statement.Given.SelectMany(node =>
            node is AndNode all ? [node, .. all.Operands] : new[] { node }
        );
        if (hypotheses.Any(node => NodePrinter.Print(node) == text))
        {
            return true;
        }

        if (item.Source is CallNode { Function: "exists" or "equilibrium", Arguments: [NameNode point] })
        {
            return claim.Uses.Presupposed.Contains(point.Name);
        }

        if (!IsPlainArithmetic(statement, item.Source))
        {
            return item.Formula == Formulas.True
                && item.Source is ComparisonNode { Operands: [var left, var right] }
                && NodePrinter.Print(left) == NodePrinter.Print(right);
        }

        var part = claim.Parts[0];
        var given = part
            .Written.Where(written => written.Part == CheckPart.Given && IsPlainArithmetic(statement, written.Source))
            .Select(written => written.Formula);
        var domains = part.Goal.Unknowns.Select(unknown =>
            Formulas.InDomain(Expr.Symbol(unknown.Name), unknown.Domain)
        );
        var granted = Formulas.And([.. given, .. domains]).Conjuncts();
        return item.Formula.Conjuncts().All(granted.Contains);
    }

    private static bool IsPlainArithmetic(Statement statement, Node formula)
    {
        bool IsDefined(string name) =>
            statement.Definitions.ContainsKey(name)
            || statement.Model.Definitions.ContainsKey(name)
            || statement.Model.Points.ContainsKey(name);

        return !formula
            .Descendants()
            .Any(node => node is CallNode or CoordinateNode || (node is NameNode name && IsDefined(name.Name)));
    }
}
