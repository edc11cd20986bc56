using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Syntax;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Checking.Cases;

/// <summary>
/// A goal about formulas and equilibria whose counterexamples are counterexamples to another goal. Each statement about
/// the solution is replaced by what algebra knows of it, and by "undecidable" where algebra does not know.
/// </summary>
internal sealed class Reduction
{
    private const string AttractorName = "#attractor";

    // With more species than this, only the faces with at most two species, or all but one, are tried for an attractor.
    private const int EveryFaceUpTo = 4;

    private static readonly Formula Open = new Undecidable("Only integration can tell.");

    private Reduction(Goal original, Goal extended, IReadOnlyList<Expr>? attractor)
    {
        Original = original;
        Attractor = attractor;

        // Search solves the equalities under Given. Those that arise here go elsewhere: solving them would leave a set
        // of measure zero.
        var given = original.Given.Conjuncts().ToLookup(conjunct => conjunct.Atoms().OfType<SolutionAtom>().Any());
        var arising = And([
            extended.Presupposed,
            .. given[true],
            attractor is null ? True : IsStableEquilibrium(original.System, attractor),
        ]);
        Goal = extended with
        {
            Presupposed = Apply(arising).WithUndecidable(false),
            Given = Apply(And(given[false])).WithUndecidable(false),
            Then = Apply(original.Then).WithUndecidable(true),
            Quantities = [.. original.Quantities.Where(quantity => quantity is not LongRunValue)],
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
        StartsAreFree
        && !ExprWalk
            .Symbols([.. Goal.Hypotheses.Expressions(), .. Goal.Then.Expressions()])
            .Intersect(StartNames)
            .Any();

    private IEnumerable<string> StartNames => Original.System.Variables.Select(Names.Initial);

    private bool StartsAreFree =>
        Original.Unknowns.All(unknown => unknown.Kind != UnknownKind.Start || unknown.Fixed is null)
        && !Original
            .Given.Atoms()
            .OfType<Comparison>()
            .Any(atom => atom.Relation == Relation.Equal && atom.Difference.Symbols().Intersect(StartNames).Any());

    /// <summary>
    /// Uses only what holds at time 0, and that almost no solution approaches an unstable equilibrium.
    /// </summary>
    public static Reduction Direct(Goal goal) => new(goal, goal, null);

    /// <summary>
    /// One for each equilibrium that might attract the solution: the goal's own points, then any on each face.
    /// </summary>
    public static IEnumerable<Reduction> ThroughAttractors(Goal goal)
    {
        var named = goal
            .Given.Atoms()
            .Concat(goal.Then.Atoms())
            .OfType<ConvergesTo>()
            .DistinctBy(atom => atom.Name)
            .Select(atom => atom.Point);
        var dimension = goal.System.Dimension;
        var faces = Face.All(dimension)
            .Where(face => dimension <= EveryFaceUpTo || face.Count <= 2 || face.Count >= dimension - 1)
            .OrderBy(face => face.Count);
        var extended = faces.Select(face => goal.WithPoint(AttractorName, face));
        return named
            .Select(point => new Reduction(goal, goal, point))
            .Concat(extended.Select(larger => new Reduction(goal, larger, larger.Points[^1].Coordinates)));
    }

    /// <summary>
    /// A formula of the original goal, as far as algebra can tell it. In Kleene's logic it is true or false only where
    /// the original is.
    /// </summary>
    public Formula Apply(Formula formula) =>
        formula.ReplaceAtoms(atom => Original.NeedsSolution(atom) ? Settle(atom) : atom);

    /// <summary>
    /// An expression of the original goal with its limits put in; null if algebra does not know them.
    /// </summary>
    public Expr? Apply(Expr expr)
    {
        var limits = Original.LimitsIn(new Comparison(expr, Relation.Equal, 0)).ToList();
        return limits.Count == 0 ? expr
            : Attractor is null || limits.Exists(limit => UsesTime([limit.Function])) ? null
            : expr.Substitute(
                limits.ToDictionary(
                    limit => limit.Name,
                    limit => limit.Function.Substitute(Original.System.At(Attractor))
                )
            );
    }

    private static Formula IsStableEquilibrium(OdeSystem system, IReadOnlyList<Expr> point) =>
        And(
            And(
                point.Select(
                    (coordinate, i) =>
                        InDomain(coordinate, coordinate.IsZero ? system.Domains[i].Closure : system.Domains[i])
                )
            ),
            And(ExprWalk.Substitute(system.Rates, system.At(point)).Select(IsZero)),
            Spectrum.IsStable(JacobianAt(system, point))
        );

    private static ExprMatrix JacobianAt(OdeSystem system, IReadOnlyList<Expr> point) =>
        Spectrum.JacobianAtEquilibrium(system, point, i => !point[i].IsZero && !system.Domains[i].Contains(0));

    private static Formula Between(Formula sufficient, Formula necessary) => Or(sufficient, And(necessary, Open));

    private static Formula Where(Formula known, Formula value) => Between(And(known, value), Or(known.Not(), value));

    private static bool UsesTime(IEnumerable<Expr> expressions) => ExprWalk.Symbols(expressions).Contains(Names.Time);

    // Every function is continuous at a point where no denominator, radicand or argument of ln is at its edge.
    private static Formula IsContinuous(IEnumerable<Expr> functions, IReadOnlyDictionary<string, Expr> at) =>
        And(
            Guard
                .In(functions)
                .Select(guard =>
                    guard.Op == Op.Divide
                        ? IsNonZero(guard.Operand.Substitute(at))
                        : IsPositive(guard.Operand.Substitute(at))
                )
        );

    // True on a whole neighbourhood of the point.
    private static Formula HoldsAround(Formula body, IReadOnlyDictionary<string, Expr> at) =>
        And(
            IsContinuous(body.Expressions(), at),
            body.ReplaceAtoms(atom =>
                atom is not Comparison comparison ? atom
                : comparison.Relation == Relation.Equal ? False
                : Compare(
                    comparison.Left.Substitute(at),
                    comparison.Relation & Relation.NotEqual,
                    comparison.Right.Substitute(at)
                )
            )
        );

    private Formula Settle(Formula atom)
    {
        if (Attractor is null)
        {
            return atom switch
            {
                Always always => Between(False, HoldsAtStart(always.Body)),
                ConvergesTo target when StartsAreFree => Between(False, HasUnstableDirection(target.Point).Not()),
                _ => Open,
            };
        }

        var at = Original.System.At(Attractor);
        return atom switch
        {
            StaysBounded => True,
            IsPeriodic or IsChaotic => False,
            Persists => And(Attractor.Select(IsPositive)),
            ConvergesTo target => And(
                target.Point.Zip(Attractor, (claimed, reached) => Compare(claimed, Relation.Equal, reached))
            ),
            HasLimit limit when !UsesTime([limit.Function]) => Between(IsContinuous([limit.Function], at), True),
            Always always when !UsesTime(always.Body.Expressions()) => Between(
                False,
                HoldsAround(always.Body.Not(), at).Not()
            ),
            Eventually eventually when !UsesTime(eventually.Body.Expressions()) => Between(
                HoldsAround(eventually.Body, at),
                HoldsAround(eventually.Body.Not(), at).Not()
            ),
            Comparison comparison when Apply(comparison.Left) is { } left && Apply(comparison.Right) is { } right =>
                Where(
                    IsContinuous(Original.LimitsIn(comparison).Select(limit => limit.Function), at),
                    Compare(left, comparison.Relation, right)
                ),
            _ => Open,
        };
    }

    private Formula HoldsAtStart(Formula body)
    {
        var at = Original.System.At([.. StartNames.Select(Expr.Symbol)]);
        at[Names.Time] = Expr.Zero;
        return Or(
            And(Guard.In(body.Expressions()).Select(guard => guard.Substitute(at).Condition)).Not(),
            body.Substitute(at)
        );
    }

    // The solutions that approach such a point lie in its centre-stable manifold, which has measure zero if the model
    // is smooth there.
    private Formula HasUnstableDirection(IReadOnlyList<Expr> point)
    {
        var system = Original.System;
        var kinks = ExprWalk
            .Nodes(system.Rates)
            .Where(node => node.Op is Op.Abs or Op.Min or Op.Max)
            .Select(node => node.Left! - (node.Right ?? 0));
        var blocks = Spectrum.BlockPolynomials(JacobianAt(system, point));
        return And(
            IsContinuous(system.Rates, system.At(point)),
            And(kinks.Select(kink => IsNonZero(kink.Substitute(system.At(point))))),
            Or(
                blocks.Select(a =>
                    Spectrum.AtLeastOnSide(a, RootKind.RightHalfPlane, 1)
                    ?? Spectrum.SomeSignShowsRootOn(a, RootKind.RightHalfPlane)
                )
            )
        );
    }
}
