using System.Numerics;
using FoodWebVerify.Oracle.Equilibria;
using FoodWebVerify.Oracle.Exact;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Models;
using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Oracle.Stability;
using FoodWebVerify.Properties.Meaning;
using FoodWebVerify.Properties.Reading.Syntax;
using MathNet.Numerics;

namespace FoodWebVerify.Properties.Finding.Cases;

/// <summary>Floating-point values of the counts that one formula uses. Limits along solutions stay undefined.</summary>
internal sealed class QuantityEvaluator(CaseSpace space)
{
    // Stands for a continuum; it has to exceed any count that a claim could name.
    private const double Infinite = 1e150;

    // A real or imaginary part below this share of the largest root counts as 0.
    private const double RootTolerance = 1e-9;
    private const int WorkPerRootCount = 3000;

    private readonly List<Quantity> known = [.. space.Goal.Quantities];
    private readonly List<Func<Estimate[], double>> evaluators = [];
    private readonly HashSet<string> lowerBounds = [];

    public int Count => evaluators.Count;

    /// <summary>The counts that were last measured on a list of equilibria that may be incomplete.</summary>
    public IReadOnlySet<string> LowerBounds => lowerBounds;

    /// <summary>
    /// Writes "an equilibrium exists" as a count or, on a face with linear equations, by Cramer's rule, which gives it
    /// a margin.
    /// </summary>
    public Formula Lower(Formula formula) =>
        formula.ReplaceAtoms(atom =>
            atom switch
            {
                HasEquilibrium has => Exists(has.Face),
                IsWhole whole => WhereDrawn(whole),
                _ => atom,
            }
        );

    /// <summary>
    /// Chooses the quantities that the expressions mention, and gives their names in the order of
    /// <see cref="Measure"/>.
    /// </summary>
    public IEnumerable<string> Select(IEnumerable<Expr> expressions)
    {
        var names = ExprWalk.Symbols(expressions);
        var used = known.FindAll(quantity => names.Contains(quantity.Name));
        evaluators.AddRange(used.Select(EvaluatorFor));
        return used.Select(quantity => quantity.Name);
    }

    public void Measure(Estimate[] values, Span<Estimate> results)
    {
        lowerBounds.Clear();
        for (var i = 0; i < evaluators.Count; i++)
        {
            results[i] = new Estimate(evaluators[i](values), 0);
        }
    }

    private static double CountRoots(double[] coefficients, RootKind kind, BoxMatching matching)
    {
        if (!Array.TrueForAll(coefficients, double.IsFinite))
        {
            return double.NaN;
        }

        try
        {
            var roots = new Polynomial(Enumerable.Reverse(coefficients)).Roots();
            var tolerance = RootTolerance * roots.Max(root => root.Magnitude);
            if (kind == RootKind.Matched)
            {
                return matching.Size(box => roots.Count(root => IsNear(root, box, tolerance))) ?? double.NaN;
            }

            return roots.Count(root =>
                kind switch
                {
                    RootKind.LeftHalfPlane => root.Real < -tolerance,
                    RootKind.RightHalfPlane => root.Real > tolerance,
                    _ => Math.Abs(root.Imaginary) <= tolerance,
                }
            );
        }
        catch (NonConvergenceException)
        {
            return double.NaN;
        }
    }

    private static bool IsNear(Complex root, ComplexBox box, double tolerance) =>
        root.Real >= box.Left.ToDouble() - tolerance
        && root.Real <= box.Right.ToDouble() + tolerance
        && root.Imaginary >= box.Bottom.ToDouble() - tolerance
        && root.Imaginary <= box.Top.ToDouble() + tolerance;

    // A value that varies is an integer only on an edge, which no draw meets.
    private Formula WhereDrawn(IsWhole whole) => whole.Substitute(space.FixedValues) as Literal ?? Formulas.False;

    private Formula Exists(Face face)
    {
        var name = $"#exists{face.Mask}";
        if (!known.Exists(quantity => quantity.Name == name))
        {
            known.Add(new EquilibriumCount(name, face));
        }

        var counted = Formulas.Compare(Expr.Symbol(name), Relation.GreaterOrEqual, 1);
        var system = space.Goal.System;
        var species = face.Indices;
        var equations = Stratum.Equations(system, face, system.Variables);
        var isInvariant = equations.Where((_, i) => !face.Contains(i)).All(equation => equation.IsZero);
        if (!isInvariant || !EquilibriumFinder.IsLinear(system, face) || !EquilibriumFinder.SeesAll(system, face))
        {
            return counted;
        }

        var matrix = new ExprMatrix(species.Length, (row, column) =>
            equations[species[row]].Diff(system.Variables[species[column]])
        );
        var origin = system.At([.. system.Variables.Select(_ => Expr.Zero)]);
        var determinant = matrix.Determinant();
        var numerators = matrix.Adjugate().Times([.. species.Select(i => -equations[i].Substitute(origin))]);
        var inside = species.Select(
            (i, k) =>
                Formulas.And(
                    Formulas.IsPositive(numerators[k] / determinant),
                    Formulas.InDomain(numerators[k] / determinant, system.Domains[i])
                )
        );
        return new IdentityTest(space.Goal.Unknowns).Vanishes(determinant.Substitute(space.FixedValues))
            ? counted
            : Formulas.And(inside);
    }

    private Func<Estimate[], double> EvaluatorFor(Quantity quantity)
    {
        if (quantity is RootCount roots)
        {
            var tape = new Tape([.. space.Goal.Unknowns.Select(unknown => unknown.Name)], roots.Coefficients);
            var slots = tape.NewSlots<Estimate>();
            var matching = new BoxMatching(roots.Boxes);
            return values =>
            {
                space.Work += tape.Instructions.Length + WorkPerRootCount;
                values.CopyTo(slots, 0);
                tape.Run(slots);
                var coefficients = Array.ConvertAll(tape.Outputs, slot => slots[slot].IsTied ? 0 : slots[slot].Value);
                return CountRoots(coefficients, roots.Kind, matching);
            };
        }

        if (quantity is not EquilibriumCount count)
        {
            return _ => double.NaN;
        }

        var seesAll = EquilibriumFinder.SeesAll(space.Goal.System, count.Face);
        return values =>
        {
            var found = FloatingEquilibria.OnFace(space, count.Face, values);
            if (found.MayBeIncomplete || !seesAll)
            {
                lowerBounds.Add(count.Name);
            }

            return found.IsContinuum ? Infinite : found.Points.Count;
        };
    }
}
