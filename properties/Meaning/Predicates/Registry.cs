using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>
/// Every function and predicate of the file format. To add one, write its meaning and register it here.
/// </summary>
internal static class Registry
{
    private static readonly Entry[] Elementary =
    [
        new("sqrt(f)", 1, 1, call => Partial(call, Op.Sqrt, Expr.Sqrt)),
        new("ln(f)", 1, 1, call => Partial(call, Op.Ln, Expr.Ln)),
        new("log(f)", 1, 1, call => Partial(call, Op.Ln, Expr.Ln)),
        new("exp(f)", 1, 1, call => call.Map(0, Expr.Exp)),
        new("sin(f)", 1, 1, call => call.Map(0, Expr.Sin)),
        new("cos(f)", 1, 1, call => call.Map(0, Expr.Cos)),
        new("tanh(f)", 1, 1, call => call.Map(0, Expr.Tanh)),
        new("abs(f)", 1, 1, call => call.Map(0, Expr.Abs)),
        new("min(f, g, ...)", 2, int.MaxValue, call => Combine(call, Expr.Min)),
        new("max(f, g, ...)", 2, int.MaxValue, call => Combine(call, Expr.Max)),
    ];

    private static readonly Entry[] AboutTheModel =
    [
        new("rate(V)", 1, 1, Derivatives.Rate),
        new("diff(f, u)", 2, 2, Derivatives.Diff),
        new("along(f, P, p)", 3, 3, Derivatives.Along),
        new("eval(f, P)", 2, 2, Derivatives.Eval),
        new("det(M)", 1, 1, call => call.Matrix(0).Determinant()),
        new("trace(M)", 1, 1, call => call.Matrix(0).Trace()),
        new("equilibrium(P)", 1, 1, Existence.IsEquilibrium),
        new("exists(P)", 1, 1, Existence.Exists),
        new("count(P)", 0, 1, Existence.Count),
        new("jacobian(P)", 0, 1, Linearisation.Jacobian),
        new("charpoly(P, k)", 2, 2, Linearisation.Coefficient),
        new("eigenvalues(P)", 1, 1, call => new SpectrumTerm(Linearisation.SpectrumAt(call))),
        new("eigenvalue(P, f)", 2, 2, Eigenvalues.Includes),
        new("next_generation(P, [E, I], [f, g])", 3, 3, NextGeneration.Bind),
        new("stable_dim(P)", 1, 1, call => Inertia.Dimension(call, RootKind.LeftHalfPlane)),
        new("unstable_dim(P)", 1, 1, call => Inertia.Dimension(call, RootKind.RightHalfPlane)),
        new("stable(P)", 1, 1, Inertia.Stable),
        new("unstable(P)", 1, 1, Inertia.Unstable),
        new("saddle(P)", 1, 1, Inertia.Saddle),
        new("node(P)", 1, 1, Inertia.Node),
        new("asymptotically_stable(P)", 1, 1, NonlinearStability.Asymptotic),
        new("lyapunov_stable(P)", 1, 1, NonlinearStability.Lyapunov),
        new("hopf(P, p)", 2, 2, Hopf.Bind),
        new("supercritical(P, p)", 2, 2, Hopf.Supercritical),
        new("subcritical(P, p)", 2, 2, Hopf.Subcritical),
        new("transcritical(P, p)", 2, 2, Sotomayor.Transcritical),
        new("fold(P, p)", 2, 2, Sotomayor.Fold),
        new("pitchfork(P, p)", 2, 2, Sotomayor.Pitchfork),
        new("forward(P, p)", 2, 2, Sotomayor.Forward),
        new("backward(P, p)", 2, 2, Sotomayor.Backward),
        new("bogdanov_takens(P, p, q)", 3, 3, BogdanovTakens.Bind),
        new("positive(x, ...)", 0, int.MaxValue, ListedSpecies.Positive),
        new("bounded(x, ...)", 0, int.MaxValue, ListedSpecies.Bounded),
        new("persistent(x, ...)", 0, int.MaxValue, ListedSpecies.Persistent),
        new("periodic()", 0, 0, _ => new IsPeriodic()),
        new("chaotic()", 0, 0, _ => new IsChaotic()),
        new("cycles()", 0, 0, call => CycleCounts.Bind(call, CycleKind.All)),
        new("stable_cycles()", 0, 0, call => CycleCounts.Bind(call, CycleKind.Stable)),
        new("unstable_cycles()", 0, 0, call => CycleCounts.Bind(call, CycleKind.Unstable)),
        new("attracts(P)", 1, 1, AlongSolutions.Attracts),
        new("limit(f)", 1, 1, call => AlongSolutions.Limit(call, LimitKind.Limit)),
        new("limsup(f)", 1, 1, call => AlongSolutions.Limit(call, LimitKind.Superior)),
        new("liminf(f)", 1, 1, call => AlongSolutions.Limit(call, LimitKind.Inferior)),
        new("always(F)", 1, 1, call => AlongSolutions.Temporal(call, body => new Always(body))),
        new("eventually(F)", 1, 1, call => AlongSolutions.Temporal(call, body => new Eventually(body))),
        new("initial(f)", 1, 1, AlongSolutions.Initial),
        new("dissipative()", 0, 0, AllSolutions.Dissipative),
        new("permanent(x, ...)", 0, int.MaxValue, AllSolutions.Permanent),
        new("invariant(F)", 1, 1, AllSolutions.Invariant),
        new("globally_stable(P, F)", 1, 2, AllSolutions.GloballyStable),
        new("at_time(T, f)", 2, 2, SolutionValues.AtTime),
        new("period()", 0, 0, SolutionValues.Period),
    ];

