using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Checking.SolutionProofs;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>Puts checked steps into words.</summary>
internal sealed class Narration(SolutionGoal setting)
{
    private readonly HashSet<Descent> told = [];
    private readonly SideConditions algebra = new(setting);

    public IReadOnlyList<string> Of(IReadOnlyList<SolutionStep> steps) =>
        [
            .. steps.SelectMany(Sentences),
            "The conclusion follows. Each equation and inequality used was checked exactly, "
                + "for every case that meets the hypotheses.",
        ];

    private static string Quote(Expr value) => $"`{Print(value)}`";

    private static string Quote(Expr left, Relation relation, Expr right) =>
        $"`{Print(left)} {relation.Text()} {Print(right)}`";

    private static string Quote(Comparison comparison) => Quote(comparison.Left, comparison.Relation, comparison.Right);

    public static string Print(Expr value) =>
        value.Substitute(Names.Time, Expr.Symbol("t")).Fold<Expr>(Neaten).ToString();

    // Moves minus signs outwards and reciprocals under the line.
    private static Expr Neaten(Expr node, Expr? left, Expr? right)
    {
        static bool IsNegative(Expr? part) => part is { Op: Op.Negate } or { IsConstant: true, Value.Sign: < 0 };
        return node.Op switch
        {
            Op.Multiply or Op.Divide when IsNegative(left) => -Neaten(node, -left!, right),
            Op.Multiply or Op.Divide when IsNegative(right) => -Neaten(node, left, -right!),
            Op.Multiply when right is { Op: Op.Divide, Left.IsOne: true } => left! / right.Right!,
            Op.Add when left == right => IsNegative(left) ? -(2 * -left!) : 2 * left!,
            Op.Add when IsNegative(right) => left! - -right!,
            Op.Subtract when IsNegative(right) => left! + -right!,
            Op.Negate when left is { Op: Op.Subtract, Left.Op: Op.Negate } => -left.Left! + left.Right!,
            Op.Exp when node.AsPower() is var (radix, exponent) => Expr.Symbol($"{Atom(radix)}^{Atom(exponent)}"),
            Op.Power when node.Left!.AsPower() is not null => Expr.Symbol($"({left})").Pow(node.Exponent),
            _ => node.With(left, right),
        };
    }

    private static string Atom(Expr value) => value.Op == Op.Symbol ? Print(value) : $"({Print(value)})";

    private static Expr Call(string function, Expr argument) => Expr.Symbol($"{function}({Print(argument)})");

    private static string List(IEnumerable<string> items) =>
        items.ToList() switch
        {
            [var only] => only,
            [.. var first, var last] => $"{string.Join(", ", first)} and {last}",
            _ => "",
        };

    private static IEnumerable<string> Under(string heading, IEnumerable<string> sentences) =>
        sentences.Select(sentence => $"{heading}: {char.ToLowerInvariant(sentence[0])}{sentence[1..]}");

    private IEnumerable<string> Sentences(SolutionStep step) =>
        step switch
        {
            InCases cases => Under($"If {Quote(cases.Condition)}", cases.IfTrue.SelectMany(Sentences))
                .Concat(Under($"If {Quote((Comparison)cases.Condition.Not())}", cases.IfFalse.SelectMany(Sentences))),
            InvadesBoundary boundary => boundary
                .Faces.SelectMany(argument => Under(On(argument.Face), argument.Steps.SelectMany(Sentences)))
                .Append(
                    $"So {Name(boundary.Species)} invades every solution without it that this one can "
                        + "approach, and has a positive lower limit."
                ),
            Trapped trapped =>
            [
                .. Decline(trapped.Function, trapped.Decline, "Along the solution"),
                "The sublevel sets of `V` are compact, so the solution is bounded and keeps away from 0 in "
                    + "each species that has a logarithm in `V`.",
            ],
            Confined confined =>
            [
                .. Decline(confined.Function, confined.Decline, "Along the solution"),
                "So the species of `V` are bounded, and those with a logarithm in it keep away from 0.",
            ],
            Outgrows outgrows => Under(
                    $"With {List(outgrows.Suspects.Indices.Select(Name))} supposed bounded",
                    outgrows.IfBounded.SelectMany(Sentences)
                )
                .Append(
                    "But a species that is present and can invade grows without bound. So the solution is not bounded."
                ),
            Attracted attracted =>
            [
                .. Decline(attracted.Function, attracted.Decline, "On the limit set"),
                LaSalle(attracted),
            ],
            Descends descends =>
            [
                .. Introduce(descends.Descent, "Along the solution"),
                descends.Descent.Alive.Any()
                    ? "The sublevel sets of `V` are compact, so its species are bounded, and "
                        + $"{List(descends.Descent.Alive.Select(Name))} cannot approach 0."
                    : "So the species of `V` are bounded.",
            ],
            ComesToRest rest =>
            [
                .. told.Contains(rest.Descent) ? [] : Introduce(rest.Descent, "On the limit set"),
                new DescentNarration(setting, rest.Descent).LaSalle(rest.Order),
            ],
            Approaches approaches => Approach(approaches),
            DiesOut dies => [Sentence(step), .. algebra.SignsIn([Growth(dies.Species, dies.Weights)])],
            Invades invades => [Sentence(step), .. algebra.SignsIn([Growth(invades.Species, invades.Weights)])],
            _ => [Sentence(step)],
        };

