using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Syntax;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>
/// fold(P, p) and transcritical(P, p). At a simple zero eigenvalue with right and left null vectors v and w, the
/// equilibria near P + u v at the parameter p + m are the zeros of one function (Lyapunov-Schmidt reduction):
/// (w f_p) m + (A u² + 2 B u m + C m²)/2 + ….
/// </summary>
/// <remarks>
/// There adj(J) is a multiple of v w', and its trace is not 0. So where its i-th diagonal entry is not 0, column i is v
/// and row i is w.
/// </remarks>
internal sealed class Sotomayor
{
    private readonly OdeSystem system;
    private readonly string parameter;
    private readonly Dictionary<string, Expr> at;
    private readonly ExprMatrix jacobian;
    private readonly ExprMatrix adjugate;
    private readonly Expr[] polynomial;
    private readonly Expr[] forcing;

    private Sotomayor(Call call)
    {
        system = call.Binder.System;
        jacobian = Linearisation.SpectrumAt(call);
        parameter = call.Parameter(1);
        var point = call.Point(0);
        call.Binder.Points.View(point).RequireSmooth(parameter);
        at = system.At(point.InFace);
        polynomial = jacobian.CharacteristicPolynomial();
        adjugate = jacobian.Adjugate();
        forcing = [.. system.Rates.Select(rate => rate.Diff(parameter))];
    }

    private int Size => system.Dimension;

    /// <summary>Sotomayor's conditions (Perko, 2001, section 4.2): w f_p and A are not 0.</summary>
    public static Term Fold(Call call)
    {
        var point = new Sotomayor(call);
        var withImaginaryPair = new Undecidable("Two further eigenvalues lie on the imaginary axis.");
        return point.HasSimpleZero(point.IsFold, withImaginaryPair);
    }

    /// <summary>
    /// w f_p is 0, A is not, and B² > A C. Then two branches cross, and along each the eigenvalue has the speed
    /// ±sqrt(B² - A C), up to a factor. Sotomayor's B ≠ 0 is the case of a point that does not move with p.
    /// </summary>
    public static Term Transcritical(Call call)
    {
        var point = new Sotomayor(call);
        return point.HasSimpleZero(point.IsTranscritical, withImaginaryPair: False);
    }

    private Formula HasSimpleZero(Func<int, Formula> withColumn, Formula withImaginaryPair)
    {
        var columns = Enumerable.Range(0, Size).Where(i => !adjugate[i, i].IsZero);
        var someColumn = Or([.. columns.Select(i => And(IsNonZero(adjugate[i, i]), withColumn(i)))]);
        return And(
            IsZero(polynomial[Size]),
            IsNonZero(polynomial[Size - 1]),
            someColumn,
            OthersOffAxis(withImaginaryPair)
        );
    }

    // By Orlando's formula, as in Hopf: the other eigenvalues are the roots of the polynomial without its last term.
    private Formula OthersOffAxis(Formula withImaginaryPair)
    {
        var a = polynomial[..Size];
        var degree = Size - 1;
        var noPair = IsNonZero(Spectrum.Hurwitz(a, degree - 1));
        var previous = Spectrum.Hurwitz(a, degree - 2);
        var pairIsReal = IsNegative(a[degree] * Spectrum.Hurwitz(a, degree - 3) * previous);
        var onePair = Or(pairIsReal, withImaginaryPair);
        return Or(noPair, onePair.Provided(IsNonZero(previous), "Two pairs of eigenvalues sum to zero."));
    }

    private Formula IsFold(int i) =>
        And(IsNonZero(Projected(i, forcing)), IsNonZero(SecondOrder(i, NullDirection(i), NullDirection(i))));

    private Formula IsTranscritical(int i)
    {
        var v = NullDirection(i);
        var drift = DriftDirection(i);
        var a = SecondOrder(i, v, v);
        var b = SecondOrder(i, v, drift);
        var c = SecondOrder(i, drift, drift);
        var branchesCross = c.IsZero ? IsNonZero(b) : Compare(b.Pow(2), Relation.Greater, a * c);
        return And(IsZero(Projected(i, forcing)), branchesCross, IsNonZero(a));
    }

    private Dictionary<string, Expr> NullDirection(int i) =>
        system.At([.. Enumerable.Range(0, Size).Select(row => adjugate[row, i])]);

    // A direction (q, m) with J q + m f_p = 0 and m ≠ 0. Row and column i can be left out: the rest has the determinant
    // adj(J)[i, i], and row i follows from w f_p = 0.
    private Dictionary<string, Expr> DriftDirection(int i)
    {
        int[] others = [.. Enumerable.Range(0, Size).Where(k => k != i)];
        var pushes = ExprWalk.Substitute([.. others.Select(k => forcing[k])], at);
        var numerators = jacobian.Principal(others).Adjugate().Times(pushes);
        var direction = others.Zip(numerators).ToDictionary(pair => system.Variables[pair.First], pair => -pair.Second);
        direction[parameter] = numerators.All(numerator => numerator.IsZero) ? Expr.One : adjugate[i, i];
        return direction;
    }

    // w times the second derivative of the rates in two directions. Those depend on p, so they wait as symbols.
    private Expr SecondOrder(int i, Dictionary<string, Expr> first, Dictionary<string, Expr> second)
    {
        var waiting = first.ToDictionary(
            pair => pair.Key,
            pair => pair.Value.IsZero ? Expr.Zero : Expr.Symbol("#" + pair.Key)
        );
        var values = first.ToDictionary(pair => "#" + pair.Key, pair => pair.Value);
        return Projected(i, [.. system.Rates.Select(rate => rate.DiffAlong(waiting).DiffAlong(second))])
            .Substitute(values);
    }

    private Expr Projected(int i, IReadOnlyList<Expr> vector) =>
        Expr.Sum(ExprWalk.Substitute(vector, at).Select((entry, column) => adjugate[i, column] * entry));
}
