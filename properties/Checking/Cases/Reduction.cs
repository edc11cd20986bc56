using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Checking.Cases;

/// <summary>
/// A goal about formulas and equilibria whose counterexamples are counterexamples to another goal. Each statement about
/// the solution is replaced by what algebra knows of it, and by "undecidable" where algebra does not know.
/// </summary>
/// <remarks>
/// <see cref="Direct"/> supposes nothing of the solution's fate. <see cref="ThroughAttractors"/> supposes that it
/// approaches a stable equilibrium, and <see cref="Counterexample"/> then certifies a start from which it does.
/// </remarks>
internal sealed class Reduction
{
    private const string AttractorName = "#attractor";

    // With more species than this, only the faces with at most two species, or all but one, are tried for an attractor.
    private const int EveryFaceUpTo = 4;

    private static readonly Formula NeedsIntegration = new Undecidable("Only integration can tell.");

    private Reduction(Goal original, Goal extended, IReadOnlyList<Expr>? attractor)
    {
        Original = original;
        Attractor = attractor;

        // Search solves the equalities under Given. Those that arise here go elsewhere: solving them would leave a set
        // of measure zero.
        var given = original.Given.Conjuncts();
        var aboutSolution = given.Where(MentionsSolution);
        var algebraic = given.Where(conjunct => !MentionsSolution(conjunct));
        var attracts = attractor is null ? True : IsStableEquilibrium(original.System, attractor);
        var arising = And([extended.Presupposed, .. aboutSolution, attracts]);

        // What algebra cannot tell counts against a counterexample: false in a hypothesis, true in the conclusion.
        var presupposed = Apply(arising).WithUndecidable(false);
        var hypotheses = Apply(And(algebraic)).WithUndecidable(false);
        var conclusion = Apply(original.Then).WithUndecidable(true);

        // That almost no solution approaches an unstable point says something only of an open set of starts.
        var atoms = original.Hypotheses.Atoms().Concat(original.Then.Atoms());
        var needsOpenSet = attractor is null && StartsAreFree && atoms.OfType<ConvergesTo>().Any();
        Goal = extended with
        {
            Presupposed = needsOpenSet ? OpenInStart(presupposed) : presupposed,
            Given = needsOpenSet ? OpenInStart(hypotheses) : hypotheses,
            Then = needsOpenSet ? OpenInStart(conclusion.Not()).Not() : conclusion,
            Quantities = [.. original.Quantities.Where(quantity => quantity is not SolutionValue)],
        };
    }

    public Goal Original { get; }

    /// <summary>The goal that is searched and evaluated in its place.</summary>
    public Goal Goal { get; }

    /// <summary>
    /// The linearly stable equilibrium that the solution is taken to approach. A start in its basin has still to be
    /// certified.
    /// </summary>
    public IReadOnlyList<Expr>? Attractor { get; }

    /// <summary>Whether any case could refute the original goal this way.</summary>
    public bool CanFail => Goal.Then != True && Goal.Hypotheses != False;

    /// <summary>Whether the start is free to be chosen afterwards.</summary>
    public bool IgnoresStart =>
        StartsAreFree && !UsesStart([.. Goal.Hypotheses.Expressions(), .. Goal.Then.Expressions()]);

    private IEnumerable<string> StartNames => Original.System.Variables.Select(Names.Initial);

    // No start is fixed or tied by an equation, which would confine the starts to a set of measure zero.
    private bool StartsAreFree
    {
        get
        {
            if (Original.Unknowns.Any(unknown => unknown.Kind == UnknownKind.Start && unknown.Fixed is not null))
            {
                return false;
            }

            var equations = Original.Given.Atoms().OfType<Comparison>().Where(atom => atom.Relation == Relation.Equal);
            return !equations.Any(equation => UsesStart([equation.Difference]));
        }
    }

    /// <summary>
    /// Uses only what holds at time 0, and that almost no solution approaches an unstable equilibrium.
    /// </summary>
    public static Reduction Direct(Goal goal) => new(goal, goal, null);

    /// <summary>
    /// One for each equilibrium that might attract the solution: the goal's own points, then any on each face.
    /// </summary>
    public static IEnumerable<Reduction> ThroughAttractors(Goal goal)
    {
        var atoms = goal.Given.Atoms().Concat(goal.Then.Atoms());
        foreach (var target in atoms.OfType<ConvergesTo>().DistinctBy(atom => atom.Name))
        {
            yield return new Reduction(goal, goal, target.Point);
        }

        foreach (var face in FacesToTry(goal.System.Dimension))
        {
            var extended = goal.WithPoint(AttractorName, face);
            yield return new Reduction(goal, extended, extended.Points[^1].Coordinates);
        }
    }

