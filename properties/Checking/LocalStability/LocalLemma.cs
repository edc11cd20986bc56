using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Checking.Lemmas;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Checking.LocalStability;

/// <summary>Lyapunov's direct method near one equilibrium, within the closure of the domain.</summary>
/// <remarks>
/// <see cref="IsLocallyStable"/> grants that the rates are analytic near P and that solutions stay in the closure
/// there. The theorems of Lyapunov and Chetaev are 4.1 and 4.3 in Khalil, Nonlinear Systems (2002). Their proofs use
/// only a compact neighbourhood of P in a set that solutions do not leave, so they hold within the closure.
/// An invariant face that the absent species cannot invade holds a centre manifold of P, so P is stable if it is stable
/// in the face (Carr, Applications of Centre Manifold Theory, 1981, theorem 2).
/// </remarks>
internal sealed class LocalLemma : Lemma
{
    private LocalLemma(Goal scope, IsLocallyStable atom, bool value, Formula condition, LocalArgument argument)
        : base(scope, atom, value, condition) => (System, Argument) = (scope.System, argument);

    public OdeSystem System { get; }

    public LocalArgument Argument { get; }

    /// <summary>The value that a theorem gives the atom; null if it says nothing of it.</summary>
    public static bool? ValueBy(LocalTheorem theorem, IsLocallyStable atom) =>
        theorem switch
        {
            LocalTheorem.Falls => true,
            LocalTheorem.Rises or LocalTheorem.Escapes => false,
            LocalTheorem.NeverRises or LocalTheorem.StableOnLevels when !atom.Attracts => true,
            LocalTheorem.Conserved when atom.Attracts => false,
            _ => null,
        };

    public static LocalLemma? Check(Goal scope, IsLocallyStable atom, LocalArgument argument, ProofSupply supply)
    {
        var known = scope.Unknowns.Select(unknown => unknown.Name);
        if (ExprWalk.Symbols(argument.Where.Expressions()).Except(known).Any())
        {
            return null;
        }

        var premises = new Premises(scope.Assuming(argument.Where), supply);
        var function = new Hypotheses(premises, atom.Point, argument);
        if (ValueBy(argument.Theorem, atom) is not { } value || !function.AreMet())
        {
            return null;
        }

        var condition = argument.Theorem == LocalTheorem.StableOnLevels ? function.AllButOneAreStable() : True;
        var offFace = argument.Theorem == LocalTheorem.NeverRises ? function.AbsentCannotInvade() : True;
        return new LocalLemma(scope, atom, value, And(argument.Where, condition, offFace), argument);
    }

    private sealed class Hypotheses(Premises premises, IReadOnlyList<Expr> point, LocalArgument argument)
    {
        private readonly OdeSystem system = premises.Scope.System;

        private IEnumerable<int> Indices => Enumerable.Range(0, system.Dimension).Except(argument.Absent.Indices);

        private Expr Rate => Expr.Sum(argument.Slopes.Zip(system.Rates, (slope, rate) => slope * rate));

        private Formula IsElsewhere => Or(Indices.Select(i => IsNonZero(Offset(i))));

        public bool AreMet() =>
            IsWellFormed()
            && HasProperFace()
            && premises.Hold(IsSmoothAtPoint())
            && argument.Theorem switch
            {
                LocalTheorem.NeverRises => HasMinimum() && HoldsNear(True, Compare(Rate, Relation.LessOrEqual, 0)),
                LocalTheorem.Falls => HasMinimum() && HoldsNear(IsElsewhere, IsNegative(Rate)),
                LocalTheorem.Rises => HasMinimum() && HoldsNear(IsElsewhere, IsPositive(Rate)),
                LocalTheorem.Escapes => Escapes(),

                // A solution that tends to P has the value of V at P, and starts as close as one likes have others.
                LocalTheorem.Conserved => IsConserved()
                    && premises.Hold(Or(Indices.SelectMany(i => new[] { Slope(i), Curvature(i) }).Select(IsNonZero))),

                // The rate of V is analytic, so it vanishes on all sides of P. With V as one coordinate, the others
                // obey a system with V as its parameter, whose equilibrium is linearly stable and moves continuously
                // with V.
                LocalTheorem.StableOnLevels => IsConserved()
                    && premises.Hold(Or(Indices.Select(Slope).Select(IsNonZero))),
                _ => false,
            };

        // The gradient of V is a left null vector, so the last coefficient is 0.
        public Formula AllButOneAreStable()
        {
            var a = system.Jacobian.Substitute(system.At(point)).CharacteristicPolynomial();
            return Spectrum.AllOnSide(a[..^1], RootKind.LeftHalfPlane);
        }

