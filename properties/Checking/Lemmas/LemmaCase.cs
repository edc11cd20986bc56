using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Checking.Lemmas;

/// <summary>Looks for a lemma that gives the atom the value at the case. It is trusted with nothing.</summary>
internal delegate Lemma? LemmaSupply(ExactCase exact, ModelAtom atom, bool value);

/// <summary>
/// A case at which exact arithmetic and lemmas make the hypotheses of a goal true and decide its conclusion. Only
/// <see cref="Certify"/> makes one.
/// </summary>
internal sealed class LemmaCase
{
    // How close the arbitrary neighbour lies: the nearer one serves a set of cases that is narrow but open.
    private static readonly int[] NeighbourBits = [20, 45];

    private readonly List<Lemma> lemmas = [];

    private LemmaCase(ExactCase exact, bool conclusion) => (Case, Conclusion) = (exact, conclusion);

    public ExactCase Case { get; }

    /// <summary>True for an example, false for a counterexample.</summary>
    public bool Conclusion { get; }

    /// <summary>The same is certified at an arbitrary case close by, or nothing is free.</summary>
    public bool IsGeneric { get; private set; }

    /// <summary>Each applies at the case.</summary>
    public IReadOnlyList<Lemma> Lemmas => lemmas;

    public static LemmaCase? Certify(Goal goal, Proposal proposal, bool conclusion, LemmaSupply supply)
    {
        if (At(goal, proposal, conclusion, supply) is not { } found)
        {
            return null;
        }

        bool HoldsCloseBy(int bits) =>
            At(goal, proposal.Nudged(bits), conclusion, supply) is { } near
            && Freedom.IsFull(goal, proposal, near.Case.Point);
        found.IsGeneric =
            proposal.Chosen.Count == 0
                ? Freedom.IsFull(goal, proposal, found.Case.Point)
                : NeighbourBits.Any(HoldsCloseBy);
        return found;
    }

    public Truth TruthOf(Formula formula) =>
        formula.Evaluate(atom =>
            atom is ModelAtom
                ? lemmas.Find(lemma => lemma.Atom == atom)?.Value.ToTruth() ?? Truth.Unknown
                : Case.TruthOfAtom(atom)
        );

    private static LemmaCase? At(Goal goal, Proposal proposal, bool conclusion, LemmaSupply supply)
    {
        if (proposal.ToExact() is not { } point)
        {
            return null;
        }

        var found = new LemmaCase(new ExactCase(goal, point, proposal.Solver), conclusion);
        var wanted = Formulas.And(goal.Hypotheses, conclusion ? goal.Then : goal.Then.Not());
        return found.Case.IsInDomain == Truth.True && found.Shows(wanted, supply) ? found : null;
    }

    // Lemmas are dear, so one is asked for only where the formula still hangs on it.
    private bool Shows(Formula formula, LemmaSupply supply)
    {
        if (TruthOf(formula) is var truth and not Truth.Unknown)
        {
            return truth == Truth.True;
        }

        return formula switch
        {
            AllOf all => all.Operands.All(operand => Shows(operand, supply)),
            AnyOf any => any.Operands.Any(operand => Shows(operand, supply)),
            ModelAtom atom => Adds(supply(Case, atom, true), atom, true),
            Negation { Operand: ModelAtom atom } => Adds(supply(Case, atom, false), atom, false),
            _ => false,
        };
    }

    private bool Adds(Lemma? lemma, ModelAtom atom, bool value)
    {
        if (lemma is null || lemma.Atom != atom || lemma.Value != value || !lemma.AppliesAt(Case))
        {
            return false;
        }

        lemmas.Add(lemma);
        return true;
    }
}
