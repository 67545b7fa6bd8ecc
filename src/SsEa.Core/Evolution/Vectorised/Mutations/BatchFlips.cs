using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Mutations;

/// <summary>The vector form of <see cref="Operators.Mutations.FlipMutation"/>.</summary>
internal sealed class BatchFlips(int length, double rate) : GeneMutation(length, rate)
{
    [MethodImpl(Compile.Stage)]
    public override void Apply(MutantBatch batch, in Targets targets, int generation)
    {
        for (int flip = 0; flip < batch.Flips; flip++)
        {
            Flip(batch.Positions.From(flip * batch.Stride), targets);
        }
    }

    [MethodImpl(Compile.Stage)]
    private static void Flip(Column<int> positions, in Targets targets)
    {
        var mutants = targets.Mutants;
        var slots = targets.Slots;
        var bits = targets.Genomes;
        for (nint i = 0, count = targets.Count, words = targets.Words; i < count; i++)
        {
            nint position = positions[mutants[i]];
            bits[(slots[i] * words) + (position >> 6)] ^= 1UL << (int)position;
        }
    }
}