    private string Sentence(SolutionStep step) =>
        step switch
        {
            KeepsOrthant => "The rates are locally Lipschitz and none is negative where its species is 0, "
                + "so a species that starts positive stays positive, and none turns negative.",
            KeepsInterior interior => $"The solution stays positive, because {Losses(interior)}.",
            SelfLimited limited => $"{Name(limited.Species)} does not grow while "
                + $"{Quote(setting.State[limited.Species], Relation.Greater, limited.Level)}, so it is bounded.",
            BoundedSum sum => $"The sum `W = {Print(Combine(sum.Weights))}` has "
                + $"{Quote(Expr.Symbol("rate(W)") + Combine(sum.Drains), Relation.LessOrEqual, sum.Supply)}, "
                + "whose right side is bounded, so `W` is bounded.",
            FallingSum sum => $"The sum `W = {Print(Combine(sum.Weights))}` has "
                + $"`rate(W) = {algebra.Collected(setting.System.RateOf(Combine(sum.Weights)))}` and never "
                + "increases, so its species are bounded and `rate(W)` is 0 on the limit set.",
            Uncrossed { Pivot: null } barrier =>
                $"{Quote(barrier.Kept)} holds at the start, and the difference of its sides never moves the wrong way.",
            Uncrossed barrier => $"{Quote(barrier.Kept)} holds at the start and, by comparison, ever after: "
                + "where its sides are equal, their rates do not take them the wrong way.",
            Repels repels => $"{Name(repels.Species)} grows near `[{string.Join(", ", repels.Point)}]`, where it is 0, "
                + "so the solution does not converge there.",
            Ceiling { Decay: { } decay } ceiling =>
                $"In the long run `W = {Print(ceiling.Function)}` obeys {Decay(ceiling, decay)}, "
                    + $"so {Quote(Expr.Symbol("limsup(W)"), Relation.LessOrEqual, ceiling.Level)}.",
            Ceiling { Level.IsZero: true } ceiling when setting.SpeciesOf(ceiling.Function) is { } species =>
                $"With these bounds, the per-capita rate {Quote(setting.PerCapita(species))} of {Name(species)} is "
                    + "in the long run negative at every positive level, "
                    + $"so `limit({ceiling.Function}) = 0`.",
            Ceiling ceiling => $"In the long run {Quote(ceiling.Function)} falls whenever it is above this bound: "
                + $"{Quote(Call("limsup", ceiling.Function), Relation.LessOrEqual, ceiling.Level)}.",
            Floor floor => $"In the long run {Quote(floor.Function)} rises whenever it is below this bound: "
                + $"{Quote(Call("liminf", floor.Function), Relation.GreaterOrEqual, floor.Level)}.",
            Consequence { Fact: var fact } => $"Hence {InTheLimit(fact)}.",
            DiesOut dies => $"The rate of {Quote(Logarithms(dies.Species, dies.Weights))} is "
                + $"`{algebra.Collected(Growth(dies.Species, dies.Weights))}`, which in the long run stays below a "
                + $"negative number. Only its first term can fall without bound, "
                + $"so `limit({setting.State[dies.Species]}) = 0`.",
            Invades invades => "In the long run "
                + $"`{Print(Rates(invades.Species, invades.Weights))} = "
                + $"{algebra.Collected(Growth(invades.Species, invades.Weights))} > 0`, "
                + $"so {Name(invades.Species)} can invade.",
            Rebounds rebounds => $"In the long run {Name(rebounds.Species)} grows whenever it is rare, "
                + "so it has a positive lower limit.",
            Collapses => $"The rate of {Name(0)} is negative at every level from 0 to the start, "
                + "so it passes 0 in finite time and never returns.",
            NoRestIn box =>
                "A limit of the state at which the rates are continuous is an equilibrium, and there is none "
                    + $"with {List(box.Sides.Select(Quote))}.",
            Monotone => "A bounded solution of one equation is monotone, so it converges to an equilibrium.",
            NoCycles plane => $"With the Dulac multiplier {Quote(Multiplier(plane))} the divergence is negative, "
                + "which excludes cycles and loops.",
            OnlyEquilibrium only =>
                "By the Poincaré-Bendixson theorem the solution converges to the only equilibrium within "
                    + $"reach, `[{string.Join(", ", only.Point)}]`.",
            _ => throw new ArgumentOutOfRangeException(nameof(step)),
        };

    private IEnumerable<string> Introduce(Descent descent, string where)
    {
        told.Add(descent);
        return new DescentNarration(setting, descent).Function(where);
    }

