using System.Collections.Concurrent;
using FoodWebVerify.Oracle.Expressions;
using FoodWebVerify.Oracle.Integration.Lanes;

namespace FoodWebVerify.Oracle.Integration.Taylor;

/// <summary>
/// The recurrences of a flow as three tapes, run once a case, once a step and once an order.
/// The last outputs of each are the last inputs of the next. The interpreter and the compiler both work from these.
/// </summary>
internal sealed class TaylorScheme
{
    private readonly ConcurrentDictionary<VectorKind, Lazy<Kernel>> kernels = new();

    public TaylorScheme(Flow flow, Recurrences recurrences)
    {
        Dimension = flow.Dimension;
        ColumnCount = recurrences.Columns.Count;
        Sums = [.. recurrences.Sums];
        Kinks = [.. recurrences.Kinks.Select(kink => kink.Column)];
        Exponents = [.. recurrences.Exponents];
        Controlled = [.. Enumerable.Range(0, Dimension), .. Kinks];
        var beyondState = Enumerable.Range(Dimension, ColumnCount - Dimension);
        Valued = [.. beyondState.Where(column => recurrences.Columns[column].Value is not null)];

        (PerOrder, var perStep) = Hoisting.Split(PerOrderInputs(recurrences), PerOrderOutputs(recurrences));
        HoistedPerStep = perStep.Length;

        var floor = Expr.Symbol("#floor");
        Expr[] perStepOutputs =
        [
            .. recurrences.Rates.Select(rate => rate.Value),
            .. Valued.Select(column => recurrences.Columns[column].Value!),
            .. Enumerable.Range(0, Dimension).Select(component => SizeOf(flow, component, floor)),
            .. recurrences.Kinks.Select(kink => Expr.Max(kink.Size, floor)),
            .. recurrences.Kinks.Select(kink => kink.Size),
            .. perStep,
        ];
        (PerStep, var perCase) = Hoisting.Split(flow.System.Variables, perStepOutputs);
        PerCase = new Tape([.. flow.System.Parameters, floor.Name], perCase);
    }

    public int Dimension { get; }

    public int ColumnCount { get; }

    public (int Left, int Right)[] Sums { get; }

    public int[] Kinks { get; }

    public int[] Exponents { get; }

    /// <summary>The columns whose truncation error sets the step: the state, then the kinks.</summary>
    public int[] Controlled { get; }

    /// <summary>The columns beyond the state that have a coefficient of order 0.</summary>
    public int[] Valued { get; }

    /// <summary>From the parameters and the floor of the error control.</summary>
    public Tape PerCase { get; }

    /// <summary>
    /// From the state to the rates, the valued columns, the size of each controlled column and the rounding scale of
    /// each kink.
    /// </summary>
    public Tape PerStep { get; }

    /// <summary>
    /// From the state's coefficients, the inner sums, k and 1/k to the coefficients of the rates and of the other
    /// columns.
    /// </summary>
    public Tape PerOrder { get; }

    public int HoistedPerStep { get; }

    /// <summary>Where the sizes begin among the outputs of <see cref="PerStep"/>.</summary>
    public int FirstSize => Dimension + Valued.Length;

    public int FirstKinkScale => FirstSize + Controlled.Length;

    public Kernel KernelFor(VectorKind kind) =>
        kernels.GetOrAdd(kind, _ => new(() => TaylorKernel.Compile(this, kind))).Value;

    /// <summary>
    /// The last order at which <see cref="PerOrder"/> runs. The state is one order ahead, which serves unless other
    /// columns are evaluated.
    /// </summary>
    public int LastOrder(int degree) => Valued.Length > 0 ? degree : degree - 1;

    // What the error of a component is measured against.
    private static Expr SizeOf(Flow flow, int component, Expr floor)
    {
        var size = Expr.Abs(Expr.Symbol(flow.System.Variables[component]));
        return flow.IsLogarithmic(component)
            ? Expr.Max(size * (Expr.One / Flow.LogarithmRange), 1)
            : Expr.Max(size, floor);
    }

    private string[] PerOrderInputs(Recurrences recurrences) =>
        [
            .. recurrences.Columns.Take(Dimension).Select(column => column.Coefficient.Name),
            .. Sums.Select((_, i) => Recurrences.SumSymbol(i).Name),
            Recurrences.Order.Name,
            Recurrences.InverseOrder.Name,
        ];

    private Expr[] PerOrderOutputs(Recurrences recurrences) =>
        [
            .. recurrences.Rates.Select(rate => rate.Coefficient),
            .. recurrences.Columns.Skip(Dimension).Select(column => column.Coefficient),
        ];
}
