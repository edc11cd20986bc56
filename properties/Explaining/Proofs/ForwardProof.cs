using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>
/// Tells the proof of a claim forwards and in the claim's own terms. It derives the claim afresh, and no verdict rests
/// on it.
/// </summary>
internal sealed class ForwardProof
{
    /// <summary>In units of <see cref="Work"/>, for one attempt.</summary>
    public const long Budget = 2_500_000;

    // In characters. A longer sentence has its formulas set aside, so it costs the reader no more.
    private const int LongestWeighed = 600;

    private readonly ClaimPart part;
    private readonly Notebook notebook;
    private readonly ClaimReading reading;

    private ForwardProof(Statement statement, ClaimPart part, Goal goal, bool shortensRows = true)
    {
        this.part = part;
        notebook = Notebook.For(goal);
        reading = new ClaimReading(statement, part, notebook, shortensRows);
    }

    /// <summary>
    /// The proof of a claim about all cases; of one about solutions, the items that are algebraic. Null if none is
    /// found.
    /// </summary>
    public static List<ProofLine>? Of(Statement statement, BoundClaim claim)
    {
        if (claim.IsExistential || claim.Parts is not [var part])
        {
            return null;
        }

        var goal = part.Goal.IsAboutSolutions ? SolutionGoal.Of(part.Goal)?.Algebra : part.Goal;
        if (goal is null)
        {
            return null;
        }

        // A paper may or may not use the equations of a point to shorten the diagonal of its Jacobian.
        var hasJacobian = part.Written.Any(item =>
            item.Spectra.Count > 0 || item.Source.Descendants().Any(node => node is CallNode { Function: "charpoly" })
        );
        bool[] forms = goal.Points.Count > 0 && hasJacobian ? [true, false] : [true];
        return forms
            .Select(shortens =>
                Once(Work.Try(Budget, () => new ForwardProof(statement, part, goal, shortens).Tell(statement)))
            )
            .OfType<List<ProofLine>>()
            .MinBy(lines => lines.Sum(line => Math.Min(line.Text.Length, LongestWeighed)));
    }

    /// <summary>The proof of a goal that has no written form. Null if none is found.</summary>
    public static List<ProofLine>? Of(Goal goal) => Once(Work.Try(Budget, () =>
            {
                var knowledge = Knowledge.Of(Notebook.For(goal), Formulas.True);
                return new Showing(knowledge).Directly(goal.Then.Substitute(goal.FixedValues()));
            }));

    // A sentence is not repeated in a case in which it has been said.
    private static List<ProofLine>? Once(List<ProofLine>? lines) =>
        lines is not { Count: > 0 }
            ? null
            :
            [
                .. lines.Where(
                    (line, i) =>
                        line.Supposed == Formulas.False
                        || !lines
                            .Take(i)
                            .Any(earlier =>
                                earlier.Text == line.Text
                                && earlier.Supposed.Conjuncts().All(line.Supposed.Conjuncts().Contains)
                            )
                ),
            ];

    private List<WrittenFormula> Items(CheckPart key) => [.. part.Written.Where(item => item.Part == key)];

    private bool IsAlgebraic(WrittenFormula item) =>
        !item.Formula.Atoms().Any(atom => atom is ModelAtom || part.Goal.NeedsSolution(atom));

    private List<ProofLine>? Tell(Statement statement)
    {
        var inDomain = Formulas.And(part.Existence.Select(point => reading.InDomain(point.Name)));
        notebook.TakeAsEvident(inDomain);
        var bare = Knowledge.Of(notebook, inDomain);
        var given = Items(CheckPart.Given)
            .Where(item => IsAlgebraic(item) && item.Asked.Count == 0)
            .Select(item => reading.Read(item.Source, bare))
            .OfType<Formula>();
        var knowledge = Knowledge.Of(notebook, Formulas.And(inDomain, notebook.Expanded(Formulas.And(given))));
        foreach (var point in part.Existence)
        {
            reading.NameCoordinates(point.Name);
        }

        if (statement.Iff.Count == 0)
        {
            var items = Items(CheckPart.Then).FindAll(IsAlgebraic);
            return items.Count == 0 ? null : Conclude(items, knowledge);
        }

        return part.Written.All(IsAlgebraic) ? BothWays(statement, knowledge) : null;
    }