        public Formula AbsentCannotInvade() =>
            And(argument.Absent.Indices.Select(i => IsNegative(system.PerCapita[i]!.Substitute(system.At(point)))));

        // The face is invariant, and P lies well inside it.
        private bool HasProperFace()
        {
            if (argument.Absent.Count == 0)
            {
                return true;
            }

            bool IsAbsent(int i) => i < system.Dimension && point[i].IsZero && system.PerCapita[i] is not null;
            Formula IsInside(int i) =>
                InDomain(point[i], system.Domains[i] with { LowClosed = false, HighClosed = false });
            return argument.Theorem is LocalTheorem.NeverRises or LocalTheorem.Conserved
                && argument.Absent.Indices.All(i => IsAbsent(i) && argument.Slopes[i].IsZero)
                && premises.Hold(And(Indices.Select(IsInside)));
        }

        private Expr Offset(int i) => Expr.Symbol(system.Variables[i]) - point[i];

        private Expr Slope(int i) => argument.Slopes[i].Substitute(system.At(point));

        private Expr Curvature(int i) => argument.Slopes[i].Diff(system.Variables[i]).Substitute(system.At(point));

        private bool IsWellFormed()
        {
            var known = premises.Scope.Unknowns.Select(unknown => unknown.Name).ToList();
            bool IsOfOwnVariable(int i) => argument.Slopes[i].Symbols().Except(known).All(system.Variables[i].Equals);
            return argument.Slopes.Count == system.Dimension
                && point.Count == system.Dimension
                && !known.Intersect(system.Variables).Any()
                && !ExprWalk.Symbols(point).Except(known).Any()
                && Indices.All(IsOfOwnVariable)
                && !ExprWalk.Symbols(argument.Near).Except(known).Except(system.Variables).Any();
        }

        // The slopes are analytic at P, and the states that are near form a neighbourhood of it.
        private Formula IsSmoothAtPoint()
        {
            var at = system.At(point);
            Expr[] functions = [.. argument.Slopes, .. argument.Near];
            var derivatives = functions.SelectMany(function => system.Variables.Select(function.Diff));
            var guards = Guard.In(functions.Concat(derivatives)).Select(guard => guard.Substitute(at).Condition());
            return And(guards.Concat(ExprWalk.Substitute(argument.Near, at).Select(IsPositive)));
        }

        // Each term has a strict minimum: one with a curvature, or one at an end of the domain from which it rises.
        private bool HasMinimum()
        {
            Formula IsAt(int i, Rational? end) => end is { } value ? Compare(point[i], Relation.Equal, value) : False;
            Formula IsLeast(int i) =>
                Or(
                    And(IsZero(Slope(i)), IsPositive(Curvature(i))),
                    And(IsAt(i, system.Domains[i].Low), IsPositive(Slope(i))),
                    And(IsAt(i, system.Domains[i].High), IsNegative(Slope(i)))
                );
            return Indices.All(i => premises.Hold(IsLeast(i)));
        }

        // Starts as close as one likes have V above its value at P. From there V rises at a rate that is bounded below
        // for as long as the solution stays in a compact neighbourhood.
        private bool Escapes()
        {
            Formula IsShortOf(int i, Relation relation, Rational? end) =>
                end is { } value ? Compare(point[i], relation, value) : True;
            Formula HasRoom(int i) =>
                Or(
                    And(IsPositive(Slope(i)), IsShortOf(i, Relation.Less, system.Domains[i].High)),
                    And(IsNegative(Slope(i)), IsShortOf(i, Relation.Greater, system.Domains[i].Low))
                );
            var excess = Expr.Sum(Indices.Select(i => argument.Slopes[i] * Offset(i)));
            return argument.Slopes.All(slope => slope.IsConstant)
                && premises.Hold(Or(Indices.Select(HasRoom)))
                && HoldsNear(IsPositive(excess), IsPositive(Rate));
        }

        private bool IsConserved() => HoldsNear(True, IsZero(Rate));

        // A coordinate that is not written 0 lies in its domain, so an open end of that is not near.
        private bool HoldsNear(Formula given, Formula then)
        {
            List<Domain> domains = [.. system.Domains.Select((domain, i) => point[i].IsZero ? domain.Closure : domain)];
            var hasInterior = domains.TrueForAll(domain =>
                domain.Low is null || domain.High is null || domain.Low < domain.High
            );
            var onFace = argument.Absent.Indices.ToDictionary(i => system.Variables[i], _ => Expr.Zero);
            var isNear = And([given, .. argument.Near.Select(IsPositive)]);
            return hasInterior && premises.HoldAtStates(domains, isNear.Substitute(onFace), then.Substitute(onFace));
        }
    }
}
