using FoodWebVerify.Properties.Reading.Papers;
using FoodWebVerify.Properties.Reading.Syntax;

namespace FoodWebVerify.Properties.Explaining.Proofs;

/// <summary>
/// The sentences that open a proof about normal forms: which signs the algebra after them establishes.
/// </summary>
internal static class CriterionText
{
    public static IEnumerable<string> For(Statement statement) =>
        statement
            .Given.Concat(statement.Iff)
            .Concat(statement.Then)
            .SelectMany(NodeWalk.Descendants)
            .OfType<CallNode>()
            .Select(call => Criterion(call.Function))
            .OfType<string>()
            .Distinct();

    private static string? Criterion(string predicate) =>
        predicate switch
        {
            "hopf" =>
                "At a Hopf point a simple pair of eigenvalues crosses the imaginary axis at a speed other than 0. With "
                    + "two variables, the determinant is positive and the trace passes 0 at such a speed. With three, "
                    + "the second characteristic coefficient is positive, the third is not 0, and the product of the "
                    + "first two passes the third at such a speed.",
            "supercritical" or "subcritical" =>
                "Where a simple pair of eigenvalues crosses the imaginary axis, the bifurcation is supercritical if "
                    + "the first Lyapunov coefficient is negative, and subcritical if it is positive.",
            "pitchfork" =>
                "Where a simple eigenvalue crosses 0, there is a pitchfork if the quadratic coefficient on the centre "
                    + "manifold is 0 and the cubic one is not.",
            "forward" or "backward" =>
                "Where a simple eigenvalue crosses 0 on the boundary, the null vector and the quadratic coefficient on "
                    + "the centre manifold tell on which side the other branch lies in the domain.",
            "bogdanov_takens" =>
                "At a Bogdanov-Takens point the last two characteristic coefficients are 0, and the quadratic "
                    + "coefficients of the normal form and the determinant of the unfolding are not.",
            "asymptotically_stable" or "lyapunov_stable" =>
                "The eigenvalues decide stability unless the rightmost lie on the imaginary axis. For a simple zero or "
                    + "a simple pair there, the leading coefficient on the centre manifold decides if it is not 0.",
            _ => null,
        };
}