    private List<ProofLine>? BothWays(Statement statement, Knowledge knowledge)
    {
        var condition = Formulas.And(Items(CheckPart.Iff).Select(item => Read(item, knowledge)));
        var conclusion = Formulas.And(Items(CheckPart.Then).Select(item => Read(item, knowledge)));
        List<ProofLine> introduction = [.. reading.Introduction];
        if (
            (
                new Equivalence(knowledge, expandsCoordinates: false).Tell(conclusion, condition)
                ?? new Equivalence(knowledge, expandsCoordinates: true).Tell(conclusion, condition)
            ) is
            { } chain
        )
        {
            return [.. introduction, .. chain];
        }

        var (ifCondition, ifConclusion) = (notebook.Expanded(condition), notebook.Expanded(conclusion));
        var sufficient = Conclude(Items(CheckPart.Then), knowledge.With(ifCondition));

        // Where the conclusion is that some point exists, this direction has that point among its unknowns.
        var converse = part.Implications[1].Goal;
        var necessary = conclusion.Conjuncts().Any(each => each is HasEquilibrium)
            ? new ForwardProof(statement, part, converse).Converse()
            : new Showing(knowledge.With(ifConclusion)).Show(condition);
        return sufficient is null || necessary is null
            ? null
            :
            [
                .. introduction,
                ProofText.Sufficient,
                .. sufficient.Select(line => line.Under(ifCondition)),
                ProofText.Necessary,
                .. necessary.Select(line => line.Under(ifConclusion)),
            ];
    }

    private List<ProofLine>? Converse() => Conclude(Items(CheckPart.Iff), Knowledge.Of(notebook, Formulas.True));

    private Formula Read(WrittenFormula item, Knowledge knowledge)
    {
        if (reading.Read(item.Source, knowledge) is { } formula)
        {
            return formula;
        }

        foreach (var point in item.Spectra.Where(point => reading.IsPoint(new NameNode(point))))
        {
            reading.Spectrum(point);
        }

        return reading.Final(item.Formula);
    }

    private List<ProofLine>? Conclude(List<WrittenFormula> items, Knowledge knowledge)
    {
        var lines = new List<ProofLine>();
        foreach (var item in items.OrderBy(item => item.Asked.Count == 0))
        {
            var shown = ByInertia(item.Source, knowledge)
                ?? ByCensus(item.Source, knowledge)
                ?? ByZeroEigenvalue(item.Source, knowledge)
                ?? new Showing(knowledge).Show(Read(item, knowledge));
            if (shown is null)
            {
                return null;
            }

            lines.AddRange([.. reading.Introduction, .. shown]);
            if (item.Source is CallNode { Function: "exists", Arguments: [NameNode point] } && reading.IsPoint(point))
            {
                notebook.TakeAsEvident(reading.InDomain(point.Name));
                knowledge = knowledge.With(reading.InDomain(point.Name));
            }
        }

        return lines;
    }

    private List<ProofLine>? ByZeroEigenvalue(Node item, Knowledge knowledge)
    {
        if (
            item is not CallNode { Function: "transcritical" or "fold", Arguments: [NameNode point, NameNode by] } call
            || !reading.IsPoint(point)
        )
        {
            return null;
        }

        var text = new ZeroEigenvalueText(knowledge, reading, point.Name, by.Name);
        return call.Function == "fold" ? text.Fold() : text.Transcritical();
    }

    // An item that compares count(), or count() less the count of one point, with a number.
    private List<ProofLine>? ByCensus(Node item, Knowledge knowledge)
    {
        if (item is not ComparisonNode { Operands: [var counted, NumberNode number], Relations: [var relation] })
        {
            return null;
        }

        bool IsClaimed(int count) => relation.Admits((count - number.Value).Sign);
        return counted switch
        {
            CallNode { Function: "count", Arguments: [] } => CensusText.Tell(knowledge, except: null, IsClaimed),
            BinaryNode
            {
                Operator: '-',
                Left: CallNode { Function: "count", Arguments: [] },
                Right: CallNode { Function: "count", Arguments: [NameNode point] }
            } when reading.FaceOf(point) is { } face => CensusText.Tell(knowledge, face, IsClaimed),
            _ => null,
        };
    }

    // An item that asks only how many eigenvalues lie on each side.
    private List<ProofLine>? ByInertia(Node item, Knowledge knowledge)
    {
        var (call, relation, number) = item switch
        {
            ComparisonNode { Operands: [CallNode left, NumberNode right], Relations: [var only] } => (
                left,
                only,
                right.Value
            ),
            _ => (item as CallNode, Relation.Equal, Rational.Zero),
        };
        var size = part.Goal.System.Dimension;
        bool Between(int least, int most) =>
            Enumerable.Range(least, most - least + 1).All(k => relation.Admits((k - number).Sign));
        Func<int, int, int, bool>? isEnough = call?.Function switch
        {
            "unstable" => (_, right, _) => right > 0,
            "saddle" => (left, right, _) => left > 0 && right > 0,
            "stable_dim" => (left, right, onAxis) => Between(left, size - right - onAxis),
            "unstable_dim" => (left, right, onAxis) => Between(right, size - left - onAxis),
            _ => null,
        };
        return
            isEnough is not null
            && call!.Arguments is [NameNode point]
            && reading.IsPoint(point)
            && reading.Spectrum(point.Name) is { IsSmall: true } spectrum
            ? spectrum.Locate(new Showing(knowledge), isEnough)
            : null;
    }
}
