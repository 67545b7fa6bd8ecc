namespace SsEa.Evolution.Exchange;

/// <summary>
/// What a partition sends across one border after a generation. Nodes are named by their place on the border.
/// </summary>
/// <param name="Places">Whose genomes these are; empty if they answer the receiver's wants, in that order.</param>
/// <param name="Fitness">The fitness of each genome.</param>
/// <param name="Bits">The genomes, end to end.</param>
/// <param name="Wants">
/// The genomes that the sender asks for in the receiver's next parcel, or null for all that changed.
/// </param>
internal sealed record Parcel(int[] Places, double[] Fitness, ulong[] Bits, int[]? Wants)
{
    /// <summary>The size of the contents.</summary>
    public long Bytes => (4L * (Places.Length + (Wants?.Length ?? 0))) + (8L * (Fitness.Length + (long)Bits.Length));
}
