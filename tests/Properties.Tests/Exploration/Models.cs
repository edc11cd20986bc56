using FoodWebVerify.Properties.Exploring;
using FoodWebVerify.Properties.Importing;

namespace FoodWebVerify.Properties.Tests.Exploration;

/// <summary>Small models, in the syntax of XPPAUT for brevity.</summary>
internal static class Models
{
    public const string RosenzweigMacArthur = "x'=x*(1-x/K)-x*y/(1+x); y'=y*(x/(1+x)-m); par K=4,m=0.5; init x=1,y=1";
    public const string Lorenz = "x'=10*(y-x); y'=r*x-y-x*z; z'=x*y-8*z/3; par r=28; init x=1,y=1,z=-1";

    public static Scenario Of(string lines, string? free = null, params string[] settings) =>
        new(
            Importer.Parse(lines.Replace(';', '\n'), "m.ode").Paper,
            new Choices { Settings = settings },
            free?.Split(' ') ?? []
        );

    public static string[] Lines(this TextTable table) => [.. table.Rows.Select(row => string.Join(" | ", row))];
}
