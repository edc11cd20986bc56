using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Binding;

/// <summary>Refuses terms that definitions or powers have made too large to evaluate exactly.</summary>
internal sealed class SizeCheck
{
    // The digits of an exact value grow with the degree.
    public const int MaxDegree = 20_000;

    // Guards the stack of whatever walks an expression recursively.
    public const int MaxDepth = 3_000;

    // Definitions that use each other can double a formula at each step.
    public const int MaxComparisons = 20_000;

    // A long constant costs as a power does, so each byte of it counts as one degree.
    private const int BitsPerDegree = 8;

    private readonly Dictionary<Expr, (long Degree, int Depth)> sizes = [];

    public void Check(Term term, SourcePosition position)
    {
        if (term is FormulaTerm formula && formula.Value.Atoms().Skip(MaxComparisons).Any())
        {
            throw new InputException(
                position,
                $"With its definitions written out, this formula has more than {MaxComparisons} comparisons."
            );
        }

        if (term is not NumberTerm number)
        {
            return;
        }

        var (degree, depth) = SizeOf(number.Value);
        if (degree > MaxDegree)
        {
            throw new InputException(
                position,
                $"With its definitions and powers written out, this expression has a degree above {MaxDegree}."
            );
        }

        if (depth > MaxDepth)
        {
            throw new InputException(
                position,
                $"With its definitions written out, this expression is more than {MaxDepth} operations deep."
            );
        }
    }

    // Each operand was checked when it was bound, so the recursion is shallow.
    private (long Degree, int Depth) SizeOf(Expr? expr)
    {
        if (expr is null)
        {
            return (0, 0);
        }

        if (sizes.TryGetValue(expr, out var known))
        {
            return known;
        }

        var left = SizeOf(expr.Left);
        var right = SizeOf(expr.Right);
        var degree = expr.Op switch
        {
            Op.Symbol => 1,
            Op.Constant => expr.Value.BitLength / BitsPerDegree,
            Op.Multiply or Op.Divide => left.Degree + right.Degree,
            Op.Power => Math.Max(1, left.Degree) * expr.Exponent,
            _ => Math.Max(left.Degree, right.Degree),
        };
        var size = (Math.Min(degree, int.MaxValue), 1 + Math.Max(left.Depth, right.Depth));
        sizes[expr] = size;
        return size;
    }
}
