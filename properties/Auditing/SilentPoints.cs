using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Auditing.Fairness;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Auditing;

/// <summary>Warns of a point that a claim presupposes, where leaving out the cases without it may change the verdict.</summary>
/// <remarks>
/// `stable(P)` says nothing where there is no P, and needs no warning. One is due where the claim still has a meaning
/// in those cases and is false in one, or where no case is left. These are quick guesses from a few draws.
/// </remarks>
internal sealed class SilentPoints(Statement statement)
{
    private const int Draws = 64;

    private readonly BoundClaim claim = ClaimBinder.Bind(statement);

    public IEnumerable<string> Warnings()
    {
        foreach (var name in claim.Uses.Presupposed.Except(claim.Uses.Stated))
        {
            if (Consequence(name) is { } consequence)
            {
                yield return $"The claim presupposes the point {name}: cases in which it does not exist are left out, "
                    + $"and {consequence}. Add exists({name}) to 'given' to say so, or to 'then' to claim it.";
            }
        }
    }

    private static IEnumerable<Case> Drawn(CaseSpace space) =>
        new Sampler(space, 1).Cases(Budgets.SidePatience).Take(Draws).Select(sample => sample.Case);

    private static bool SeemsToFail(Goal goal)
    {
        if (goal.IsAboutSolutions)
        {
            return false;
        }

        var space = new CaseSpace(goal);
        var conclusion = new CompiledFormula(space, goal.Then);
        return Drawn(space).Any(drawn => conclusion.Read(drawn.Estimates) == Truth.False);
    }

    private static IEnumerable<Node> Items(IEnumerable<Node> formulas) =>
        formulas.SelectMany(node => node is AndNode all ? Items(all.Operands) : [node]);

    private string? Consequence(string name)
    {
        // Judged under those hypotheses that need no point.
        var plain = statement with
        {
            Given = [.. statement.Given.Where(node => PointsIn(node).Count == 0)],
            Iff = [],
            Quantifier = Quantifier.All,
        };
        bool FailsWithoutPoint(params Node[] otherwise)
        {
            var either = new OrNode([new CallNode("exists", [new NameNode(name)]), .. otherwise]);
            return (plain with { Then = [either] }).TryBind() is { } bound && SeemsToFail(bound.Parts[0].Goal);
        }

        if (!FailsWithoutPoint())
        {
            return null;
        }

        if (!claim.Parts.Any(part => Drawn(new CaseSpace(part.Goal)).Any()))
        {
            return "no other case was drawn";
        }

        // More cases cannot spoil an example or mend a failure, and a hypothesis on a point plainly assumes it.
        if (
            claim.IsExistential
            || plain.Given.Count < statement.Given.Count
            || claim.Parts.Any(part => SeemsToFail(part.Goal))
        )
        {
            return null;
        }

        if (statement.Given.Count > 0 && Items(statement.Then).Any(item => IsConvergenceTo(name, item)))
        {
            return "in those the hypotheses hold and no solution tends to it";
        }

        return RestOfClaim(name) is { } rest && FailsWithoutPoint(rest) ? "it is false in some of those" : null;
    }

    private static bool IsConvergenceTo(string name, Node item) =>
        item is CallNode { Function: "attracts" or "globally_stable", Arguments: [NameNode point, ..] }
        && point.Name == name;

    private IReadOnlyList<string> PointsIn(Node formula) =>
        PointUses.Of(statement with { Given = [formula], Iff = [], Then = [] }).Presupposed;

    // What the claim says that has a meaning without the point; null if nothing has.
    private Node? RestOfClaim(string name)
    {
        List<Node> Written(IEnumerable<Node> formulas) => [.. Items(formulas).Select(item => WrittenOut(item, name))];
        bool HasMeaning(Node item) => !PointsIn(item).Contains(name);

        var (condition, conclusion) = (Written(statement.Iff), Written(statement.Then));
        if (!condition.TrueForAll(HasMeaning) || !conclusion.Exists(HasMeaning))
        {
            return null;
        }

        var rest = Variants.All(conclusion.FindAll(HasMeaning));
        return condition.Count == 0 ? rest : new OrNode([new NotNode(Variants.All(condition)), rest]);
    }

    // A coordinate with a formula has a value without the point. One without a formula is then not positive.
    private Node WrittenOut(Node node, string name)
    {
        var model = statement.Model;
        var formulas = model.Points[name].Coordinates;
        Node Inside(Node operand) => WrittenOut(operand, name);
        return node switch
        {
            CoordinateNode coordinate when coordinate.Point == name && formulas is not null => formulas[
                model.Variables.ToList().IndexOf(coordinate.Variable)
            ],
            ComparisonNode
            {
                Operands: [CoordinateNode coordinate, NumberNode { Value.IsZero: true } zero],
                Relations: [Relation.Greater],
            } positive when coordinate.Point == name && formulas is null => positive with
            {
                Operands = [zero, zero],
            },
            ComparisonNode chain => chain with { Operands = [.. chain.Operands.Select(Inside)] },
            BinaryNode binary => binary with { Left = Inside(binary.Left), Right = Inside(binary.Right) },
            NegateNode negate => negate with { Operand = Inside(negate.Operand) },
            _ => node,
        };
    }
}
