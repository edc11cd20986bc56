namespace FoodWebVerify.Properties.Reading.Syntax;

/// <summary>A comparison, as the set of signs of left - right that satisfy it.</summary>
[Flags]
internal enum Relation
{
    Less = 1,
    Equal = 2,
    Greater = 4,
    LessOrEqual = Less | Equal,
    NotEqual = Less | Greater,
    GreaterOrEqual = Greater | Equal,

    /// <summary>"~", in syntax only: binding turns it into bounds.</summary>
    About = 8,
}

internal static class Relations
{
    public static Relation Negated(this Relation relation) =>
        relation ^ (Relation.Less | Relation.Equal | Relation.Greater);

    public static bool Admits(this Relation relation, int sign) =>
        sign switch
        {
            < 0 => relation.HasFlag(Relation.Less),
            0 => relation.HasFlag(Relation.Equal),
            > 0 => relation.HasFlag(Relation.Greater),
        };

    public static string Text(this Relation relation) =>
        relation switch
        {
            Relation.Less => "<",
            Relation.LessOrEqual => "<=",
            Relation.Greater => ">",
            Relation.GreaterOrEqual => ">=",
            Relation.Equal => "=",
            Relation.NotEqual => "!=",
            _ => "~",
        };
}
