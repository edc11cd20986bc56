using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Finding.Proofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>
/// Derives a formula forwards from what is known. Each method gives null if it finds no way, which says nothing of the
/// formula.
/// </summary>
internal sealed class Showing(Knowledge knowledge)
{
    private const long DirectEffort = 900_000;
    private const long ProverEffort = 600_000;
    private const int MaxCases = 6;

    private readonly Notebook notebook = knowledge.Notebook;

    /// <summary>Directly where that can be done, and otherwise by a certificate for each part that is left.</summary>
    public List<ProofLine>? Show(Formula formula) =>
        Each(formula, (showing, part) =>
            showing.Directly(part) ?? showing.InCases(part) ?? showing.ByCertificate(part)
        );

    public List<ProofLine>? Directly(Formula formula) => Work.Try(DirectEffort, () => formula switch
            {
                Literal literal => literal.Value ? [] : null,
                Comparison comparison => Compare(comparison) is { } sentences ? ProofLine.Of(sentences) : null,
                AllOf => Each(formula, (showing, part) => showing.Directly(part)),
                AnyOf any => any.Operands.Select(Directly).FirstOrDefault(lines => lines is not null),
                HasEquilibrium has when EquilibriumText.Solve(knowledge, has.Face) is var (lines, exists) => Directly(
                    exists
                )
                    is { } signs
                    ? [.. lines, .. signs]
                    : null,
                _ => null,
            });

    private List<ProofLine>? Each(Formula formula, Func<Showing, Formula, List<ProofLine>?> show)
    {
        var lines = new List<ProofLine>();
        foreach (var part in formula.Conjuncts())
        {
            if (show(this, part) is not { } more)
            {
                return null;
            }

            lines.AddRange(more);
        }

        return lines;
    }

    // The cases of a hypothesis; or, for a conclusion with alternatives, whether its first comparison holds.
    private List<ProofLine>? InCases(Formula formula)
    {
        var splits = knowledge.Known.Conjuncts().OfType<AnyOf>().Select(any => any.Operands).ToList();
        if (formula is AnyOf && formula.Atoms().First() is Comparison first)
        {
            splits.Add([first, first.Not()]);
        }

        return splits
            .Where(cases => cases.Count <= MaxCases && cases.SelectMany(Formulas.Atoms).All(atom => atom is Comparison))
            .Take(2)
            .Select(cases => InCases(formula, cases))
            .FirstOrDefault(lines => lines is not null);
    }

    private List<ProofLine>? InCases(Formula formula, IReadOnlyList<Formula> cases)
    {
        var lines = new List<ProofLine>();
        foreach (var one in cases)
        {
            var narrower = knowledge.With(notebook.Expanded(one));
            var steps = notebook.NewSteps();
            var supposed = notebook.Expanded(one);
            lines.Add(new ProofLine($"Take the case `{notebook.Text(one)}`.", supposed));
            if (narrower.Contradiction is { } contradiction)
            {
                steps.Contradiction(contradiction);
                lines.AddRange(steps.Sentences.Select(text => new ProofLine(text, supposed)));
            }
            else if (new Showing(narrower).Directly(formula) is { } shown)
            {
                lines.AddRange(shown.Select(line => line.Under(supposed)));
            }
            else
            {
                return null;
            }
        }

        return lines;
    }

    private List<ProofLine>? ByCertificate(Formula formula)
    {
        var known = knowledge.Known.Substitute(notebook.Coordinates);
        var goal = notebook.Goal with
        {
            Given = Formulas.And(notebook.Goal.Given, known),
            Then = notebook.Expanded(formula),
        };
        if (Prover.Prove(goal, ProverEffort) is not { Algebra: { } certificate })
        {
            return null;
        }

        var told = Narrator.Tell(goal, certificate, notebook);
        return [.. told.Select(text => new ProofLine(text, Formulas.False))];
    }

    private List<string>? Compare(Comparison comparison)
    {
        var expanded = notebook.Expanded(comparison);
        if (comparison.Relation == Relation.Equal)
        {
            var equality = new EqualityText(knowledge);
            return equality.Tell(comparison) ?? (expanded == comparison ? null : equality.Tell(expanded));
        }

        return new SignText(knowledge).Tell(comparison);
    }
}
