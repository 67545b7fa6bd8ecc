using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SsEa.Randomness;
using SsEa.Specs;
using SsEa.Vectors;

namespace SsEa.Problems.Benchmarks;

/// <summary>
/// The usual test functions. The order of every sum is part of the result. Where a textbook has 1 − cos 2πx they have
/// 2 sin² πx, which is the same but keeps its digits near the optimum.
/// </summary>
internal static class RealFunctions
{
    private const double SchwefelsBestGene = 420.9687463599821;
    private const double SchwefelsBestTerm = 418.9828872724338;

    public static Kind<IProblem>[] Kinds { get; } =
    [
        RealFunction.KindOf("sphere", "the sum of squares", (-5.12, 5.12), Sphere),
        RealFunction.KindOf("rastrigin", "Rastrigin's function", (-5.12, 5.12), Rastrigin),
        RealFunction.KindOf("rosenbrock", "Rosenbrock's valley", (-5, 10), Rosenbrock, best: 1, fewestGenes: 2),
        RealFunction.KindOf("ackley", "Ackley's function", (-32.768, 32.768), Ackley),
        RealFunction.KindOf("griewank", "Griewank's function", (-600, 600), Griewank),
        RealFunction.KindOf("schwefel", "Schwefel's sine function", (-500, 500), Schwefel, SchwefelsBestGene),
    ];

    [MethodImpl(Compile.Stage)]
    private static double Sphere(ReadOnlySpan<double> genes)
    {
        double sum = 0;
        foreach (double x in genes)
        {
            sum += x * x;
        }

        return sum;
    }

    [MethodImpl(Compile.Stage)]
    private static double Rastrigin(ReadOnlySpan<double> genes) => Sphere(genes) + (20 * SumOfSquaredSines(genes));

    [MethodImpl(Compile.Stage)]
    private static double Rosenbrock(ReadOnlySpan<double> genes)
    {
        double sum = 0;
        for (int i = 1; i < genes.Length; i++)
        {
            double offValley = genes[i] - (genes[i - 1] * genes[i - 1]);
            double offOne = genes[i - 1] - 1;
            sum += (100 * offValley * offValley) + (offOne * offOne);
        }

        return sum;
    }

    [MethodImpl(Compile.Stage)]
    private static double Ackley(ReadOnlySpan<double> genes)
    {
        double funnel = PortableMath.Exp(-0.2 * Math.Sqrt(Sphere(genes) / genes.Length));
        double ripples = PortableMath.Exp(-2 * SumOfSquaredSines(genes) / genes.Length);
        return (20 * (1 - funnel)) + (Math.E * (1 - ripples));
    }

    [MethodImpl(Compile.Stage)]
    private static double Griewank(ReadOnlySpan<double> genes)
    {
        double product = 1;
        for (int i = 0; i < genes.Length; i++)
        {
            product *= PortableMath.Cos(genes[i] / Math.Sqrt(i + 1));
        }

        return (Sphere(genes) / 4000) + (1 - product);
    }

    /// <summary>Rounding could take it just below 0.</summary>
    [MethodImpl(Compile.Stage)]
    private static double Schwefel(ReadOnlySpan<double> genes)
    {
        double sum = 0;
        foreach (double x in genes)
        {
            sum += SchwefelsBestTerm - (x * PortableMath.Sin(Math.Sqrt(Math.Abs(x))));
        }

        return Math.Max(0, sum);
    }

    /// <summary>The sines are worked out a vector at a time, but added one by one.</summary>
    [MethodImpl(Compile.Stage)]
    private static double SumOfSquaredSines(ReadOnlySpan<double> genes)
    {
        var vectors = MemoryMarshal.Cast<double, Vector<double>>(genes);
        double sum = 0;
        foreach (var vector in vectors)
        {
            var terms = PortableMath.SinPiSquared(vector);
            for (int lane = 0; lane < Vector<double>.Count; lane++)
            {
                sum += terms[lane];
            }
        }

        foreach (double x in genes[(vectors.Length * Vector<double>.Count)..])
        {
            sum += PortableMath.SinPiSquared(x);
        }

        return sum;
    }
}
