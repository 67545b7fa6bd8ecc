namespace SsEa.Measures;

/// <summary>An optimal genome that a run found.</summary>
/// <param name="Generation">The first generation in which any node held it.</param>
/// <param name="Node">The lowest node that held it then.</param>
/// <param name="Genome">Its bits as zeros and ones, bit 0 first, or else its numbers, separated by spaces.</param>
public sealed record FoundOptimum(int Generation, int Node, string Genome);
