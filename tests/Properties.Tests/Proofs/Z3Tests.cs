using System.Text;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;
using Xunit.Abstractions;

namespace FoodWebVerify.Properties.Tests.Proofs;

/// <summary>
/// A second opinion on the claims that are rational, or piecewise so. The translation shares no code with the prover.
/// </summary>
public sealed class Z3Tests(ITestOutputHelper output)
{
    private const string ResourceLimit = "(set-option :rlimit 30000)";

    [SkippableFact]
    public void Z3FindsNoCounterexampleToAProvedClaim()
    {
        Skip.If(Tool.Run("z3", "--version") is null, "z3 is not installed.");
        var claims = Corpus
            .Claims.Where(claim => claim.IsTrue && claim.IsFromPaper && claim.Goals.All(IsRational))
            .ToList();
        var answers = Ask(claims);
        Assert.Empty(
            claims.Where((claim, i) => claim.IsProved && answers[i].Contains("sat")).Select(claim => claim.Spec.Id)
        );

        var settled = claims
            .Select((claim, i) => (Ours: claim.IsProved, Theirs: answers[i].All(answer => answer == "unsat")))
            .ToList();
        output.WriteLine(
            $"Of {claims.Count} claims we prove {settled.Count(by => by.Ours)}, z3 {settled.Count(by => by.Theirs)}, "
                + $"both {settled.Count(by => by.Ours && by.Theirs)}"
        );
        Assert.InRange(settled.Count(by => by.Ours && by.Theirs), claims.Count / 2, claims.Count);
    }

    [SkippableFact]
    public void Z3FindsCounterexamplesToFalseClaims()
    {
        Skip.If(Tool.Run("z3", "--version") is null, "z3 is not installed.");
        var claims = Corpus.Claims.Where(claim => !claim.IsTrue && claim.Goals.All(IsRational)).TakeLast(20).ToList();
        Assert.InRange(Ask(claims).Count(answers => answers.Contains("sat")), 10, 20);
    }

    private static bool IsRational(Goal goal) =>
        goal.Quantities.Count == 0
        && goal.Hypotheses.Atoms().Concat(goal.Then.Atoms()).All(atom => atom is Comparison or Literal)
        && Nodes(goal).All(node => node.Op is <= Op.Power or Op.Abs or Op.Min or Op.Max);

    private static List<Expr> Nodes(Goal goal) =>
        ExprWalk.Nodes(Premises(goal).Expressions().Concat(goal.Then.Expressions()));

    private static Formula Premises(Goal goal) =>
        Formulas.And([
            .. goal.Unknowns.Select(unknown =>
                unknown.Fixed is { } value
                    ? Formulas.Compare(Expr.Symbol(unknown.Name), Relation.Equal, value)
                    : Formulas.InDomain(Expr.Symbol(unknown.Name), unknown.Domain)
            ),
            .. goal.Points.SelectMany(point => point.Equations).Select(Formulas.IsZero),
            goal.Hypotheses,
        ]);

    private static List<string[]> Ask(List<AlgebraicClaim> claims) =>
        [.. claims.Select(claim => claim.Goals.Select(Ask).ToArray())];

    // Some procedures of z3 neither count their work nor heed a soft timeout, so each query gets a process with a hard
    // one.
    private static string Ask(Goal goal)
    {
        var answer = Tool.RunOn(Encoding.UTF8.GetBytes(Query(goal)), "z3", "-smt2", "-T:20")!.Value.Output.Trim();
        Assert.Matches("^(sat|unsat|unknown|timeout)$", answer);
        return answer;
    }

    // Is there a case in which the premises are true and the conclusion is not? A comparison is true only where it is
    // defined.
    private static string Query(Goal goal)
    {
        var names = Nodes(goal).Index().ToDictionary(node => node.Item, node => $"n{node.Index}");
        string Truth(Formula formula) =>
            formula switch
            {
                AllOf all => $"(and {string.Join(' ', all.Operands.Select(Truth))})",
                AnyOf any => $"(or {string.Join(' ', any.Operands.Select(Truth))})",
                Comparison(var left, var relation, var right) =>
                    $"(and ({(relation == Relation.NotEqual ? "distinct" : relation.Text())} "
                        + $"{names[left]} {names[right]}) "
                        + string.Concat(
                            ExprWalk
                                .Nodes([left, right])
                                .Where(node => node.Op == Op.Divide)
                                .Select(node => $"(distinct {names[node.Right]} 0.0)")
                                .Distinct()
                        )
                        + ")",
                _ => formula == Formulas.True ? "true" : "false",
            };

        var definitions = names.Select(pair =>
            pair.Key.Op == Op.Symbol
                ? $"(declare-const {pair.Value} Real)"
                : $"(define-fun {pair.Value} () Real {Term(pair.Key, names)})"
        );
        return $"{ResourceLimit}(set-logic QF_NRA){string.Concat(definitions)}"
            + $"(assert {Truth(Premises(goal))})(assert (not {Truth(goal.Then)}))(check-sat)\n";
    }

    private static string Term(Expr node, Dictionary<Expr, string> names)
    {
        var (u, v) = (node.Left is null ? null : names[node.Left], node.Right is null ? null : names[node.Right]);
        return node.Op switch
        {
            Op.Constant => $"({(node.Value.Sign < 0 ? '-' : '+')} 0.0 "
                + $"(/ {node.Value.Abs().Numerator}.0 {node.Value.Denominator}.0))",
            Op.Add => $"(+ {u} {v})",
            Op.Subtract => $"(- {u} {v})",
            Op.Multiply => $"(* {u} {v})",
            Op.Divide => $"(/ {u} {v})",
            Op.Negate => $"(- {u})",
            Op.Power => $"(* {string.Join(' ', Enumerable.Repeat(u, node.Exponent))})",
            Op.Abs => $"(ite (< {u} 0.0) (- {u}) {u})",
            Op.Min => $"(ite (< {u} {v}) {u} {v})",
            _ => $"(ite (> {u} {v}) {u} {v})",
        };
    }
}
