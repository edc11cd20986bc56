using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Explaining.Digits;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Witnesses;

/// <summary>A witness, the formulas there, the half of an iff that fails, and a sentence or two on why.</summary>
internal sealed record Explanation(Witness Witness, IReadOnlyList<Check> Checks, Direction? Direction, string? Reason);

/// <summary>Writes out a witness and the claim's formulas evaluated there, so that a reader can check them.</summary>
internal sealed class Explainer(BoundClaim claim, ClaimPart part, WitnessView view)
{
    /// <summary>How the note of <see cref="AsEdge"/> begins.</summary>
    public const string EdgeLead = "The statement fails on an edge of measure zero";

    private const int MostListed = 9;

    private Goal Goal => view.Case.Goal;

    private ExactPoint Point => view.Case.Point;

    public Explanation Explain(bool isExample)
    {
        List<Check> checks = [.. part.Written.Select(CheckOf)];
        var conditionHolds = checks.TrueForAll(check => check.Part != CheckPart.Iff || check.Truth == Truth.True);
        Direction? direction =
            claim.IsExistential || part.Implications.Count == 1 ? null
            : conditionHolds ? Direction.If
            : Direction.OnlyIf;
        var reason = isExample ? view.Behaviour : WhatFails(checks, direction);
        return new Explanation(Witness(), checks, direction, reason);
    }

    /// <summary>A note on a failure that nearby cases do not share.</summary>
    public string AsEdge()
    {
        var free = Goal.Unknowns.Where(unknown => unknown.Fixed is null && unknown.Kind != UnknownKind.Coordinate);
        var values = free.Select(unknown => $"`{unknown.Name} = {Numerals.Short(Point, Expr.Symbol(unknown.Name))}`");
        return $"{EdgeLead}, for example at {string.Join(", ", values)}.";
    }

    private Witness Witness()
    {
        var points = ShownPoints()
            .Where(point =>
                point.Coordinates.All(coordinate => Point.DefinednessOf(coordinate) == Definedness.Defined)
            );
        var variables = Goal.System.Variables;
        return new Witness
        {
            Parameters = ValuesOf(UnknownKind.Parameter, UnknownKind.Symbol) ?? [],
            State = ValuesOf(UnknownKind.State),
            Start = ValuesOf(UnknownKind.Start)
                ?.Values.Zip(variables)
                .ToDictionary(pair => pair.Second, pair => pair.First),
            Points = points.ToDictionary(
                point => point.Name,
                IReadOnlyDictionary<string, string> (point) =>
                    variables.Zip(point.Coordinates).ToDictionary(pair => pair.First, pair => Describe(pair.Second))
            )
                is { Count: > 0 } shown
                ? shown
                : null,
        };
    }

    private static string WhatFails(List<Check> checks, Direction? direction)
    {
        var failing = checks.Find(check =>
            check.Truth == Truth.False && check.Part == (direction == Direction.OnlyIf ? CheckPart.Iff : CheckPart.Then)
        );
        var detail =
            direction == Direction.OnlyIf
                ? checks.Find(check => check.Part == CheckPart.Then && check.Detail is not null)?.Detail
                : failing?.Detail;
        var what =
            failing is { Formula.Length: <= 60 } ? $"`{failing.Formula}`"
            : direction == Direction.OnlyIf ? "the condition"
            : "the conclusion";
        var lead = direction switch
        {
            Direction.If => $"The condition is not sufficient: it holds here, yet {what} is false.",
            Direction.OnlyIf => $"The condition is not necessary: the conclusion holds here, yet {what} is false.",
            _ when checks.Exists(check => check.Part == CheckPart.Given) =>
                $"The hypotheses hold here, yet {what} is false.",
            _ => $"Here {what} is false.",
        };
        return detail is null ? lead : $"{lead} {detail}";
    }

    private IEnumerable<NamedPoint> ShownPoints() =>
        part
            .Points.Concat(
                Goal.Points.Where(point => !point.Name.StartsWith('#'))
                    .Select(point => new NamedPoint(point.Name, point.Coordinates))
            )
            .DistinctBy(point => point.Name);

    private string Describe(Expr expr) => Point.Describe(expr, Numerals.WitnessDigits);

    // A part in which the conclusion fails for want of a point lacks the claim's state and start; any value serves for
    // those.
    private Dictionary<string, string>? ValuesOf(params UnknownKind[] kinds)
    {
        var unknowns = claim.Parts[0].Goal.Unknowns.Where(unknown => kinds.Contains(unknown.Kind)).ToList();
        string ValueOf(Unknown unknown) =>
            Point.Has(unknown.Name)
                ? Describe(Expr.Symbol(unknown.Name))
                : (unknown.Fixed ?? AnyIn(unknown.Domain)).ToString();
        return unknowns.Count == 0 ? null : unknowns.ToDictionary(unknown => unknown.Name, ValueOf);
    }

