using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Auditing.Results;
using FoodWebVerify.Properties.Checking.Cases;
using FoodWebVerify.Properties.Checking.Verdicts;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Auditing.Fairness;

/// <summary>
/// For a claim that fails at printed decimals: looks for values that round to them, and at which the ordinary checker
/// finds that it holds. Familiar fractions come first, then a search of all such values.
/// </summary>
internal sealed class RoundedInputs(
    Statement statement,
    ClaimResult failure,
    AuditOptions options,
    CancellationToken cancellation
)
{
    private const string FailsAtAll =
        "Rounding of the printed values is not the cause: "
        + "it is proved that the statement holds at no parameters that round to them.";
    private const string NoneFound =
        "The printed values are taken as exact. A short search of the parameters that "
        + "round to them found none at which the statement holds.";

    // The solutions that one search of the rounding intervals may follow.
    private const int SearchedSolutions = 40;

    // How many values are put back to the printed ones, one at a time, to shorten what is reported.
    private const int MostPutBack = 8;

    private readonly BoundClaim claim = ClaimBinder.Bind(statement);
    private bool isProvedToFail;

    private bool IsAboutSolutions => claim.Parts.Any(part => part.Goal.IsAboutSolutions);

    private bool LeavesNothingFree => claim.Parts.All(part => OnlyCase.LeavesNothingFree(part.Goal));

    public ClaimResult Review()
    {
        // A printed 0.0 says that a term is absent.
        var rounded = statement
            .Literals.Where(pair => !pair.Value.Value.IsZero && !Binder.UnitOf(pair.Value).IsZero)
            .Select(pair => pair.Key)
            .ToList();
        if (rounded.Count == 0)
        {
            return failure;
        }

        var found = AtFamiliarFractions(rounded) ?? BySearch(rounded);
        return found is null
            ? failure with
            {
                Notes = [.. failure.Notes, isProvedToFail ? FailsAtAll : NoneFound],
            }
            : failure with
            {
                Minor = Shortened(found),
            };
    }

    // The numbers of its domain that round to the printed one. A tie may have been rounded either way.
    private Domain IntervalOf(string name)
    {
        var half = Binder.UnitOf(statement.Literals[name]) / 2;
        var (low, high) = (statement.Fixed[name] - half, statement.Fixed[name] + half);
        var domain = claim.Parts[0].Goal.Unknowns.FirstOrDefault(unknown => unknown.Name == name)?.Domain
            ?? Domain.Line;
        (low, high) = (Rational.Max(low, domain.Low ?? low), Rational.Min(high, domain.High ?? high));
        return new Domain(low, domain.Contains(low), high, domain.Contains(high));
    }

    // Any interval of length u holds fractions with denominators near 1/sqrt(u). A simpler one is hardly chance.
    private Rational? FamiliarFraction(string name)
    {
        var interval = IntervalOf(name);
        var simplest = Rational.SimplestBetween(interval.Low!.Value, interval.High!.Value);
        var isFamiliar = Binder.UnitOf(statement.Literals[name]) * simplest.Denominator * simplest.Denominator <= 1;
        return isFamiliar && simplest != statement.Fixed[name] && interval.Contains(simplest) ? simplest : null;
    }

    private Mitigation? AtFamiliarFractions(List<string> names)
    {
        var values = names
            .Where(name => FamiliarFraction(name) is not null)
            .ToDictionary(name => name, name => FamiliarFraction(name)!.Value.ToString());
        return values.Count == 0 ? null : Confirmed(values);
    }

    // Whatever else a claim about all cases leaves free stays at the witness, since the claim must hold there too.
    private Mitigation? BySearch(List<string> names)
    {
        var isWhole = statement.IsExistential || LeavesNothingFree;
        var released = Released(isWhole ? statement : statement.At(failure.Witness), names);
        var result = released.TrySettle(options with { Cases = SearchedSolutions }, cancellation);
        isProvedToFail =
            isWhole
            && released.Quantifier == Quantifier.Some
            && result is { Verdict: Verdict.Refuted or Verdict.Vacuous, Evidence: Evidence.Certified };
        if (ValuesOf(result, names) is not { } values)
        {
            return null;
        }

        return values.Values.All(Variants.IsFraction) ? Confirmed(values) : AtIrrationalValues(released, names);
    }

    // No file can fix an irrational value, such as that of a Hopf point. An example is then the whole claim at its
    // values if the claim asks for no more, or if it is the only case there.
    private Mitigation? AtIrrationalValues(Statement released, List<string> names)
    {
        if (statement.Quantifier != Quantifier.Some && !LeavesNothingFree)
        {
            return null;
        }

        var unique = claim
            .Parts[0]
            .Goal.Points.Where(_ => !statement.IsExistential)
            .Select(point => FormulaParser.Parse($"count({point.Name}) = 1"));
        var result = released.Assuming(unique).TrySettle(options with { Cases = SearchedSolutions }, cancellation);
        return ValuesOf(result, names) is { } values ? Mitigated(values, result!.Verdict) : null;
    }

    // The claim that some values of the names, in their intervals, meet hypotheses and conclusion.
    private Statement Released(Statement basis, List<string> names)
    {
        var domains = new Dictionary<string, Domain>(basis.Domains);
        names.ForEach(name => domains[name] = IntervalOf(name));
        var mustBeOpen = IsAboutSolutions && basis.Quantifier == Quantifier.Observable;
        return basis with
        {
            Quantifier = mustBeOpen ? Quantifier.Observable : Quantifier.Some,
            Fixed = basis.Fixed.Where(pair => !names.Contains(pair.Key)).ToDictionary(),
            Domains = domains,
            Iff = [],
            Then = basis.Iff.Count == 0 ? basis.Then : [Equivalence(Variants.All(basis.Iff), Variants.All(basis.Then))],
        };
    }

    private static OrNode Equivalence(Node left, Node right) =>
        new([new AndNode([left, right]), new AndNode([new NotNode(left), new NotNode(right)])]);

    private Dictionary<string, string>? ValuesOf(ClaimResult? example, List<string> names)
    {
        if (example is not { Witness: { } witness } || !example.Verdict.Holds())
        {
            return null;
        }

        var moved = witness
            .Parameters.Where(pair => names.Contains(pair.Key) && pair.Value != statement.Fixed[pair.Key].ToString())
            .ToDictionary();
        return moved.Count == 0 ? null : moved;
    }

    private Mitigation? Confirmed(Dictionary<string, string> values) =>
        statement.At(values).TrySettle(options, cancellation) is { } result && result.Verdict.Holds()
            ? Mitigated(values, result.Verdict)
            : null;

    // Each further check of a claim about solutions would cost as much as the audit of it.
    private Mitigation Shortened(Mitigation found)
    {
        foreach (var name in found.Values!.Keys.Take(IsAboutSolutions ? 0 : MostPutBack))
        {
            var rest = found.Values!.Where(pair => pair.Key != name).ToDictionary();
            if (rest.Count > 0 && rest.Count < found.Values!.Count)
            {
                var areFractions = rest.Values.All(Variants.IsFraction);
                found = (areFractions ? Confirmed(rest) : null) ?? BySearch([.. rest.Keys]) ?? found;
            }
        }

        return found;
    }

    private Mitigation Mitigated(Dictionary<string, string> values, Verdict verdict)
    {
        string Printed(string name) =>
            $"`{(statement.Fixed[name].Sign < 0 ? "-" : "")}{statement.Literals[name].Text}`";
        var grade = verdict == Verdict.Proved ? "is proved" : "is supported, though not proved,";
        var text =
            $"The statement {grade} at {Variants.Listed(values)}, which {(values.Count == 1 ? "rounds" : "round")} "
            + $"to the printed {string.Join(", ", values.Keys.Select(Printed))}.";
        return new Mitigation(MinorCause.Rounding, verdict, text) { Values = values };
    }
}
