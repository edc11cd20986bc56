using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Meaning;

namespace FoodWebVerify.Properties.Tests.SecondReading;

/// <summary>What the goals of a claim, as search and proof receive them, say at one case.</summary>
internal static class BoundReading
{
    // A claim speaks of each equilibrium that matches, so the first of these that occurs is the answer.
    private static readonly Answer[] Precedence = [Answer.False, Answer.Unknown, Answer.True];

    public static Answer At(BoundClaim claim, IReadOnlyDictionary<string, string> values)
    {
        var answers = claim.Parts.SelectMany(part => InPart(claim, part, values)).ToList();
        return Precedence.FirstOrDefault(answers.Contains, Answer.Outside);
    }

    private static List<Answer> InPart(BoundClaim claim, ClaimPart part, IReadOnlyDictionary<string, string> values)
    {
        var goal = part.Goal;
        var known = ExactPoint.Of(
            goal.Unknowns.Where(unknown => unknown.Kind != UnknownKind.Coordinate)
                .ToDictionary(unknown => unknown.Name, unknown => Rational.Parse(values[unknown.Name]))
        );
        var inOtherPart = new ExactCase(goal, known, RootGuesser.Solver).TruthOf(HasAbsentPoint(claim, part));
        if (inOtherPart != Truth.False)
        {
            return inOtherPart == Truth.True ? [] : [Answer.Unknown];
        }

        var choices = new ExactSolutions([known], SolutionStatus.Complete);
        foreach (var point in goal.Points)
        {
            List<string> names = [.. goal.System.Variables.Select(name => Names.Coordinate(point.Name, name))];
            var extended = choices.Points.Select(choice =>
                RootGuesser.Solver.EquilibriaOn(goal.System, choice, point.Face, names)
            );
            choices = ExactSolutions.Union([choices with { Points = [] }, .. extended]);
        }

        List<Answer> answers = [.. choices.Points.Select(choice => Of(new(goal, choice, RootGuesser.Solver)))];
        var isComplete = choices.Status == SolutionStatus.Complete && !goal.MayMissCases;
        return isComplete ? answers : [.. answers, Answer.Unknown];
    }

    // The first part has every point that the others take to be absent.
    private static Formula HasAbsentPoint(BoundClaim claim, ClaimPart part) =>
        Formulas.Or(
            claim
                .Parts[0]
                .Goal.Points.Where(point => claim.Uses.Optional.Contains(point.Name))
                .Where(point => !part.Existence.Any(present => present.Name == point.Name))
                .Select(point => new HasEquilibrium(point.Face))
        );

    private static Answer Of(ExactCase exact)
    {
        var isInside = exact.IsInDomain.And(exact.TruthOf(exact.Goal.Hypotheses));
        if (isInside != Truth.True)
        {
            return isInside == Truth.False ? Answer.Outside : Answer.Unknown;
        }

        return exact.TruthOf(exact.Goal.Then) switch
        {
            Truth.True => Answer.True,
            Truth.False => Answer.False,
            _ => Answer.Unknown,
        };
    }
}
