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
        var operands = new List<(Term Term, Needs Needs)>();
        foreach (var operand in node.Operands)
        {
            operands.Add(binder.Capture(() => BindOperand(binder, operand)));
        }

        if (operands.Exists(operand => operand.Term is SpectrumTerm))
        {
            return BindEigenvalues(binder, node, operands);
        }

        foreach (var operand in operands)
        {
            binder.Needs.Add(operand.Needs);
        }

        List<Term> terms = [.. operands.Select(operand => operand.Term)];
        var entries = new List<EntryComparison>();
        var links = new List<Formula>();
        for (var i = 0; i < node.Relations.Count; i++)
        {
            var position = node.Operands[i + 1].Position;
            links.Add(Link(binder, terms[i], node.Relations[i], terms[i + 1], "", entries, position));
        }

        // A number that each comparison replaces has no value to show.
        if (entries.Exists(entry => binder.Quantities.HasCases(entry.Left) || binder.Quantities.HasCases(entry.Right)))
        {
            entries.Clear();
        }

        var sides = terms.OfType<NumberTerm>().Select(number => number.Value);
        return new BoundComparison(Formulas.And(links), [.. sides], entries);
    }

    // eigenvalues(P) = [...], != or ~, with the list on either side.
    private static BoundComparison BindEigenvalues(
        Binder binder,
        ComparisonNode node,
        List<(Term Term, Needs Needs)> operands
    )
    {
        const string Usage = "Write eigenvalues(P) = [...], with one entry for each eigenvalue.";
        if (node.Relations is not [Relation.Equal or Relation.NotEqual or Relation.About])
        {
            throw new InputException(node.Position, Usage);
        }

        var spectrumIsFirst = operands[0].Term is SpectrumTerm;
        var spectrum = spectrumIsFirst ? operands[0] : operands[1];
        var other = spectrumIsFirst ? operands[1] : operands[0];
        if (other.Term is not ListTerm claimed)
        {
            throw new InputException(node.Position, Usage);
        }

        var jacobian = ((SpectrumTerm)spectrum.Term).Jacobian;
        if (node.Relations[0] == Relation.About)
        {
            binder.Needs.Add(spectrum.Needs);
            var printed = node.Operands[spectrumIsFirst ? 1 : 0];
            return new BoundComparison(PrintedEigenvalues.Match(binder, jacobian, printed, claimed), [], []);
        }

        var areEqual = Eigenvalues.AreExactly(binder, jacobian, claimed, other.Needs, node.Position);
        binder.Needs.Add(spectrum.Needs);
        return new BoundComparison(node.Relations[0] == Relation.Equal ? areEqual : areEqual.Not(), [], []);
    }

    private static Term BindOperand(Binder binder, Node operand)
    {
        var term = binder.Bind(operand);
        return term is PointTerm point ? binder.Points.AsList(point.Name, operand.Position) : term;
    }

    // Compares two terms, entry by entry if they are lists. The index is empty outside a list.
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
                entries.Add(new EntryComparison(index, first.Value, second.Value, formula));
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

        var links = new List<Formula>();
        for (var i = 0; i < row.Items.Count; i++)
        {
            var ordinal = (i + 1).ToString(CultureInfo.InvariantCulture);
            var itemIndex = index.Length == 0 ? ordinal : $"{index},{ordinal}";
            links.Add(Link(binder, row.Items[i], relation, other.Items[i], itemIndex, entries, position));
        }

        // Lists differ if any entry does; every other relation must hold for all entries.
        return relation == Relation.NotEqual ? Formulas.Or(links) : Formulas.And(links);
    }

    // |value - printed| <= one unit of the last printed decimal.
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

        if (unit.IsZero)
        {
            return binder.Quantities.Compare(value.Value, Relation.Equal, printed.Value);
        }

        var notBelow = binder.Quantities.Compare(value.Value, Relation.GreaterOrEqual, printed.Value - unit);
        var notAbove = binder.Quantities.Compare(value.Value, Relation.LessOrEqual, printed.Value + unit);
        return Formulas.And(notBelow, notAbove);
    }
}
