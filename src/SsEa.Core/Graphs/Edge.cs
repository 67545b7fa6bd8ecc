namespace SsEa.Graphs;

/// <summary>An edge, or an arc from one node to another. It equals its reverse.</summary>
internal readonly record struct Edge(int From, int To)
{
    private ulong Key => ((ulong)(uint)Math.Min(From, To) << 32) | (uint)Math.Max(From, To);

    public bool Equals(Edge other) => Key == other.Key;

    public override int GetHashCode() => (int)((Key * 0x9E3779B97F4A7C15) >> 32);
}
