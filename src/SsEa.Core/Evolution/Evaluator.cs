using SsEa.Problems;
using SsEa.Specs;

namespace SsEa.Evolution;

/// <summary>Asks a problem for fitnesses, and checks its answers.</summary>
internal sealed class Evaluator(IProblem problem)
{
    private readonly int _words = Genome.Words(problem.Length);

    /// <summary>Refuses what cannot be compared or averaged. Adding zero makes -0 the same fitness as 0.</summary>
    public static double Checked(double fitness) =>
        Math.Abs(fitness) <= Limits.Fitness
            ? fitness + 0.0
            : throw new ArithmeticException(
                Values.Invariant(
                    $"The problem gave the fitness {fitness}, but a fitness must be finite and within ±1e300."
                )
            );

    public double Evaluate(ReadOnlySpan<ulong> genome) => Checked(problem.Evaluate(genome));

    /// <summary>Scores some genomes that lie end to end.</summary>
    public void EvaluateAll(ReadOnlySpan<ulong> genomes, Span<double> fitness)
    {
        if (problem is IBatchProblem batch && !fitness.IsEmpty)
        {
            batch.EvaluateAll(genomes, fitness);
            foreach (ref double answer in fitness)
            {
                answer = Checked(answer);
            }

            return;
        }

        for (int i = 0; i < fitness.Length; i++)
        {
            fitness[i] = Evaluate(genomes.Slice(i * _words, _words));
        }
    }
}
