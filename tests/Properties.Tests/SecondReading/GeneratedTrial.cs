using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Papers;

namespace FoodWebVerify.Properties.Tests.SecondReading;

/// <summary>Compares the two readings of generated claims case by case, and verdicts with those cases.</summary>
internal sealed class GeneratedTrial : Trial
{
    public int Claims { get; private set; }

    public List<(Answer Bound, Answer Python)> Cases { get; } = [];

    public double UnknownToBinder => Share(pair => !IsDefinite(pair.Bound));

    public double UnknownToPython => Share(pair => !IsDefinite(pair.Python));

    public double Share(Func<(Answer Bound, Answer Python), bool> test) => (double)Cases.Count(test) / Cases.Count;

    /// <summary>Every claim is read twice, and one in <paramref name="auditEvery"/> is also audited.</summary>
    public void Run(IEnumerable<GeneratedPaper> papers, int auditEvery)
    {
        foreach (var generated in papers)
        {
            var paper = Guarded(generated.Paper, () => PaperLoader.Parse(generated.Paper, "generated.toml"), null);
            foreach (var (index, claim) in (paper?.Claims ?? []).Index())
            {
                var cases = generated.Cases.Where(item => item.Claim == claim.Id).ToList();
                cases.ForEach(item => Compare(paper, index, item));
                if (Claims++ % auditEvery == 0)
                {
                    CompareVerdict(paper, index, cases);
                }
            }
        }
    }

    public void Add(GeneratedTrial other)
    {
        Claims += other.Claims;
        Cases.AddRange(other.Cases);
        Verdicts.AddRange(other.Verdicts);
        Disagreements.AddRange(other.Disagreements);
        Faults.AddRange(other.Faults);
    }

    private static bool IsDefinite(Answer answer) => answer is Answer.True or Answer.False or Answer.Outside;

    private static bool Disagree(Answer bound, Answer python) =>
        python == Answer.Inside ? bound == Answer.Outside : IsDefinite(bound) && IsDefinite(python) && bound != python;

    private static bool Contradicts(Answer answer, Verdict verdict, BoundClaim claim)
    {
        var hasOneCase = claim
            .Parts[0]
            .Goal.Unknowns.All(unknown => unknown.Fixed is not null || unknown.Kind == UnknownKind.Coordinate);
        return verdict switch
        {
            Verdict.Proved => answer == Answer.False && !claim.IsExistential,
            Verdict.Refuted => answer == Answer.True && (claim.IsExistential || hasOneCase),
            Verdict.Vacuous => answer is Answer.True or Answer.False or Answer.Inside,
            _ => false,
        };
    }

    private static string Described(GeneratedCase item) =>
        $"Python says {item.Answer} at {string.Join(", ", item.Values.Select(pair => $"{pair.Key} = {pair.Value}"))}";

    private void Compare(PaperFile paper, int index, GeneratedCase item)
    {
        var text = $"# {Described(item)}\n{Excerpt(paper, index)}";
        var statement = paper.Claims[index].Statement;
        var bound = Guarded(text, () => BoundReading.At(ClaimBinder.Bind(statement), item.Values), Answer.Unknown);
        Cases.Add((bound, item.Answer));
        if (Disagree(bound, item.Answer))
        {
            Disagreements.Add($"# The goals say {bound}\n{text}");
        }
    }

    private void CompareVerdict(PaperFile paper, int index, List<GeneratedCase> cases)
    {
        var verdict = Audit(paper, index);
        var claim = ClaimBinder.Bind(paper.Claims[index].Statement);
        if (cases.Find(item => Contradicts(item.Answer, verdict, claim)) is { } against)
        {
            Disagreements.Add($"# The verdict is {verdict}\n# {Described(against)}\n{Excerpt(paper, index)}");
        }
    }
}
