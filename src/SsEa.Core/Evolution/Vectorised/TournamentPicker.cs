using System.Runtime.CompilerServices;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>A binary tournament: the fitter of two independent picks, or the first if they tie.</summary>
internal sealed class TournamentPicker(ResolvedSettings run, Population population, IParentPicker picks) : IParentPicker
{
    private readonly Column<int> _firsts = new(Block.Capacity);

    [MethodImpl(Compile.Stage)]
    public void Pick(Block block, int generation)
    {
        picks.Pick(block, generation);

        // The draw's second word is of no use, and goes where the first picks are then put.
        run.Stream(Purpose.Rival, generation)
            .Draw(population.Nodes.From(block.First), 0, block.Count, block.PickDraws, _firsts);
        block.Parents.Slice(0, block.Count).CopyTo(_firsts.Span);

        picks.Pick(block, generation);
        for (int place = 0; place < block.Count; place++)
        {
            ref int parent = ref block.Parents[place];
            parent = population.FitnessIn(parent) > population.FitnessIn(_firsts[place]) ? parent : _firsts[place];
        }
    }
}
