using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Auditing;

/// <summary>
/// Ways in which a valid claim may say less than its author meant. They are quick guesses and never affect a verdict.
/// </summary>
internal static class ClaimWarnings
{
    private const int Draws = 64;

    public static IReadOnlyList<string> For(Statement statement)
    {
        var claim = ClaimBinder.Bind(statement);
        return [.. Trivial(statement, claim), .. SilentPoints(statement, claim.Uses)];
    }

    private static IEnumerable<string> Trivial(Statement statement, BoundClaim claim)
    {
        if (claim.Parts is not [var part] || claim.IsExistential)
        {
            yield break;
        }

        var goal = part.Goal;
        var domains = goal
            .Unknowns.Where(_ => IsPlainArithmetic(statement))
            .Select(unknown => Formulas.InDomain(Expr.Symbol(unknown.Name), unknown.Domain));
        var granted = Formulas.And([goal.Hypotheses, .. domains]).Conjuncts();
        var isWrittenIdentity = statement.Then.All(node =>
            node is ComparisonNode { Operands: [var left, var right] }
            && NodePrinter.Print(left) == NodePrinter.Print(right)
        );
        var presupposed = claim.Uses.Presupposed;
        var assertsPresupposed = statement.Then.All(node =>
            node is CallNode { Function: "exists" or "equilibrium", Arguments: [NameNode point] }
            && presupposed.Contains(point.Name)
        );
        if (goal.Hypotheses == Formulas.False)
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
            goal.Then == Formulas.True
                ? isWrittenIdentity || assertsPresupposed || IsPlainArithmetic(statement)
                : goal.Then.Conjuncts().All(granted.Contains)
        )
        {
            yield return "The claim is trivially true: "
                + "its conclusion only repeats its hypotheses, its domains or itself.";
        }
    }

    // A conclusion that folds to true says something if it took the model to get there.
    private static bool IsPlainArithmetic(Statement statement) =>
        !statement
            .Then.SelectMany(NodeWalk.Descendants)
            .Any(node =>
                node is CallNode or CoordinateNode
                || (
                    node is NameNode name
                    && (
                        statement.Definitions.ContainsKey(name.Name)
                        || statement.Model.Definitions.ContainsKey(name.Name)
                    )
                )
            );

    private static IEnumerable<string> SilentPoints(Statement statement, PointUses uses)
    {
        foreach (var name in uses.Presupposed.Except(uses.Stated).Where(name => IsSometimesAbsent(statement, name)))
        {
            yield return $"The claim presupposes the point {name}: "
                + "cases in which it does not exist are left out. "
                + $"Add exists({name}) to 'given' to say so, or to 'then' to claim it.";
        }
    }

    // Judged under those hypotheses that need no point.
    private static bool IsSometimesAbsent(Statement statement, string name)
    {
        var exists = new CallNode("exists", [new NameNode(name)]);
        var plain = statement.Given.Where(node =>
            PointUses.Of(statement with { Given = [node], Iff = [], Then = [] }).Presupposed.Count == 0
        );
        var goal = ClaimBinder.Bind(statement with { Given = [.. plain], Iff = [], Then = [exists] }).Parts[0].Goal;
        var space = new CaseSpace(goal);
        var conclusion = new CompiledFormula(space, goal.Then);
        return new Sampler(space, 1)
            .Cases(Budgets.SidePatience)
            .Take(Draws)
            .Any(sample => conclusion.Read(sample.Case.Estimates) == Truth.False);
    }
}