    /// <summary>
    /// A formula of the original goal, as far as algebra can tell it. In Kleene's logic it is true or false only where
    /// the original is.
    /// </summary>
    public Formula Apply(Formula formula) =>
        formula.ReplaceAtoms(atom => Original.NeedsSolution(atom) ? Reduce(atom) : atom);

    /// <summary>
    /// An expression of the original goal with its limits put in; null if algebra does not know them.
    /// </summary>
    public Expr? Apply(Expr expr)
    {
        if (Original.ValuesIn(expr).Any(value => value is not LongRunValue))
        {
            return null;
        }

        var limits = Original.LimitsIn(new Comparison(expr, Relation.Equal, 0)).ToList();
        if (limits.Count == 0)
        {
            return expr;
        }

        if (Attractor is null || limits.Exists(limit => UsesTime([limit.Function])))
        {
            return null;
        }

        var at = Original.System.At(Attractor);
        var values = limits.ToDictionary(limit => limit.Name, limit => limit.Function.Substitute(at));
        return expr.Substitute(values);
    }

    private static bool MentionsSolution(Formula formula) => formula.Atoms().OfType<SolutionAtom>().Any();

    private static IEnumerable<Face> FacesToTry(int dimension) =>
        Face.All(dimension)
            .Where(face => dimension <= EveryFaceUpTo || face.Count <= 2 || face.Count >= dimension - 1)
            .OrderBy(face => face.Count);

    private static Formula IsStableEquilibrium(OdeSystem system, IReadOnlyList<Expr> point)
    {
        var inDomain = And(point.Select((coordinate, i) => IsInDomainOrExtinct(coordinate, system.Domains[i])));
        var isAtRest = And(ExprWalk.Substitute(system.Rates, system.At(point)).Select(IsZero));
        var isStable = Spectrum.IsStable(JacobianAt(system, point));
        return And(inDomain, isAtRest, isStable);
    }

    // A solution can approach 0 though its domain is open there.
    private static Formula IsInDomainOrExtinct(Expr coordinate, Domain domain) =>
        InDomain(coordinate, coordinate.IsZero ? domain.Closure : domain);

    private static ExprMatrix JacobianAt(OdeSystem system, IReadOnlyList<Expr> point) =>
        Spectrum.JacobianAtEquilibrium(system, point, i => !point[i].IsZero && !system.Domains[i].Contains(0));

    // True where the sufficient condition holds, false where the necessary one fails, and undecidable in between.
    private static Formula Between(Formula sufficient, Formula necessary) =>
        Or(sufficient, And(necessary, NeedsIntegration));

    // The value where the condition holds, and undecidable elsewhere.
    private static Formula OnlyWhere(Formula condition, Formula value) =>
        Between(sufficient: And(condition, value), necessary: Or(condition.Not(), value));

    private static bool UsesTime(IEnumerable<Expr> expressions) => ExprWalk.Symbols(expressions).Contains(Names.Time);

    // Every function is continuous at a point where no denominator, radicand or argument of ln is at its edge.
    private static Formula IsContinuous(IEnumerable<Expr> functions, IReadOnlyDictionary<string, Expr> at) =>
        And(Guard.In(functions).Select(guard => HoldsStrictly(guard, at)));

    private static Formula HoldsStrictly(Guard guard, IReadOnlyDictionary<string, Expr> at)
    {
        var operand = guard.Operand.Substitute(at);
        return guard.Op == Op.Divide ? IsNonZero(operand) : IsPositive(operand);
    }

    // True on a whole neighbourhood of the point, as a strict inequality between continuous functions is.
    private static Formula HoldsAround(Formula body, IReadOnlyDictionary<string, Expr> at) =>
        And(IsContinuous(body.Expressions(), at), body.ReplaceAtoms(atom => MadeStrict(atom, at)));

    private static Formula MadeStrict(Formula atom, IReadOnlyDictionary<string, Expr> at)
    {
        if (atom is not Comparison comparison)
        {
            return atom;
        }

        if (comparison.Relation == Relation.Equal)
        {
            return False;
        }

        var strict = comparison.Relation & Relation.NotEqual;
        return Compare(comparison.Left.Substitute(at), strict, comparison.Right.Substitute(at));
    }

    private static Formula FailsAround(Formula body, IReadOnlyDictionary<string, Expr> at) =>
        HoldsAround(body.Not(), at);