    private static Rational AnyIn(Domain domain) =>
        domain.Contains(1) ? 1
        : domain is { Low: { } low, High: { } high } ? (low + high) / 2
        : domain.Low + 1 ?? domain.High!.Value - 1;

    private Check CheckOf(WrittenFormula written)
    {
        var truth = view.TruthOf(written.Formula);
        var sides = written.Sides.Select(view.ValueOf).ToList();
        string?[] details =
        [
            DifferingEntries(written),
            .. written.Spectra.Select(name => EigenvaluesAt(name, written.Source)),
            .. written.Diagnoses.Select(diagnosis => DiagnosisText.At(view.Case, diagnosis)).Distinct(),
            .. written.Asked.Select(name => Whereabouts(name, truth)),
            .. FacesCountedIn(written.Formula).Select(EquilibriaOn),
            written.Formula.Atoms().Any(part.Goal.NeedsSolution) && truth != Truth.Unknown ? view.Behaviour : null,
        ];
        var detail = string.Join(" ", details.OfType<string>());
        return new Check(
            written.Part,
            NodePrinter.Print(written.Source),
            truth,
            sides.Contains(null) ? [] : [.. sides.OfType<string>()],
            detail.Length > 0 ? detail : null
        );
    }

    private string? DifferingEntries(WrittenFormula written)
    {
        string Side(Expr expr) =>
            view.ValueOf(expr) is not { } text
                ? "not known"
                : $"`{(text.Length > 13 ? Numerals.Short(Point, Rational.Parse(text)) : text)}`";
        var differing = written.Entries.Where(entry => view.TruthOf(entry.Formula) == Truth.False).ToList();
        var sentences = differing
            .Take(MostListed)
            .Select(entry =>
                $"Entry ({entry.Index}) is {Side(entry.Left)} on the left and {Side(entry.Right)} on the right."
            );
        var agreeing = written.Entries.Count(entry => view.TruthOf(entry.Formula) == Truth.True);
        var rest = agreeing > 0 && agreeing + differing.Count == written.Entries.Count ? " The others agree." : "";
        return differing.Count == 0 ? null : string.Join(" ", sentences) + rest;
    }

    private string? EigenvaluesAt(string name, Node formula) =>
        ShownPoints().FirstOrDefault(point => point.Name == name) is { } found
            ? $"The eigenvalues at `{name}` are "
                + Numerals.Eigenvalues(view.Case, found.Coordinates, PrintedSpectrumText.Digits(formula, name))
                + $".{PrintedSpectrumText.Beside(formula, name)}"
            : null;

    private string? Whereabouts(string name, Truth truth)
    {
        if (ShownPoints().FirstOrDefault(point => point.Name == name) is not { } found)
        {
            return claim.Parts.Count > 1 && part != claim.Parts[0] && truth == Truth.False
                ? $"There is no equilibrium `{name}`."
                : null;
        }

        var rates = ExprWalk.Substitute(Goal.System.Rates, Goal.System.At(found.Coordinates));
        var moving = Array.Exists(rates, rate => Point.SignOf(rate) is ExactSign.Negative or ExactSign.Positive);
        return $"`{name}` is {Numerals.Tuple(Point, found.Coordinates)}"
            + $"{(moving ? $", where the rates are {Numerals.Tuple(Point, rates)}" : "")}.";
    }

    private IEnumerable<Face?> FacesCountedIn(Formula formula)
    {
        var names = ExprWalk.Symbols(formula.Expressions());
        var counted = part
            .Goal.Quantities.OfType<EquilibriumCount>()
            .Where(count => names.Contains(count.Name))
            .Select(count => count.Face);
        return counted
            .Concat(
                formula
                    .Atoms()
                    .OfType<HasEquilibrium>()
                    .Where(has => Goal.Points.All(point => point.Face != has.Face))
                    .Select(has => (Face?)has.Face)
            )
            .Distinct();
    }

    private string? EquilibriaOn(Face? face)
    {
        var found = view.Case.Equilibria(face);
        var where = face is { } only
            ? $" with exactly {string.Join(", ", only.Indices.Select(i => $"`{Goal.System.Variables[i]}`"))} positive"
            : "";
        var listed = found
            .Points.Take(MostListed)
            .Select(point => Numerals.Tuple(point, view.Case.EquilibriumNames.Select(Expr.Symbol)));
        var verb = found is { Status: SolutionStatus.Complete, Points.Count: <= MostListed } ? "are" : "include";
        return found switch
        {
            { Status: SolutionStatus.Continuum } => $"The equilibria{where} form a continuum.",
            { Status: SolutionStatus.Complete, Points.Count: 0 } => $"There is no equilibrium{where}.",
            { Status: SolutionStatus.Complete, Points.Count: 1 } => $"The only equilibrium{where} is {listed.First()}.",
            { Points.Count: > 0 } => $"The equilibria{where} {verb} {string.Join(", ", listed)}.",
            _ => null,
        };
    }
}
