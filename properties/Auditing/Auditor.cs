using FoodWebVerify.Properties.Auditing.Fairness;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Explaining;
using FoodWebVerify.Properties.Explaining.Figures;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Auditing;

/// <summary>Checks the claims of a paper, several at once.</summary>
internal static class Auditor
{
    public static string Version { get; } = typeof(Auditor).Assembly.GetName().Version!.ToString(3);

    /// <summary>
    /// <paramref name="onResult"/> hears of each claim as it finishes, one call at a time.
    /// Cancellation does not throw: the result keeps the finished claims and is marked as interrupted.
    /// </summary>
    public static AuditResult Audit(
        PaperFile paper,
        AuditOptions options,
        Action<ClaimSpec, ClaimResult>? onResult = null,
        CancellationToken cancellation = default
    )
    {
        List<ClaimSpec> claims =
        [
            .. paper.Claims.Where(claim => options.ClaimIds is not { Count: > 0 } ids || ids.Contains(claim.Id)),
        ];
        var results = new ClaimResult?[claims.Count];
        var gate = new Lock();
        var next = -1;

        void Work()
        {
            while (
                !cancellation.IsCancellationRequested && Interlocked.Increment(ref next) is var i && i < claims.Count
            )
            {
                List<CaughtFault> faults = [];
                if (TryCheck(claims[i], options, faults, cancellation) is { } result)
                {
                    lock (gate)
                    {
                        results[i] = result;
                        faults.ForEach(fault => options.OnFault?.Invoke(fault));
                        onResult?.Invoke(claims[i], result);
                    }
                }
            }
        }

        var jobs = Math.Clamp(options.Jobs ?? Environment.ProcessorCount, 1, Math.Max(1, claims.Count));
        var threads = Enumerable
            .Range(0, jobs)
            .Select(_ => new Thread(Work, DeepStack.Bytes) { IsBackground = true })
            .ToList();
        threads.ForEach(thread => thread.Start());
        threads.ForEach(thread => thread.Join());
        return new AuditResult
        {
            Paper = paper,
            Version = Version,
            Seed = options.Seed,
            RequestedCases = options.Cases,
            Claims = [.. results.OfType<ClaimResult>()],
            Interrupted = results.Contains(null),
        };
    }

    /// <summary>
    /// A refutation with a witness, a suspicion and a proved cycle are pictured. Pictures show linear stability, and
    /// would mislead where that does not decide.
    /// </summary>
    public static IReadOnlyList<Figure> FiguresOf(
        Statement statement,
        ClaimResult result,
        bool minor = false,
        Action<Exception>? onFault = null
    ) =>
        (result.CountedVerdict(), result.Witness) switch
        {
            (Verdict.Refuted, { } witness) when result.Minor?.Cause != MinorCause.Linearisation => Illustrator.For(
                statement,
                witness,
                result.Checks,
                minor,
                onFault
            ),
            (Verdict.Proved, { } example) => Illustrator.OfExample(statement, example, onFault),
            _ => [],
        };

    // A fault in the tool costs this claim its verdict and the others nothing.
    private static ClaimResult? TryCheck(
        ClaimSpec claim,
        AuditOptions options,
        List<CaughtFault> faults,
        CancellationToken cancellation
    )
    {
        void OnLostExtra(Exception fault) => faults.Add(new CaughtFault(claim.Id, fault, CostsVerdict: false));

        try
        {
            var result = ClaimChecker.Check(claim.Statement, options, OnLostExtra, cancellation);
            var isKnownMinor = claim.Caveat is not null;
            ClaimResult Reviewed() =>
                MinorFailures.Review(claim.Statement, result, isKnownMinor, options, cancellation);
            result = Extras.Attempt(Reviewed, OnLostExtra) ?? result;
            return result with
            {
                Id = claim.Id,
                Figures = FiguresOf(
                    claim.Statement,
                    result,
                    minor: isKnownMinor || result.Minor is not null,
                    OnLostExtra
                ),
            };
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return null;
        }
        catch (Exception fault)
        {
            faults.Add(new CaughtFault(claim.Id, fault, CostsVerdict: true));
            var cause = fault.GetBaseException();
            return new ClaimResult
            {
                Id = claim.Id,
                Verdict = Verdict.Undecided,
                Evidence = Evidence.Numerical,
                Reason = "The check stopped on a fault in FoodWebVerify, which says nothing about the claim.",
                Fault = $"{cause.GetType().Name}: {cause.Message}",
            };
        }
    }
}
