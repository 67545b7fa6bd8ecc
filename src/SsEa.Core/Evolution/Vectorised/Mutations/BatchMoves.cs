using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Operators.Mutations;
using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Mutations;

/// <summary>The vector form of <see cref="PermutationMutation"/>. A move has two positions: from and to.</summary>
internal sealed class BatchMoves(PermutationMutation mutation, int length, double rate) : IBatchMutation
{
    [MethodImpl(Compile.Stage)]
    public void Count(Block block)
    {
        for (nint place = 0; place < block.Count; place += Lanes.Count)
        {
            block.FlipCounts.Store(place, Variates.Happens(block.CountDraws.Load(place), rate) & Vector<int>.One);
        }
    }

    [MethodImpl(Compile.Stage)]
    public void Choose(MutantBatch batch, RandomStream breeding)
    {
        var froms = batch.Positions;
        var tos = batch.Positions.From(batch.Stride);
        int count = batch.Flips * batch.Count;
        breeding.Draw(batch.Nodes, 1, count, froms, tos);
        for (nint i = 0; i < count; i += Lanes.Count)
        {
            var (from, to) = Variates.TwoOf(new Vector<int>(length), froms.Load(i), tos.Load(i));
            froms.Store(i, from);
            tos.Store(i, to);
        }
    }

    [MethodImpl(Compile.Stage)]
    public void Apply(MutantBatch batch, in Targets targets, int generation)
    {
        for (int i = 0, count = batch.Flips * targets.Count; i < count; i++)
        {
            var genome = targets.Genomes.Slice((nint)targets.Slots[i] * targets.Words, targets.Words);
            int mutant = targets.Mutants[i];
            mutation.MakeMove(
                Permutations.Genes(genome, length),
                batch.PositionOf(mutant, 0),
                batch.PositionOf(mutant, 1)
            );
        }
    }
}
