using FoodWebVerify.Oracle.Expressions;

namespace FoodWebVerify.Properties.Tests.Claims;

public sealed class CharacteristicPolynomialTests
{
    // Two polynomials of degree n are equal if they agree at n + 1 places.
    [Theory]
    [InlineData(5)]
    [InlineData(6)]
    [InlineData(7)]
    [InlineData(10)]
    public void ItIsTheDeterminantOfTheShiftedMatrix(int size)
    {
        var random = new Random(size);
        var matrix = new ExprMatrix(size, (_, _) => random.Next(-3, 4));

        var coefficients = matrix.CharacteristicPolynomial();

        Assert.Equal(size + 1, coefficients.Length);
        foreach (var shift in Enumerable.Range(0, size + 1))
        {
            var shifted = new ExprMatrix(size, (row, column) => (row == column ? shift : 0) - matrix[row, column]);
            Assert.Equal(shifted.Determinant(), coefficients.Aggregate((sum, next) => sum * shift + next));
        }
    }
}
