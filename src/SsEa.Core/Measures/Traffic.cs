using SsEa.Problems.Genomes;

namespace SsEa.Measures;

/// <summary>Boundary messages as the model has them, whatever the transport saves.</summary>
internal readonly record struct Traffic(long Messages, long Lost, long Genomes)
{
    public static Traffic operator +(Traffic left, Traffic right) =>
        new(left.Messages + right.Messages, left.Lost + right.Lost, left.Genomes + right.Genomes);

    /// <summary>Each genome takes its node's number, its fitness and its words.</summary>
    public static long BytesOf(long genomes, GenomeKind kind) =>
        genomes * (sizeof(int) + sizeof(double) + (sizeof(ulong) * kind.Words));
}

/// <summary>What passed between the partitions of a run that has a <see cref="Coupling"/>.</summary>
public sealed record IslandMeasures
{
    /// <summary>The number of partitions.</summary>
    public required int Partitions { get; init; }

    /// <summary>The edges of the graph that join two of them.</summary>
    public required long CutEdges { get; init; }

    /// <summary>The boundary messages that were sent, lost ones included.</summary>
    public required long Messages { get; init; }

    /// <summary>How many of those were lost.</summary>
    public required long LostMessages { get; init; }

    /// <summary>Their size: for each genome, 12 bytes and its 64-bit words.</summary>
    public required long Bytes { get; init; }
}
