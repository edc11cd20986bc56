namespace FoodWebVerify.Oracle.Expressions;

/// <summary>
/// One step of a <see cref="Tape"/>: operands are slots, except that Right is the exponent of a power.
/// </summary>
internal readonly record struct Instruction(Op Op, int Left, int Right);
