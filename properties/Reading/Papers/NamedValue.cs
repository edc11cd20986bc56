using FoodWebVerify.Oracle.Numbers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Reading.Papers;

/// <summary>A number given to a name, and where.</summary>
internal sealed record NamedValue(string Name, Rational Value, SourcePosition Position)
{
    /// <summary>The digits as written, without their sign; null for a fraction or a product.</summary>
    public NumberNode? Literal { get; init; }

    /// <summary>Notes an error if the value lies outside the domain.</summary>
    public void CheckDomain(Domain domain, ErrorList errors, string advice = "")
    {
        if (domain.Contains(Value))
        {
            return;
        }

        var wider = Value.Sign switch
        {
            < 0 => "(-inf, inf)",
            0 => "[0, inf)",
            > 0 => "(0, inf)",
        };
        errors.Add(
            Position,
            $"The value of '{Name}' lies outside its domain {domain}. "
                + $"If it is meant, widen the domain, as in domain = {{ {Name} = \"{wider}\" }}.{advice}"
        );
    }
}