    // The expressions that vanish where an abs, min or max has its corner.
    private static IEnumerable<Expr> Kinks(IEnumerable<Expr> functions) =>
        ExprWalk
            .Nodes(functions)
            .Where(node => node.Op is Op.Abs or Op.Min or Op.Max)
            .Select(node => node.Left! - (node.Right ?? 0));

    private static Formula AreEqual(IReadOnlyList<Expr> claimed, IReadOnlyList<Expr> reached) =>
        And(claimed.Zip(reached, (left, right) => Compare(left, Relation.Equal, right)));

    private bool UsesStart(IEnumerable<Expr> expressions) => ExprWalk.Symbols(expressions).Intersect(StartNames).Any();

    // A stronger formula, which holds for all nearby starts if it holds for one.
    private Formula OpenInStart(Formula formula) =>
        formula
            .ReplaceAtoms(atom =>
                atom switch
                {
                    _ when !UsesStart(atom.Expressions()) => atom,
                    Comparison => HoldsAround(atom, new Dictionary<string, Expr>()),
                    _ => NeedsIntegration,
                }
            )
            .WithUndecidable(false);

    private Formula Reduce(Formula atom) => Attractor is null ? ReduceDirectly(atom) : ReduceThrough(Attractor, atom);

    private Formula ReduceDirectly(Formula atom) =>
        atom switch
        {
            Always always => Between(sufficient: False, necessary: HoldsAtStart(always.Body)),
            ConvergesTo target when StartsAreFree => Between(
                sufficient: False,
                necessary: HasUnstableDirection(target.Point).Not()
            ),
            _ => NeedsIntegration,
        };

    // What is known of a solution that converges to the attractor.
    private Formula ReduceThrough(IReadOnlyList<Expr> attractor, Formula atom)
    {
        var at = Original.System.At(attractor);
        return atom switch
        {
            StaysBounded => True,
            IsPeriodic or IsChaotic => False,
            Persists listed => And(listed.Species.Indices.Select(i => IsPositive(attractor[i]))),
            ConvergesTo target => AreEqual(target.Point, attractor),
            HasLimit limit when !UsesTime([limit.Function]) => Between(
                sufficient: IsContinuous([limit.Function], at),
                necessary: True
            ),
            Always always when !UsesTime(always.Body.Expressions()) => Between(
                sufficient: False,
                necessary: FailsAround(always.Body, at).Not()
            ),
            Eventually eventually when !UsesTime(eventually.Body.Expressions()) => Between(
                sufficient: HoldsAround(eventually.Body, at),
                necessary: FailsAround(eventually.Body, at).Not()
            ),
            Comparison comparison => CompareLimits(comparison, at),
            _ => NeedsIntegration,
        };
    }

    // The limit of a function that is continuous at the attractor is its value there.
    private Formula CompareLimits(Comparison comparison, IReadOnlyDictionary<string, Expr> at)
    {
        if (Apply(comparison.Left) is not { } left)
        {
            return NeedsIntegration;
        }

        if (Apply(comparison.Right) is not { } right)
        {
            return NeedsIntegration;
        }

        var functions = Original.LimitsIn(comparison).Select(limit => limit.Function);
        return OnlyWhere(IsContinuous(functions, at), Compare(left, comparison.Relation, right));
    }

    // A body that is undefined at the start is not held against the claim.
    private Formula HoldsAtStart(Formula body)
    {
        var at = Original.System.At([.. StartNames.Select(Expr.Symbol)]);
        at[Names.Time] = Expr.Zero;
        var isDefined = And(Guard.In(body.Expressions()).Select(guard => guard.Substitute(at).Condition()));
        return Or(isDefined.Not(), body.Substitute(at));
    }

    // The solutions that approach such a point lie in its centre-stable manifold, which has measure zero if the model
    // is smooth there. So has all that flows into it, unless solutions can merge on the way.
    private Formula HasUnstableDirection(IReadOnlyList<Expr> point)
    {
        var system = Original.System;
        var at = system.At(point);
        var blocks = Spectrum.BlockPolynomials(JacobianAt(system, point));
        var isContinuous = IsContinuous(system.Rates, at);
        var avoidsKinks = And(Kinks(system.Rates).Select(kink => IsNonZero(kink.Substitute(at))));
        var isUnstable = Or(
            blocks.Select(block =>
                Spectrum.AtLeastOnSide(block, RootKind.RightHalfPlane, 1)
                ?? Spectrum.SomeSignShowsRootOn(block, RootKind.RightHalfPlane)
            )
        );
        return And(new Literal(Uniqueness.HoldsBackwards(system)), isContinuous, avoidsKinks, isUnstable);
    }
}