    private static readonly Dictionary<string, Entry> ByName = Elementary
        .Concat(AboutTheModel)
        .ToDictionary(entry => entry.Name);

    public static IEnumerable<string> Names => ByName.Keys;

    public static Term Bind(Binder binder, CallNode node)
    {
        var name = node.Function;
        if (!ByName.TryGetValue(name, out var entry))
        {
            throw NotAFunction(binder, node);
        }

        if (binder.InEquations && !Elementary.Contains(entry))
        {
            throw binder.IsDeclared(name)
                ? NotAFunction(binder, node)
                : new InputException(node.Position, $"The equations cannot use {name}(), which is defined by them.");
        }

        var count = node.Arguments.Count;
        if (count < entry.Fewest || count > entry.Most)
        {
            var noun = count == 1 ? "argument" : "arguments";
            throw new InputException(node.Position, $"{name}() cannot take {count} {noun}. Write it as {entry.Usage}.");
        }

        return entry.Bind(new Call(binder, node));
    }

    private static InputException NotAFunction(Binder binder, CallNode node)
    {
        var name = node.Function;
        if (!binder.IsDeclared(name))
        {
            return new InputException(node.Position, $"Unknown function '{name}'.{Suggestions.For(name, ByName.Keys)}");
        }

        var arguments = string.Join(", ", node.Arguments.Select(NodePrinter.Print));
        var isAtTime = node.Arguments is [NameNode { Name: "t" }] && !binder.IsDeclared("t");
        var advice = isAtTime
            ? $"For its value at time t write just {name}."
            : $"For a product write {name}*({arguments}).";
        return new InputException(node.Position, $"'{name}' is not a function. {advice}");
    }

    private static Expr Combine(Call call, Func<Expr, Expr, Expr> combine)
    {
        var result = call.Number(0);
        for (var i = 1; i < call.Count; i++)
        {
            result = combine(result, call.Number(i));
        }

        return result;
    }

    // A function that is defined only where the guard of its argument holds.
    private static Term Partial(Call call, Op op, Func<Expr, Expr> function)
    {
        Expr ApplyGuarded(Expr value)
        {
            call.Binder.Needs.Add(new Guard(op, value));
            return function(value);
        }

        return call.Map(0, ApplyGuarded);
    }

    private sealed record Entry(string Usage, int Fewest, int Most, Func<Call, Term> Bind)
    {
        public string Name => Usage[..Usage.IndexOf('(', StringComparison.Ordinal)];
    }
}
