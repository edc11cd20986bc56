using System.Collections.Concurrent;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Expressions;

/// <summary>
/// A real-valued expression. Equal trees are one object, so equality is by reference and shared parts are computed
/// once. Construction folds constants and neutral elements; it may enlarge the set where the value is defined (0 * ln x
/// is 0), never shrink it. Hash codes differ between runs: never let an order depend on them.
/// </summary>
/// <remarks>
/// An expression has no value of its own: evaluate it through a <see cref="Tape"/>. Different trees can be one
/// function, as x + y and y + x are; to compare functions, convert them to polynomials. Every node lives as long as the
/// process.
/// </remarks>
internal sealed class Expr
{
    // A larger constant power stays unevaluated, so that 9^9^9 costs nothing.
    private const long MaxFoldedBits = 1 << 16;

    // An algebraic exponent is held in an int, and this keeps it far from overflow.
    private const int AlgebraicExponentLimit = 1 << 20;

    private static readonly ConcurrentDictionary<Key, Expr> Interned = new();

    private readonly Key key;

    private Expr(Key key) => this.key = key;

    public static Expr Zero { get; } = Constant(Rational.Zero);

    public static Expr One { get; } = Constant(Rational.One);

    public Op Op => key.Op;

    /// <summary>The only or first operand; null at a leaf.</summary>
    public Expr? Left => key.Left;

    public Expr? Right => key.Right;

    /// <summary>The value of a constant.</summary>
    public Rational Value => key.Value;

    /// <summary>The name of a symbol; empty otherwise.</summary>
    public string Name => key.Name;

    public int Exponent => (int)key.Value.Numerator;

    public bool IsConstant => Op == Op.Constant;

    public bool IsZero => IsConstant && Value.IsZero;

    public bool IsOne => IsConstant && Value.IsOne;

    public static implicit operator Expr(int value) => Constant(value);

    public static implicit operator Expr(Rational value) => Constant(value);

    public static Expr operator +(Expr left, Expr right) =>
        (left, right) switch
        {
            ({ IsConstant: true }, { IsConstant: true }) => left.Value + right.Value,
            ({ IsZero: true }, _) => right,
            (_, { IsZero: true }) => left,
            _ when left.Op == Op.Negate && left.Left == right => Zero,
            _ when right.Op == Op.Negate && right.Left == left => Zero,
            _ => Node(Op.Add, left, right),
        };

    public static Expr operator -(Expr left, Expr right) =>
        (left, right) switch
        {
            ({ IsConstant: true }, { IsConstant: true }) => left.Value - right.Value,
            ({ IsZero: true }, _) => -right,
            (_, { IsZero: true }) => left,
            _ when left == right => Zero,
            _ => Node(Op.Subtract, left, right),
        };

    public static Expr operator *(Expr left, Expr right) =>
        (left, right) switch
        {
            ({ IsConstant: true }, { IsConstant: true }) => left.Value * right.Value,
            ({ IsZero: true }, _) or (_, { IsZero: true }) => Zero,
            ({ IsOne: true }, _) => right,
            (_, { IsOne: true }) => left,
            _ => Node(Op.Multiply, left, right),
        };

    public static Expr operator /(Expr left, Expr right) =>
        (left, right) switch
        {
            (_, { IsZero: true }) => Node(Op.Divide, left, right),
            ({ IsConstant: true }, { IsConstant: true }) => left.Value / right.Value,
            ({ IsZero: true }, _) => Zero,
            (_, { IsOne: true }) => left,
            _ => Node(Op.Divide, left, right),
        };

    public static Expr operator -(Expr value) =>
        value.Op switch
        {
            Op.Constant => -value.Value,
            Op.Negate => value.Left!,
            _ => Node(Op.Negate, value, null),
        };

    public static Expr Constant(Rational value) => Intern(new Key(Op.Constant, null, null, value, ""));

    public static Expr Symbol(string name) => Intern(new Key(Op.Symbol, null, null, Rational.Zero, name));

    public static Expr Sum(IEnumerable<Expr> terms) => terms.Aggregate(Zero, (sum, term) => sum + term);

    public static Expr Product(IEnumerable<Expr> factors) =>
        factors.Aggregate(One, (product, factor) => product * factor);

    public static Expr Sqrt(Expr value) => value.IsZero || value.IsOne ? value : Node(Op.Sqrt, value, null);

    public static Expr Exp(Expr value) => value.IsZero ? One : Node(Op.Exp, value, null);

    public static Expr Ln(Expr value) => value.IsOne ? Zero : Node(Op.Ln, value, null);

    public static Expr Sin(Expr value) => value.IsZero ? Zero : Node(Op.Sin, value, null);

    public static Expr Cos(Expr value) => value.IsZero ? One : Node(Op.Cos, value, null);

    public static Expr Tanh(Expr value) => value.IsZero ? Zero : Node(Op.Tanh, value, null);

    public static Expr Abs(Expr value) => value.IsConstant ? value.Value.Abs() : Node(Op.Abs, value, null);

    public static Expr Min(Expr left, Expr right)
    {
        if (left.IsConstant && right.IsConstant)
        {
            return Rational.Min(left.Value, right.Value);
        }

        return left == right ? left : Node(Op.Min, left, right);
    }

    public static Expr Max(Expr left, Expr right)
    {
        if (left.IsConstant && right.IsConstant)
        {
            return Rational.Max(left.Value, right.Value);
        }

        return left == right ? left : Node(Op.Max, left, right);
    }

    public Expr Pow(int exponent) =>
        exponent switch
        {
            < 0 => One / Pow(-exponent),
            0 => One,
            1 => this,
            _ when IsConstant && Value.BitLength * exponent <= MaxFoldedBits => Value.Pow(exponent),
            _ => Intern(new Key(Op.Power, this, null, exponent, "")),
        };

    /// <summary>
    /// Integer and half-integer exponents stay algebraic; any other is exp(exponent ln this), defined for a positive
    /// base.
    /// </summary>
    public Expr Pow(Expr exponent)
    {
        var isMultipleOfHalf = exponent.IsConstant && exponent.Value.Denominator <= 2;
        if (isMultipleOfHalf && exponent.Value.Abs() < AlgebraicExponentLimit)
        {
            var root = exponent.Value.IsInteger ? this : Sqrt(this);
            return root.Pow((int)exponent.Value.Numerator);
        }

        return Exp(exponent * Ln(this));
    }

    /// <summary>The same operation on other operands.</summary>
    public Expr With(Expr? left, Expr? right) =>
        Op switch
        {
            _ when left == Left && right == Right => this,
            Op.Add => left! + right!,
            Op.Subtract => left! - right!,
            Op.Multiply => left! * right!,
            Op.Divide => left! / right!,
            Op.Negate => -left!,
            Op.Power => left!.Pow(Exponent),
            Op.Sqrt => Sqrt(left!),
            Op.Exp => Exp(left!),
            Op.Ln => Ln(left!),
            Op.Sin => Sin(left!),
            Op.Cos => Cos(left!),
            Op.Tanh => Tanh(left!),
            Op.Abs => Abs(left!),
            Op.Min => Min(left!, right!),
            Op.Max => Max(left!, right!),
            _ => this,
        };

    public override string ToString() => ExprPrinter.Print(this);

    private static Expr Node(Op op, Expr left, Expr? right) => Intern(new Key(op, left, right, Rational.Zero, ""));

    private static Expr Intern(Key key) => Interned.GetOrAdd(key, static created => new Expr(created));

    private readonly record struct Key(Op Op, Expr? Left, Expr? Right, Rational Value, string Name);
}
