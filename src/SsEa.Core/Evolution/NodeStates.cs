using SsEa.Evolution.Exchange;

namespace SsEa.Evolution;

/// <summary>All that some nodes carry from one generation to the next. It does not depend on the layout.</summary>
/// <param name="Nodes">Their ids.</param>
/// <param name="Fitness">The score of each.</param>
/// <param name="Bits">Their genomes, end to end.</param>
/// <param name="WeightStarts">Where each one's weights start, and the last one's end. Empty without weights.</param>
/// <param name="Weights">The weights of their arcs.</param>
internal sealed record NodeStates(int[] Nodes, double[] Fitness, ulong[] Bits, int[] WeightStarts, int[] Weights)
{
    /// <summary>
    /// With loose coupling, a partition's first states bring its ghosts. Such a run keeps its layout, so they return
    /// to the same partition.
    /// </summary>
    public GhostStates? Ghosts { get; init; }

    /// <summary>In a run's last states, the node to which each of the <see cref="Weights"/> leads.</summary>
    public int[] Neighbours { get; init; } = [];

    /// <summary>Without a barrier, the first states also say where their island is.</summary>
    public IslandState? Island { get; init; }

    /// <summary>The states of some pieces together, in the order of their nodes.</summary>
    public static NodeStates Merge(IEnumerable<NodeStates> pieces)
    {
        var builder = new Builder();
        var states =
            from piece in pieces
            from index in Enumerable.Range(0, piece.Nodes.Length)
            orderby piece.Nodes[index]
            select (piece, index);
        foreach (var (piece, index) in states)
        {
            builder.Add(
                piece.Nodes[index],
                piece.Fitness[index],
                piece.GenomeOf(index),
                piece.WeightsOf(index),
                piece.NeighboursOf(index)
            );
        }

        return builder.Build();
    }

    public ReadOnlySpan<ulong> GenomeOf(int index) =>
        Bits.AsSpan(index * (Bits.Length / Nodes.Length), Bits.Length / Nodes.Length);

    public ReadOnlySpan<int> WeightsOf(int index) =>
        WeightStarts.Length == 0 ? [] : Weights.AsSpan(WeightStarts[index]..WeightStarts[index + 1]);

    public ReadOnlySpan<int> NeighboursOf(int index) =>
        Neighbours.Length == 0 ? [] : Neighbours.AsSpan(WeightStarts[index]..WeightStarts[index + 1]);

    /// <summary>The states at some indices.</summary>
    public NodeStates Select(int[] indices)
    {
        var builder = new Builder();
        Array.ForEach(indices, index => builder.Add(Nodes[index], Fitness[index], GenomeOf(index), WeightsOf(index)));
        return builder.Build() with { Ghosts = Ghosts, Island = Island };
    }

    internal sealed class Builder
    {
        private readonly List<int> _nodes = [];
        private readonly List<double> _fitness = [];
        private readonly List<ulong> _bits = [];
        private readonly List<int> _weightStarts = [0];
        private readonly List<int> _weights = [];
        private readonly List<int> _neighbours = [];

        public long Bytes => (8L * (_fitness.Count + _bits.Count)) + (4L * (_nodes.Count + _weights.Count));

        public void Add(
            int node,
            double fitness,
            ReadOnlySpan<ulong> genome,
            ReadOnlySpan<int> weights,
            ReadOnlySpan<int> neighbours = default
        )
        {
            _nodes.Add(node);
            _fitness.Add(fitness);
            _bits.AddRange(genome);
            _weights.AddRange(weights);
            _neighbours.AddRange(neighbours);
            _weightStarts.Add(_weights.Count);
        }

        public NodeStates Build() =>
            new([.. _nodes], [.. _fitness], [.. _bits], _weights.Count == 0 ? [] : [.. _weightStarts], [.. _weights])
            {
                Neighbours = [.. _neighbours],
            };
    }
}
