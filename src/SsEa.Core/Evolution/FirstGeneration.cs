using System.Runtime.CompilerServices;
using SsEa.Problems;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>Generation 0: uniformly random genomes, and the planted optimum.</summary>
internal static class FirstGeneration
{
    /// <summary>Long genomes are made fewer than a block at a time, so that they wait in at most 4 MiB.</summary>
    private const int MostWordsAtOnce = 1 << 19;

    [MethodImpl(Compile.Stage)]
    public static void Populate(Population population, ResolvedSettings run)
    {
        var evaluator = new Evaluator(run.Problem);

        int words = population.Pool.Words,
            planted = run.Settings.PlantedNode is { } node ? population.Nodes.Span.IndexOf(node) : -1;
        int atOnce = Math.Clamp(MostWordsAtOnce / words, 1, Math.Min(Block.Capacity, population.Size));
        double[] fitness = new double[atOnce];
        ulong[] genomes = new ulong[fitness.Length * words];
        for (int first = 0; first < population.Size; first += atOnce)
        {
            int count = Math.Min(atOnce, population.Size - first);
            DrawGenomes(population.Nodes.From(first), count, genomes, run);
            if (planted >= first && planted < first + count)
            {
                Plant(genomes.AsSpan((planted - first) * words, words), run.Problem);
            }

            evaluator.EvaluateAll(genomes.AsSpan(0, count * words), fitness.AsSpan(0, count));
            for (int i = 0; i < count; i++)
            {
                population.Cells[first + i] = population.Store(genomes.AsSpan(i * words, words), fitness[i]);
            }
        }
    }

    /// <summary>Word w of a genome is draw w of its node.</summary>
    [MethodImpl(Compile.Stage)]
    private static void DrawGenomes(Column<int> nodes, int count, ulong[] genomes, ResolvedSettings run)
    {
        var low = Block.OfThisThread.PickDraws;
        var high = Block.OfThisThread.CountDraws;
        var stream = run.Stream(Purpose.FirstGenomes, 0);
        for (int word = 0, words = Genome.Words(run.Problem.Length); word < words; word++)
        {
            ulong used = word == words - 1 ? Genome.LastWordMask(run.Problem.Length) : ulong.MaxValue;
            stream.Draw(nodes, word, count, low, high);
            for (int i = 0; i < count; i++)
            {
                genomes[(i * words) + word] = (((ulong)high[i] << 32) | (uint)low[i]) & used;
            }
        }
    }

    private static void Plant(Span<ulong> genome, IProblem problem)
    {
        genome.Clear();
        if (!problem.TryWriteOptimum(genome))
        {
            throw new InputException("Cannot plant: the problem knows no optimal genome.");
        }

        genome[^1] &= Genome.LastWordMask(problem.Length);
    }
}