    private IEnumerable<string> Approach(Approaches step)
    {
        var (x, level) = (setting.State[step.Species], Quote(step.Level));
        yield return step.IsCrowded
            ? $"The per-capita rate {Quote(setting.PerCapita(step.Species))} decreases in `{x}` and is 0 at {level}."
            : $"The rate of `{x}` is 0 at {level}, and between there and the start it is positive below {level} "
                + "and negative above.";
        yield return $"So `{x}` moves monotonically from its start towards {level} and never passes it: it stays "
            + $"positive, and {Quote(Call("limit", x), Relation.Equal, step.Level)}.";
    }

    private static Expr Multiplier(NoCycles plane) =>
        Expr.Product(
            plane.Multiplier.Select(factor =>
                factor.Exponent.IsConstant && factor.Exponent.Value.IsInteger
                    ? factor.Base.Pow(factor.Exponent)
                    : Expr.Symbol($"({factor.Base})^({factor.Exponent})")
            )
        );

    private string Name(int species) => Quote(setting.State[species]);

    private string On(Face face) =>
        face.Count == 0 ? "At the origin" : $"With only {List(face.Indices.Select(Name))} present";

    private Expr Combine(IReadOnlyList<Expr> weights) =>
        Expr.Sum(weights.Zip(setting.State, (weight, x) => weight * x));

    private Expr PerCapita(int species) => Call("rate", setting.State[species]) / setting.State[species];

    private Expr Logarithms(int species, IReadOnlyList<Expr> weights) =>
        Combine(species, weights, i => Expr.Ln(setting.State[i]));

    private Expr Rates(int species, IReadOnlyList<Expr> weights) => Combine(species, weights, PerCapita);

    private Expr Growth(int species, IReadOnlyList<Expr> weights) => Combine(species, weights, setting.PerCapita);

    private Expr Combine(int species, IReadOnlyList<Expr> weights, Func<int, Expr> term) =>
        Expr.Sum(setting.Species.Select(i => weights[i] * term(i)).Prepend(term(species)));

    private IEnumerable<string> Decline(VolterraFunction function, Decline decline, string where)
    {
        var value = Expr.Sum(
            Lyapunov
                .Weighted(function)
                .Select(i =>
                {
                    var (x, p) = (setting.State[i], function.Point[i]);
                    return function.Weights[i]
                        * (!p.IsZero && function.Reciprocal.Contains(i) ? Expr.Ln(x) + (p / x) : x - (p * Expr.Ln(x)));
                })
        );
        var total = Lyapunov.Total(setting, function.Point, decline);
        var sinks = decline.Sinks.Select(sink => sink.Coefficient * setting.State[sink.Species]).ToList();
        var squares = decline.Forms.Select(form => Print(QuadraticForms.Value(setting, function.Point, form)));
        var terms = string.Join(" + ", squares.Concat(sinks.Select(algebra.Collected)));
        var shown = sinks.Count == 0 ? Print(-total) : $"-({terms.Replace(" + -", " - ", StringComparison.Ordinal)})";
        var rate = $"`rate(V) = {shown}`{(total.IsZero ? "" : ", which is never positive")}";
        return
        [
            $"{where}, `V = {Print(value)}` has {rate}.",
            .. decline.Forms.SelectMany(Minors),
            .. algebra.SignsIn(sinks),
        ];
    }

    // A sum of squares needs no argument.
    private IEnumerable<string> Minors(DefiniteForm form)
    {
        var matrix = form.Minorant ?? form.Matrix;
        if (matrix.Blocks().Count == matrix.Size)
        {
            return [];
        }

        var minors = Enumerable
            .Range(1, matrix.Size)
            .Select(size => matrix.Principal([.. Enumerable.Range(0, size)]).Determinant())
            .ToList();
        var rows = matrix.Entries.Select(algebra.Collected).Chunk(matrix.Size).Select(FormulaWriter.List);
        var which = form.Minorant is null
            ? "The quadratic form has the matrix"
            : "In the sizes of the deviations, the quadratic form is at least that of the matrix";
        return
        [
            $"{which} `{FormulaWriter.List(rows)}`, whose leading minors "
                + $"{List(minors.Select(minor => $"`{algebra.Collected(minor)}`"))} are positive.",
            .. algebra.SignsIn(minors),
        ];
    }

    private string Losses(KeepsInterior interior) =>
        List(interior.Losses.Select(loss => Quote(PerCapita(loss.Species), Relation.GreaterOrEqual, -loss.Rate)));

    private static string InTheLimit(Comparison fact) =>
        Quote(Call(fact.Relation.Admits(1) ? "liminf" : "limsup", fact.Left), fact.Relation, fact.Right);

    private static string Decay(Ceiling ceiling, Expr decay) =>
        Quote(Expr.Symbol("rate(W)"), Relation.LessOrEqual, decay * (ceiling.Level - Expr.Symbol("W")));

    private string LaSalle(Attracted step)
    {
        string At(IEnumerable<int> species) =>
            List(species.Select(i => Quote(setting.State[i], Relation.Equal, step.Function.Point[i])));
        var forced = step.Order.Count == 0 ? "" : $", and staying there forces {At(step.Order)}";
        return $"It is 0 only where {At(Lyapunov.Pinned(step.Decline))}{forced}, so by LaSalle's principle "
            + "these are the limits.";
    }
}
