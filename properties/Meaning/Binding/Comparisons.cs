using System.Globalization;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Properties.Meaning.Predicates;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Meaning.Binding;

internal sealed record BoundComparison(
    Formula Formula,
    IReadOnlyList<Expr> Sides,
    IReadOnlyList<EntryComparison> Entries
);

/// <summary>Binds a chain of comparisons between numbers, lists, matrices or eigenvalues.</summary>
internal static class Comparisons
{
    public static BoundComparison Bind(Binder binder, ComparisonNode node)
    {
        var operands = node.Operands.Select(operand => binder.Capture(() => BindOperand(binder, operand))).ToList();
        if (operands.FindIndex(operand => operand.Result is SpectrumTerm) is >= 0 and var at)
        {
            if (
                node.Relations is not [Relation.Equal or Relation.NotEqual]
                || operands[1 - at].Result is not ListTerm claimed
            )
            {
                throw new InputException(
                    node.Position,
                    "Write eigenvalues(P) = [...], with one entry for each eigenvalue."
                );
            }

            var formula = Eigenvalues.AreExactly(
                binder,
                ((SpectrumTerm)operands[at].Result).Jacobian,
                claimed,
                operands[1 - at].Needs,
                node.Position
            );
            binder.Needs.Add(operands[at].Needs);
            return new BoundComparison(node.Relations[0] == Relation.Equal ? formula : formula.Not(), [], []);
        }

        operands.ForEach(operand => binder.Needs.Add(operand.Needs));
        List<Term> terms = [.. operands.Select(operand => operand.Result)];
        var entries = new List<EntryComparison>();
        var links = node.Relations.Select(
            (relation, i) => Link(binder, terms[i], relation, terms[i + 1], "", entries, node.Operands[i + 1].Position)
        );
        return new BoundComparison(
            Formulas.And([.. links]),
            [.. terms.OfType<NumberTerm>().Select(number => number.Value)],
            entries
        );
    }

    private static Term BindOperand(Binder binder, Node operand)
    {
        var term = binder.Bind(operand);
        return term is PointTerm point ? binder.Points.AsList(point.Name, operand.Position) : term;
    }

    private static Formula Link(
        Binder binder,
        Term left,
        Relation relation,
        Term right,
        string index,
        List<EntryComparison> entries,
        SourcePosition position
    )
    {
        if (left is NumberTerm first && right is NumberTerm second)
        {
            var formula =
                relation == Relation.About
                    ? About(binder, first, second, position)
                    : binder.Quantities.Compare(first.Value, relation, second.Value);
            if (index.Length > 0)
            {
                entries.Add(new EntryComparison(index.TrimStart(','), first.Value, second.Value, formula));
            }

            return formula;
        }

        if (left is not ListTerm row || right is not ListTerm other || row.Items.Count != other.Items.Count)
        {
            throw new InputException(
                position,
                $"This compares {left.Kind} with {right.Kind}. Both sides must be numbers, or lists of one length."
            );
        }

        var links = row
            .Items.Select(
                (item, i) =>
                    Link(
                        binder,
                        item,
                        relation,
                        other.Items[i],
                        string.Create(CultureInfo.InvariantCulture, $"{index},{i + 1}"),
                        entries,
                        position
                    )
            )
            .ToList();
        return relation == Relation.NotEqual ? Formulas.Or(links) : Formulas.And(links);
    }

    private static Formula About(Binder binder, NumberTerm left, NumberTerm right, SourcePosition position)
    {
        var (value, printed) = right.Unit is null ? (right, left) : (left, right);
        if (printed.Unit is not { } unit)
        {
            throw new InputException(
                position,
                "'~' needs a printed number on one side, such as 0.65: its last decimal gives the tolerance."
            );
        }

        return unit.IsZero
            ? binder.Quantities.Compare(value.Value, Relation.Equal, printed.Value)
            : Formulas.And(
                binder.Quantities.Compare(value.Value, Relation.GreaterOrEqual, printed.Value - unit),
                binder.Quantities.Compare(value.Value, Relation.LessOrEqual, printed.Value + unit)
            );
    }
}
