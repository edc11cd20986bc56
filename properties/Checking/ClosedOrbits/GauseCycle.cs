using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Checking.ClosedOrbits;

/// <summary>An alleged form x' = x g(x) - y p(x), y' = y q(x) of a system, with prey x and predator y.</summary>
/// <param name="Prey">The index of x.</param>
/// <param name="Growth">g.</param>
/// <param name="Response">p.</param>
/// <param name="Gain">q.</param>
/// <param name="Capacity">K, the zero of g.</param>
internal sealed record GauseForm(int Prey, Expr Growth, Expr Response, Expr Gain, Expr Capacity)
{
    /// <summary>h = p (x g/p)': the response times the slope of the prey's nullcline.</summary>
    public Expr Damping(Expr x) => (x * Growth).Diff(x.Name) - x * Growth * Response.Diff(x.Name) / Response;
}

/// <summary>A system of Gause's type has exactly one closed orbit, and its multiplier is below 1.</summary>
/// <remarks>
/// <para>
/// Kuang and Freedman (1988), "Uniqueness of limit cycles in Gause-type models of predator-prey systems". The domain is
/// the positive quadrant; g, p and q are smooth for x ≥ 0; g > 0 on [0, K) and g ≤ 0 from K on; p(0) = 0 and p > 0 for
/// x > 0; q(0) &lt; 0 &lt; q(K) and q' > 0 on (0, K); and h' q - h q' &lt; 0 on (0, K).
/// </para>
/// <para>
/// Existence: q has one zero x* in (0, K). There h > 0 is the trace, so the only positive equilibrium repels. Solutions
/// are bounded and keep off the axes, so the Poincaré-Bendixson theorem gives a closed orbit. Uniqueness: every closed
/// orbit lies in x &lt; K, where the system is of Liénard's type and h/q falls on both sides of x*. By Zhang Zhifen's
/// theorem there is at most one, and it attracts.
/// </para>
/// <para>
/// The last hypothesis is strict here, which it is not in the paper. It then survives every small smooth change of g
/// near the orbit's greatest x. Among those is one that keeps a closed orbit and raises its multiplier, which so cannot
/// have been 1.
/// </para>
/// </remarks>
internal sealed class GauseCycle : CycleTheorem
{
    private GauseCycle(Goal scope, Formula condition, GauseForm form)
        : base(scope, condition) => Form = form;

    public GauseForm Form { get; }

    public static GauseCycle? Check(Goal scope, Formula condition, GauseForm form, ProofSupply supply)
    {
        var isPair = scope.System.Dimension == 2 && form.Prey is 0 or 1;
        var facts = isPair ? OrbitFacts.Of(new Premises(scope.Assuming(condition), supply)) : null;
        return facts is not null && HasForm(facts, form) && MeetsCriterion(facts, form)
            ? new GauseCycle(scope, condition, form)
            : null;
    }

    public override bool? Decides(HasCycles atom) => atom is { AtLeast: 1, Kind: not CycleKind.Unstable };

    private static bool HasForm(OrbitFacts facts, GauseForm form)
    {
        var (prey, g, p, q, capacity) = form;
        var (x, y) = (facts.Variable(prey), facts.Variable(1 - prey));
        var withAxes = facts with { Box = [Domain.Positive.Closure, Domain.Positive.Closure] };
        return facts.Box.All(side => side == Domain.Positive)
            && new[] { g, p, q }.All(function => facts.DependsOnly(function, prey))
            && facts.DependsOnly(capacity)
            && withAxes.AreSmooth(g, p, q, capacity)
            && facts.Implies(Formulas.Compare(facts.Rates[prey], Relation.Equal, x * g - y * p))
            && facts.Implies(Formulas.Compare(facts.Rates[1 - prey], Relation.Equal, y * q));
    }

    private static bool MeetsCriterion(OrbitFacts facts, GauseForm form)
    {
        var (prey, g, p, q, capacity) = form;
        var x = facts.Variable(prey);
        var h = form.Damping(x);
        Expr At(Expr function, Expr value) => function.Substitute(x.Name, value);
        var isBelow = Formulas.Compare(x, Relation.Less, capacity);
        Formula[] atEnds =
        [
            Formulas.IsPositive(capacity),
            Formulas.IsPositive(At(g, 0)),
            Formulas.IsZero(At(p, 0)),
            Formulas.IsNegative(At(q, 0)),
            Formulas.IsPositive(At(q, capacity)),
        ];
        return atEnds.All(fact => facts.Implies(fact))
            && facts.Implies(Formulas.IsPositive(p))
            && facts.Implies(Formulas.IsPositive(g), isBelow)
            && facts.Implies(Formulas.Compare(g, Relation.LessOrEqual, Expr.Zero), isBelow.Not())
            && facts.Implies(Formulas.IsPositive(q.Diff(x.Name)), isBelow)
            && facts.Implies(Formulas.IsNegative(h.Diff(x.Name) * q - h * q.Diff(x.Name)), isBelow);
    }
}
