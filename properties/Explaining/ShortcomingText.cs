using FoodWebVerify.Properties.Explaining.Witnesses;
using FoodWebVerify.Properties.Finding.Solutions;
using static System.FormattableString;

namespace FoodWebVerify.Properties.Explaining;

/// <summary>Says why integration leaves a claim undecided.</summary>
internal static class ShortcomingText
{
    public static string? Of(SearchShortcoming? shortcoming) =>
        shortcoming switch
        {
            null => null,
            SearchShortcoming.UnconfirmedFailure =>
                "Floating point found a case that fails, but closer examination did not confirm it.",
            SearchShortcoming.UnconfirmedExample =>
                "An example was found in floating point, but closer examination did not confirm it.",
            SearchShortcoming.NoCaseFound =>
                "No case that meets the hypotheses was found, and no proof that they contradict each other.",
            SearchShortcoming.TooFewDecided few => Invariant(
                $"Only {few.Decided} cases that meet the hypotheses could be decided; {few.Needed} are needed."
            ),
            SearchShortcoming.TooManyUndecided { Tried: 1 } one =>
                $"The one case could not be decided{Because(one.Commonest)}.",
            SearchShortcoming.TooManyUndecided many => Invariant(
                $"{many.Undecided} of the {many.Tried} cases tried could not be decided{Because(many.Commonest)}."
            ),
            SearchShortcoming.NoExampleFound none => NoExample(none),
            _ => throw new ArgumentOutOfRangeException(nameof(shortcoming)),
        };

    private static string NoExample(SearchShortcoming.NoExampleFound none)
    {
        var rest = none.Commonest is { } obstacle
            ? Invariant($" Another {none.Undecided} could not be decided{Because(obstacle)}.")
            : "";
        return Invariant($"No example was found among {none.Decided} cases, and no proof that there is none.{rest}");
    }

    private static string Because(CaseObstacle obstacle) =>
        obstacle switch
        {
            CaseObstacle.UndecidableAtom open => $". {open.Atom.Reason.TrimEnd('.')}",
            CaseObstacle.UnknownFate fate => $": {FateText.Of(fate.Reason)}",
            CaseObstacle.DomainLeft => ": the solution leaves the domain",
            CaseObstacle.SidesTooClose => ": the two sides of a strict comparison agree within the integration error",
            CaseObstacle.DoubtfulHypothesis => ": a hypothesis holds only to within the integration error",
            CaseObstacle.FateTellsNothing => ": the solution's long-run behaviour does not settle the formula",
            _ => throw new ArgumentOutOfRangeException(nameof(obstacle)),
        };
}
