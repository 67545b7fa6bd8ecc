using SsEa.Problems;
using SsEa.Randomness;

namespace SsEa.Core.Tests.Problems;

public class RealFunctionTests
{
    /// <summary>These are the values in pagmo's own tests.</summary>
    [Theory]
    [InlineData("ackley", 21.941495638130885)]
    [InlineData("griewank", 4.241511427781268)]
    [InlineData("schwefel", 1338.0260195323838)]
    public void A_function_has_pagmos_value(string name, double expected) =>
        Assert.Equal(expected, Of($"{name}:d=3").Evaluate([-23.45, 12.34, 111.12]), 1e-14 * expected);

    [Theory]
    [InlineData("sphere", 5.25)]
    [InlineData("rastrigin", 25.25)]
    [InlineData("rosenbrock", 956.5)]
    public void A_function_has_the_value_of_its_formula(string name, double expected) =>
        Assert.Equal(expected, Of($"{name}:d=3").Evaluate([0.5, 1, -2]), 1e-12);

    [Theory]
    [InlineData("sphere", -5.12, 5.12)]
    [InlineData("rastrigin", -5.12, 5.12)]
    [InlineData("rosenbrock", -5, 10)]
    [InlineData("ackley", -32.768, 32.768)]
    [InlineData("griewank", -600, 600)]
    [InlineData("schwefel", -500, 500)]
    public void A_function_has_its_bounds_and_an_optimum_within_the_tolerance(string name, double lower, double upper)
    {
        var problem = Of(name);
        double[] genome = new double[30];

        Assert.True(problem.IsMinimized && problem.TryWriteOptimum(genome));
        Assert.Equal((lower, upper), problem.BoundsOf(29));
        Assert.InRange(problem.Evaluate(genome), 0, 1e-8);
    }

    [Fact]
    public void The_portable_functions_agree_with_the_systems() =>
        Assert.All(Enumerable.Range(-2000, 4001).Select(step => step * 0.0123), x =>
        {
            Assert.Equal(Math.Sin(x), PortableMath.Sin(x), 1e-14);
            Assert.Equal(Math.Cos(x), PortableMath.Cos(x), 1e-14);
            Assert.Equal(Math.Pow(double.SinPi(x), 2), PortableMath.SinPiSquared(x), 1e-14);
            Assert.Equal(1, PortableMath.Exp(x) / Math.Exp(x), 1e-14);
            Assert.Equal(Math.Acos(x / 25), PortableMath.Acos(x / 25), 1e-14);
        });

    private static IRealProblem Of(string spec) => (IRealProblem)Problem.Parse(spec);
}
