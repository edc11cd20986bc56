using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Checking.Proofs;
using FoodWebVerify.Properties.Finding.Cases;
using FoodWebVerify.Properties.Finding.Lemmas;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Finding.ClosedOrbits;

/// <summary>
/// Supplies proofs of the premises of one scope. Most that are asked for are false, so each is first tried at a few
/// cases, and none is tried twice.
/// </summary>
internal sealed class ScreenedProver
{
    // Units of work: for one premise, and for all the attempts that fail.
    private const long Effort = 1_500_000;
    private const long MostWasted = 8_000_000;

    private const int Samples = 150;
    private const long Patience = 150_000;
    private const double Widest = 4.6;

    private readonly Dictionary<Formula, Certificate?> known = new(FormulaComparer.Instance);
    private long wasted;

    public ProofSupply Supply => ProofSupplies.Default with { Algebra = Prove };

    /// <summary>Whether some case of the scope seems to meet the condition.</summary>
    public static bool CanHold(Goal scope, Formula condition) =>
        condition != Formulas.False && CasesOf(new CaseSpace(scope.Assuming(condition))).Any();

    private static IEnumerable<Case> CasesOf(CaseSpace space) =>
        new Sampler(space, seed: 0, Widest).Cases(Patience).Select(sample => sample.Case);

    private static bool SeemsFalse(Goal goal)
    {
        // A value solved from a double root is known to half the digits, too few to test an equality.
        if (goal.Then is Comparison { Relation: Relation.Equal, Left.Op: Op.Symbol, Right.IsZero: false })
        {
            return false;
        }

        var space = new CaseSpace(goal);
        var conclusion = new CompiledFormula(space, goal.Then);
        return CasesOf(space).Take(Samples).Any(drawn => conclusion.ReadFirmly(drawn.Estimates) == Truth.False);
    }

    private Certificate? Prove(Goal goal)
    {
        var key = new AllOf([Scopes.Demands(goal), goal.Then]);
        if (known.TryGetValue(key, out var certificate))
        {
            return certificate;
        }

        var before = Work.Spent;
        certificate = wasted > MostWasted || SeemsFalse(goal) ? null : Prover.Find(goal, Effort);
        wasted += certificate is null ? Work.Spent - before : 0;
        return known[key] = certificate;
    }
}
