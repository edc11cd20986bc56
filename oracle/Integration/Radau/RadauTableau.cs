using System.Collections.Concurrent;
using FoodWebVerify.Oracle.Numbers;

namespace FoodWebVerify.Oracle.Integration.Radau;

/// <summary>
/// Radau IIA with 7 stages, of order 13, as collocation: the polynomial p with p(0) = 0 and p(c_j) = z_j has the slope
/// h f(y + z_j) at each node. Point 7 is the start of the step, where the same defect estimates the error.
/// </summary>
/// <remarks>
/// Hairer and Wanner (1996), "Solving Ordinary Differential Equations II", sections IV.5 and IV.8.
/// </remarks>
internal sealed class RadauTableau
{
    public const int Stages = 7;
    public const int Points = Stages + 1;

    /// <summary>The point at the end of the step.</summary>
    public const int End = Stages - 1;

    /// <summary>The point at the start of the step.</summary>
    public const int Origin = Stages;

    /// <summary>t^7 differs from a polynomial of lower degree by at most this on [0, 1] (Chebyshev).</summary>
    public const double TopTermShare = 1.0 / 8192;

    // Against the cancellation in the weights.
    private const int GuardBits = 32;

    // Doubles and pairs of doubles share one tableau.
    private const int LeastBits = 104;

    // The guesses at the nodes have at least so many correct bits.
    private const int GuessedBits = 4;

    private static readonly ConcurrentDictionary<int, RadauTableau> Known = new();

    private RadauTableau(int bits)
    {
        var one = BigFloat.FromDouble(1, bits);
        double[] guesses = [0.029, 0.148, 0.337, 0.559, 0.769, 0.927];
        Nodes = [.. guesses.Select(guess => Polish(BigFloat.FromDouble(guess, bits))), one, BigFloat.Zero];
        var products = new BigFloat[Points];
        for (var i = 0; i < Points; i++)
        {
            products[i] = ProductOfDistances(i, one);
        }

        for (var j = 0; j < Stages; j++)
        {
            var basis = LagrangeBasis(j, one / products[j]);
            for (var i = 0; i < Points; i++)
            {
                Monomials[j * Points + i] = basis[i];
                Slopes[j * Points + i] =
                    i == j ? SumOfInverseDistances(i, one) : products[i] / (products[j] * (Nodes[i] - Nodes[j]));
            }
        }
    }

    /// <summary>
    /// The coefficients of the polynomial whose zeros are the nodes, the sixth derivative of t^6 (t - 1)^7, over 6!.
    /// </summary>
    public static ReadOnlySpan<int> NodePolynomial => [-1, 49, -588, 2940, -7350, 9702, -6468, 1716];

    public BigFloat[] Nodes { get; }

    /// <summary>At j * <see cref="Points"/> + i, the weight of z_j in p'(c_i).</summary>
    public BigFloat[] Slopes { get; } = new BigFloat[Stages * Points];

    /// <summary>At j * <see cref="Points"/> + k, the weight of z_j in the coefficient of t^k.</summary>
    public BigFloat[] Monomials { get; } = new BigFloat[Stages * Points];

    public static RadauTableau For(int bits) =>
        Known.GetOrAdd(Math.Max(bits, LeastBits) + GuardBits, static working => new RadauTableau(working));

    // Newton's method doubles the correct bits each round.
    private static BigFloat Polish(BigFloat node)
    {
        for (var correct = GuessedBits; correct < 2 * node.Bits; correct *= 2)
        {
            BigFloat value = default;
            BigFloat slope = default;
            for (var k = Stages; k >= 0; k--)
            {
                slope = slope * node + value;
                value = value * node + BigFloat.FromDouble(NodePolynomial[k]);
            }

            node -= value / slope;
        }

        return node;
    }

    // The product of c_i - c over the other nodes c.
    private BigFloat ProductOfDistances(int i, BigFloat one)
    {
        var product = one;
        foreach (var node in OtherNodes(i))
        {
            product *= Nodes[i] - node;
        }

        return product;
    }

    // The sum of 1 / (c_i - c) over the other nodes c: the slope of a Lagrange polynomial at its own node.
    private BigFloat SumOfInverseDistances(int i, BigFloat one)
    {
        var sum = BigFloat.Zero;
        foreach (var node in OtherNodes(i))
        {
            sum += one / (Nodes[i] - node);
        }

        return sum;
    }

    // The coefficients of the leading one times the product of t - c over the nodes c other than c_j.
    private BigFloat[] LagrangeBasis(int j, BigFloat leading)
    {
        var basis = new BigFloat[Points];
        basis[0] = leading;
        foreach (var node in OtherNodes(j))
        {
            for (var k = Stages; k >= 0; k--)
            {
                var shifted = k > 0 ? basis[k - 1] : default;
                basis[k] = shifted - node * basis[k];
            }
        }

        return basis;
    }

    private BigFloat[] OtherNodes(int index) => [.. Nodes[..index], .. Nodes[(index + 1)..]];
}
