using System.Runtime.CompilerServices;
using SsEa.Evolution.Judges;
using SsEa.Problems;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>Generation 0: uniformly random genomes, and the planted optimum.</summary>
internal static class FirstGeneration
{
    [MethodImpl(Compile.Stage)]
    public static void Populate(Population population, Rules rules, Judge judge)
    {
        for (int first = 0; first < population.Size; first += Block.Capacity)
        {
            int count = Math.Min(Block.Capacity, population.Size - first);
            DrawGenomes(population, first, count, rules.Stream(Purpose.FirstGenomes, 0));
            for (int cell = first; cell < first + count; cell++)
            {
                var genome = population.GenomeIn(cell);
                if (population.Nodes[cell] == rules.Plant)
                {
                    genome.Clear();
                    rules.Problem.TryWriteOptimum(genome);
                }

                genome[^1] &= Genome.LastWordMask(rules.Problem.Length);
                population.Settle(cell, judge.Score(genome));
            }
        }
    }

    /// <summary>Word w of a genome is draw w of its node.</summary>
    [MethodImpl(Compile.Stage)]
    private static void DrawGenomes(Population population, int first, int count, RandomStream stream)
    {
        for (int cell = first; cell < first + count; cell++)
        {
            population.Claim(cell);
        }

        var (low, high) = (Block.OfThisThread.PickDraws, Block.OfThisThread.CountDraws);
        for (int word = 0; word < population.Pool.Words; word++)
        {
            stream.Draw(population.Nodes.From(first), word, count, low, high);
            for (int i = 0; i < count; i++)
            {
                population.GenomeIn(first + i)[word] = ((ulong)high[i] << 32) | (uint)low[i];
            }
        }
    }
}
