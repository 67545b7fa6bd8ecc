using System.Runtime.CompilerServices;
using SsEa.Operators.Crossovers;
using SsEa.Problems.Genomes;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Crossovers;

/// <summary>Any crossover, such as a plugin's.</summary>
internal sealed class ChildByChildCrossover : IBatchCrossover
{
    private readonly ICrossover _crossover;
    private readonly GenomeKind _genomes;
    private readonly Column<int> _nodes;
    private readonly NodeDraws _random;

    public ChildByChildCrossover(ICrossover crossover, ResolvedSettings run, int capacity)
    {
        _crossover = crossover;
        _genomes = run.Genomes;
        _nodes = new(capacity);
        _random = new(_nodes, run.Stream);
    }

    [MethodImpl(Compile.Stage)]
    public void Cross(in Couples couples, Column<ulong> children, int generation)
    {
        var pool = couples.Pool;
        couples.Nodes.CopyVectorsTo(_nodes, couples.Count);
        _random.Forget();
        for (int i = 0; i < couples.Count; i++)
        {
            var child = children.From((nint)i * pool.Words);
            pool.From(couples.ParentSlots[i]).CopyVectorsTo(child, pool.Words);
            _random.MoveTo(generation, i);
            _crossover.Cross(child.Slice(0, pool.Words), pool[couples.MateSlots[i]], _genomes, _random);
        }
    }
}
