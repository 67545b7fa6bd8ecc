using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Operators.Crossovers;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Crossovers;

/// <summary>The vector form of <see cref="UniformCrossover"/> for bits.</summary>
internal sealed class BatchMasks(ResolvedSettings run, int capacity) : IBatchCrossover
{
    private readonly DrawRows _masks = new(capacity, run.Genomes.Words);

    [MethodImpl(Compile.Stage)]
    public void Cross(in Couples couples, Column<ulong> children, int generation)
    {
        var masks = _masks.Draw(run.Stream(Purpose.Crossover, generation), couples.Nodes, couples.Count);
        var bits = couples.Pool.Bits;
        var parentSlots = couples.ParentSlots;
        var mateSlots = couples.MateSlots;
        for (nint i = 0, count = couples.Count, words = couples.Pool.Words; i < count; i++)
        {
            var parent = bits.From(parentSlots[i] * words);
            var mate = bits.From(mateSlots[i] * words);
            for (nint word = 0, at = i * words; word < words; word += Vector<ulong>.Count)
            {
                children.Store(
                    at + word,
                    Vector.ConditionalSelect(masks.Load(at + word), parent.Load(word), mate.Load(word))
                );
            }
        }
    }
}
