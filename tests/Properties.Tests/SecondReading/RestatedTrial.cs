using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Tests.SecondReading;

/// <summary>Audits claims in several wordings with one meaning. No two of the verdicts may contradict.</summary>
internal sealed class RestatedTrial : Trial
{
    public int Claims { get; private set; }

    /// <summary>The claims that are proved, refuted or vacuous in every wording, and so could contradict.</summary>
    public int Settled { get; private set; }

    public void Run(IEnumerable<RestatedGroup> groups)
    {
        foreach (var group in groups)
        {
            var papers = group.Papers.Select(text => PaperLoader.Parse(text, "restated.toml")).ToList();
            for (var index = 0; index < papers[0].Claims.Count; index++)
            {
                var verdicts = papers.ConvertAll(paper => Audit(paper, index));
                Claims++;
                Settled += verdicts.TrueForAll(verdict => verdict == Verdict.Proved || Fails(verdict)) ? 1 : 0;
                if (verdicts.Contains(Verdict.Proved) && verdicts.Exists(Fails))
                {
                    var texts = papers.Zip(verdicts, (paper, verdict) => $"# {verdict}\n{Excerpt(paper, index)}");
                    Disagreements.Add($"# Restated by {group.Kind}\n{string.Join('\n', texts)}");
                }
            }
        }
    }

    private static bool Fails(Verdict verdict) => verdict is Verdict.Refuted or Verdict.Vacuous;
}
