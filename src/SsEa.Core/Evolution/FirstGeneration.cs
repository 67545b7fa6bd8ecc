using System.Runtime.CompilerServices;
using SsEa.Problems;
using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>Generation 0: uniformly random genomes, but for those of a start file and the planted optimum.</summary>
internal static class FirstGeneration
{
    /// <summary>
    /// The genomes wait in 64 KiB, or one at a time, to stay off the large object heap. Under a memory limit, that heap
    /// cannot always have the room which the columns of an earlier run have left.
    /// </summary>
    private const int MostWordsAtOnce = 1 << 13;

    [MethodImpl(Compile.Stage)]
    public static void Populate(Population population, ResolvedSettings run)
    {
        var evaluator = new Evaluator(run.Settings);

        int words = population.Pool.Words;
        int atOnce = Math.Clamp(MostWordsAtOnce / words, 1, Math.Min(Block.Capacity, population.Size));
        double[] fitness = new double[atOnce];
        ulong[] genomes = new ulong[fitness.Length * words];
        for (int first = 0; first < population.Size; first += atOnce)
        {
            int count = Math.Min(atOnce, population.Size - first);
            MakeGenomes(population.Nodes.From(first), count, genomes, run);
            evaluator.EvaluateAll(genomes.AsSpan(0, count * words), fitness.AsSpan(0, count));
            for (int i = 0; i < count; i++)
            {
                population.Cells[first + i] = population.Store(genomes.AsSpan(i * words, words), fitness[i]);
            }
        }
    }

    /// <summary>The score of each node in turn, made again without a population.</summary>
    public static IEnumerable<double> Scores(ResolvedSettings run)
    {
        var evaluator = new Evaluator(run.Settings);
        var nodes = new Column<int>(Block.Capacity);
        ulong[] genome = new ulong[run.Genomes.Words];
        for (int node = 0; node < run.Nodes; node++)
        {
            nodes[0] = node;
            MakeGenomes(nodes, 1, genome, run);
            yield return evaluator.Evaluate(genome);
        }
    }

    private static void MakeGenomes(Column<int> nodes, int count, ulong[] genomes, ResolvedSettings run)
    {
        int words = run.Genomes.Words;
        DrawGenomes(nodes, count, genomes, run);
        for (int i = 0; i < count && run.Settings.Start is { } start; i++)
        {
            start.GenomeOf(run.Run, nodes[i]).CopyTo(genomes.AsSpan(i * words));
        }

        if (run.Settings.PlantedNode is { } node && nodes.Span[..count].IndexOf(node) is >= 0 and int planted)
        {
            Plant(genomes.AsSpan(planted * words, words), run.Problem);
        }
    }

    /// <summary>Word w of a genome is draw w of its node, before the genome is given the shape of its kind.</summary>
    [MethodImpl(Compile.Stage)]
    private static void DrawGenomes(Column<int> nodes, int count, ulong[] genomes, ResolvedSettings run)
    {
        var block = Block.OfThisThread;
        var (owners, numbers, low, high) = (block.Parents, block.Mates, block.PickDraws, block.CountDraws);
        var stream = run.Stream(Purpose.FirstGenomes, 0);
        var kind = run.Genomes;
        int words = kind.Words;

        // The draws run across the ends of genomes, so that a few long genomes fill the vectors as many short ones do.
        for (int first = 0; first < count * words; first += Block.Capacity)
        {
            int draws = Math.Min(Block.Capacity, (count * words) - first);
            for (int i = 0; i < draws; i++)
            {
                var (genome, word) = Math.DivRem(first + i, words);
                (owners[i], numbers[i]) = (nodes[genome], word);
            }

            stream.Draw(owners, numbers, draws, low, high);
            for (int i = 0; i < draws; i++)
            {
                genomes[first + i] = ((ulong)high[i] << 32) | (uint)low[i];
            }
        }

        for (int i = 0; i < count; i++)
        {
            kind.Shape(genomes.AsSpan(i * words, words));
        }
    }

    private static void Plant(Span<ulong> genome, IProblem problem)
    {
        genome.Clear();
        if (!problem.TryWriteOptimum(genome))
        {
            throw new InputException("Cannot plant: the problem knows no optimal genome.");
        }

        if (GenomeKind.Of(problem).Admit(genome) is { } fault)
        {
            throw new InputException($"Cannot plant the problem's optimum: {fault}.");
        }
    }
}
