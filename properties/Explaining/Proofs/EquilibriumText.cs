using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Polynomials;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>Finds the equilibrium of a face by solving for its coordinates.</summary>
internal static class EquilibriumText
{
    private const long Effort = 200_000;

    /// <summary>
    /// How the one candidate is found, and the condition under which it is an equilibrium. Null unless each equation
    /// in turn is linear in a coordinate.
    /// </summary>
    public static (List<ProofLine> Lines, Formula Exists)? Solve(Knowledge knowledge, Face face) =>
        Work.Try<(List<ProofLine>, Formula)?>(Effort, () => Attempt(knowledge, face));

    private static (List<ProofLine> Lines, Formula Exists)? Attempt(Knowledge knowledge, Face face)
    {
        var (notebook, goal) = (knowledge.Notebook, knowledge.Notebook.Goal);
        var system = goal.System;
        var hasState = goal.Unknowns.Any(unknown => unknown.Kind == UnknownKind.State);
        if (
            hasState
            || face.Count == 0
            || face.Indices.Any(i => system.Domains[i] is not { Low.IsZero: true, High: null })
        )
        {
            return null;
        }

        Expr[] point = [.. system.Variables.Select((name, i) => face.Contains(i) ? Expr.Symbol(name) : Expr.Zero)];
        var equations = ExprWalk
            .Substitute(system.EquilibriumEquations(face, point), goal.FixedValues())
            .Where(equation => !equation.IsZero)
            .ToList();
        var isPositive = Formulas.And(face.Indices.Select(i => Formulas.IsPositive(point[i])));
        notebook.TakeAsEvident(isPositive);
        var inFace = knowledge.With(isPositive);
        var steps = notebook.NewSteps();
        var divisors = new List<string>();
        bool MayDivideBy(Polynomial lead)
        {
            var (signs, factors) = inFace.SignsOf(lead);
            divisors.AddRange(signs.Admits(0) ? [] : factors.SelectMany(steps.Grounds));
            return !signs.Admits(0);
        }

        var species = ProofPhrases.List([.. face.Indices.Select(i => $"`{point[i]}`")]);
        var values = equations.ConvertAll(notebook.Value);
        if (values.FindIndex(value => inFace.SignsOf(value, searches: false).Signs.IsStrict()) is >= 0 and var signed)
        {
            var (signs, factors) = inFace.SignsOf(values[signed], searches: false);
            var since = StepText.Since(factors.SelectMany(steps.Grounds));
            var none =
                $"With just {species} present, `{FormulaWriter.Plain(equations[signed])}` would have to be 0 at "
                + $"an equilibrium, but it is {ProofPhrases.Of(signs)}{(since.Length > 0 ? since : " term by term")}.";
            return (ProofLine.Of([.. steps.Sentences, none]), Formulas.False);
        }

        var variables = face.Indices.Select(i => notebook.Ring.VariableOf(point[i])).ToList();
        var isRational = values.TrueForAll(value =>
            value.Numerator.Variables.All(v => notebook.Ring.Atoms[v].Op == Op.Symbol)
        );
        if (!isRational || new SolvedUnknowns(values, MayDivideBy).Solve(variables) is not { } solution)
        {
            return null;
        }

        var texts = solution.ConvertAll(value => notebook.Writer.Factored(value));
        var all = system.Variables.Select((_, i) => face.Contains(i) ? texts[Array.IndexOf(face.Indices, i)] : "0");
        var vanishing = ProofPhrases.List(equations.ConvertAll(equation => $"`{FormulaWriter.Plain(equation)}`"));
        var found =
            $"At an equilibrium with just {species} present, {vanishing} must vanish. "
            + $"The only solution is `[{string.Join(", ", all)}]`{StepText.Since(divisors)}.";
        var exists = solution.Zip(texts, (value, text) =>
            notebook.Labelled(notebook.Ring.ToExpr(value), Relation.Greater, Expr.Zero, text)
        );
        return (ProofLine.Of([.. steps.Sentences, found]), Formulas.And(exists));
    }
}
