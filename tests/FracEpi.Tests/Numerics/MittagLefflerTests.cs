namespace FracEpi.Tests.Numerics;

public class MittagLefflerTests
{
    // From the defining series, or the asymptotic one for a huge argument, summed in mpmath at 50 digits or more.
    [Theory]
    [InlineData(0.5, 1, -27, 0.020881607990420941)]
    [InlineData(0.9, 1.9, -50, 0.019956492938462859)]
    [InlineData(0.3, 1, 2, 79485.907625183569)]
    [InlineData(0.99, 0.99, -12, 0.00011319814964261378)]
    [InlineData(0.1, 1, -0.9, 0.51200677969219735)]
    [InlineData(0.1, 1, -1.3, 0.42038164092268398)]
    [InlineData(0.02, 1, -1.05, 0.48491887566147041)]
    [InlineData(0.05, 2, -3, 0.25390954922570669)]
    [InlineData(0.8, 0.8, -10000.0, 1.7430319551893453e-9)]
    [InlineData(0.999999, 1, -30, 3.5813763884124528e-8)]
    [InlineData(1, 0.5, -20, -0.015325407164895396)]
    [InlineData(1, 2.5, -8, 0.13151272254145037)]
    [InlineData(1, 3, 20, 1212912.9360244757)]
    [InlineData(1.5, 1, -40, -0.0099309654786934346)]
    [InlineData(2, 2, -100, -0.054402111088936981)]
    [InlineData(2, 1.5, 200, 184316.39710540452)]
    [InlineData(3.2, 1, -900, 50.932783620503747)]
    [InlineData(0.7, -1.5, -6, -0.038135049725627587)]
    [InlineData(0.6, 12, -9, 8.1078685146575848e-9)]
    [InlineData(0.6, 30, -4, 7.4213129814746992e-32)]
    [InlineData(0.75, 1, 9, 179994432.85018911)]
    [InlineData(0.4, 0.4, -0.3, 0.26744979340340729)]
    [InlineData(0.9, 1, -1000000000000.0, 1.0511370061135202e-13)]
    [InlineData(1.001, 1, -15, -7.7764470306063594e-5)]
    public void Matches_high_precision_values(double a, double b, double z, double expected) =>
        Assert.Equal(1, MittagLeffler.Evaluate(a, b, z) / expected, 1e-13);

    [Theory]
    [InlineData(0.01)]
    [InlineData(1.5)]
    [InlineData(4)]
    [InlineData(20)]
    public void Reduces_to_elementary_functions(double x)
    {
        Assert.Equal(1, MittagLeffler.Evaluate(1, -x) / Math.Exp(-x), 1e-14);
        Assert.Equal(Math.Cos(x), MittagLeffler.Evaluate(2, -x * x), 1e-13);
        Assert.Equal(1, MittagLeffler.Evaluate(2, 2, x * x) / (Math.Sinh(x) / x), 1e-13);
        Assert.Equal(1, MittagLeffler.Evaluate(1, 2, -x) / ((1 - Math.Exp(-x)) / x), 1e-13);
    }

    [Fact]
    public void Obeys_its_recurrence_across_the_methods()
    {
        var random = new Random(1);
        for (int i = 0; i < 2000; i++)
        {
            double a = 0.05 + (0.95 * random.NextDouble()), b = 0.1 + (3 * random.NextDouble());
            double z = -Math.Pow(10, (4 * random.NextDouble()) - 2);
            double right = (z * MittagLeffler.Evaluate(a, a + b, z)) + (1 / MathNet.Numerics.SpecialFunctions.Gamma(b));
            Assert.Equal(right, MittagLeffler.Evaluate(a, b, z), 1e-13);
        }
    }

    [Fact]
    public void Refuses_an_order_that_is_not_positive() =>
        Assert.Throws<ArgumentOutOfRangeException>(() => MittagLeffler.Evaluate(0, 1));
}
