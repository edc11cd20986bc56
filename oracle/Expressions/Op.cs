namespace FoodWebVerify.Oracle.Expressions;

/// <summary>The operation at a node of an <see cref="Expr"/>.</summary>
internal enum Op
{
    Constant,
    Symbol,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,

    /// <summary>
    /// An integer power of at least 2, held in <see cref="Expr.Exponent"/>. Other powers are written with sqrt, exp and
    /// ln.
    /// </summary>
    Power,
    Sqrt,
    Exp,
    Ln,
    Sin,
    Cos,
    Tanh,
    Abs,
    Min,
    Max,
}
