using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Binding;
using FoodWebVerify.Properties.Reading.Syntax;
using static FoodWebVerify.Properties.Meaning.Formulas;

namespace FoodWebVerify.Properties.Meaning.Predicates;

/// <summary>next_generation(P, infected variables, rates of new infections): the spectral radius of F V⁻¹.</summary>
/// <remarks>
/// F is the Jacobian of the rates in the variables at P, and V is F less that block of the model's Jacobian: van den
/// Driessche and Watmough (2002), Mathematical Biosciences 180. The number is undecidable unless the variables and the
/// rates vanish at P, both Jacobians exist there, F ≥ 0, and V is a non-singular M-matrix: no entry off its diagonal is
/// positive, and its leading principal minors are. Then V⁻¹ ≥ 0, so F V⁻¹ ≥ 0.
/// </remarks>
internal static class NextGeneration
{
    private const string NotFree =
        "A next-generation matrix needs a point at which the infected variables and the new infections are 0.";
    private const string NegativeInfections =
        "A next-generation matrix needs F ≥ 0: no rate of new infections may fall as an infected variable grows.";
    private const string NoMMatrix =
        "A next-generation matrix needs V, the transitions between infected variables, to be a non-singular M-matrix.";

    public static Term Bind(Call call)
    {
        var binder = call.Binder;
        var system = binder.System;
        var point = call.Point(0);
        var infected = InfectedVariables(call);
        var rates = NewInfections(call, point, infected.Count);
        var view = binder.Points.View(point);
        binder.Needs.Require(And(infected.Select(i => IsZero(point.InFace[i]))), NotFree);
        binder.Needs.Require(And([.. rates.Select(rate => IsZero(view.ValueOf(rate)))]), NotFree);

        var f = new ExprMatrix(infected.Count, (row, column) =>
            view.ValueOf(rates[row].Diff(system.Variables[infected[column]]))
        );
        var v = new ExprMatrix(infected.Count, (row, column) =>
            Tidy.Cancelled(f[row, column] - view.ValueOf(system.Jacobian[infected[row], infected[column]]))
        );
        binder.Needs.Require(And(f.Entries.Select(entry => IsNegative(entry).Not())), NegativeInfections);
        binder.Needs.Require(IsNonSingularMMatrix(v), NoMMatrix);
        var matrix = OnStatesAtInfection(f, v);
        var radius = SpectralRadius.Of(binder, matrix);
        if (!binder.Mode.AlongSolution)
        {
            var remark = new Remark(
                True,
                $"The next-generation matrix at `{point.Name}` has the spectral radius {{0}}."
            );
            var hasFormula = !binder.Quantities.HasCases(radius);
            Remarks.Note(
                binder,
                point,
                hasFormula
                    ? remark with
                    {
                        Value = radius,
                    }
                    : remark with
                    {
                        LargestRootOf = matrix.CharacteristicPolynomial(),
                    }
            );
        }

        return radius;
    }

    private static List<int> InfectedVariables(Call call)
    {
        var variables = call.Binder.System.Variables.ToList();
        int IndexOf(Node item) =>
            item is NameNode name && call.Binder.Number(name) == Expr.Symbol(name.Name)
                ? variables.IndexOf(name.Name)
                : -1;

        List<int> infected = call.Node.Arguments[1] is ListNode list ? [.. list.Items.Select(IndexOf)] : [];
        if (infected.Count == 0 || infected.Contains(-1) || infected.Distinct().Count() < infected.Count)
        {
            throw call.Fault(1, "a list of different variables that are present, such as [E, I]");
        }

        return infected;
    }

    // The rates as functions on the claim's face. They are read at the point alone, so they need no state.
    private static Expr[] NewInfections(Call call, BoundPoint point, int count)
    {
        var binder = call.Binder;
        var (term, needs) = binder.Capture(() => binder.Bind(call.Node.Arguments[2]));
        var items = (term as ListTerm)?.Items ?? [];
        Expr[] rates = [.. items.OfType<NumberTerm>().Select(number => number.Value)];
        if (items.Count != count || rates.Length != count || rates.Any(binder.Quantities.OccursIn))
        {
            throw call.Fault(
                2,
                "a list with one rate, a formula in variables and parameters, for each infected variable"
            );
        }

        var variables = binder.Model.Variables;
        var absent = variables.Except(binder.System.Variables).ToDictionary(name => name, _ => Expr.Zero);

        // An operation that is still in a rate may have a limit at the point, which the view of the point looks for.
        var remaining = Guard.In(rates).ToHashSet();
        bool IsOfState(Guard guard) => guard.Mentions(variables.Contains);
        bool IsLeftToView(Guard guard) => remaining.Contains(guard.AsComputed) && !guard.Mentions(absent.ContainsKey);
        var ofState = needs.AllGuards.Where(guard => IsOfState(guard) && !IsLeftToView(guard));
        var provisos = ofState.Select(guard => new Proviso(guard.Condition(), Proviso.NoRate)).Concat(needs.Provisos);
        var atPoint = binder.FullSystem.At(point.Symbols);
        needs.Provisos = [.. provisos.Select(proviso => proviso.Substitute(atPoint))];
        needs.ChangeGuards(guard => IsOfState(guard) ? null : guard);
        binder.Needs.Add(needs);
        return ExprWalk.Substitute(rates, absent);
    }

    private static Formula IsNonSingularMMatrix(ExprMatrix v)
    {
        var indices = Enumerable.Range(0, v.Size).ToList();
        var offDiagonal = indices.SelectMany(row =>
            indices.Where(column => column != row).Select(column => v[row, column])
        );

        // The matrix is one exactly when each diagonal block of its triangular form is.
        var minors = v.Blocks()
            .SelectMany(block => block.Select((_, k) => v.Principal(block[..(k + 1)]).Determinant()));
        return And(offDiagonal.Select(entry => IsPositive(entry).Not()).Concat(minors.Select(IsPositive)));
    }

    // A row of F that is 0 is one of F V⁻¹ too, and adds only the eigenvalue 0.
    private static ExprMatrix OnStatesAtInfection(ExprMatrix f, ExprMatrix v)
    {
        var indices = Enumerable.Range(0, f.Size).ToList();
        var kept = indices.FindAll(row => indices.Exists(column => !f[row, column].IsZero));
        var adjugate = v.Adjugate();
        var determinant = v.Determinant();
        Expr Entry(int row, int column) => Expr.Sum(indices.Select(k => f[row, k] * adjugate[k, column]));
        return new ExprMatrix(kept.Count, (row, column) =>
            Tidy.Cancelled(Entry(kept[row], kept[column]) / determinant)
        );
    }
}
