using System.Runtime.CompilerServices;
using SsEa.Vectors;

namespace SsEa.Evolution.Exchange;

/// <summary>
/// What a partition sends over one link after a generation. Nodes are named by their place on the border, and migrants
/// by their numbers.
/// </summary>
/// <param name="Places">
/// Whose genomes these are; empty if they answer the receiver's requests, or are the whole border, in that order.
/// </param>
/// <param name="Fitness">The fitness of each genome.</param>
/// <param name="Bits">The genomes, end to end.</param>
/// <param name="Requests">
/// The genomes that the sender asks for in the receiver's next payload, or null for all that changed.
/// </param>
internal sealed record BoundaryPayload(int[] Places, double[] Fitness, ulong[] Bits, int[]? Requests)
{
    /// <summary>The message that it stands for, in a run that counts or traces them.</summary>
    public MessageStats? Stats { get; init; }

    /// <summary>The size of the contents.</summary>
    public long Bytes => (4L * (Places.Length + (Requests?.Length ?? 0))) + (8L * (Fitness.Length + (long)Bits.Length));

    [MethodImpl(Compile.Inline)]
    public int PlaceOf(int genome) => Places.Length == 0 ? genome : Places[genome];
}

/// <summary>
/// A message as the model has it. Its payload leaves out what the receiver holds already or will not read, and that
/// depends on things such as the last restart.
/// </summary>
/// <param name="Genomes">How many migrate.</param>
/// <param name="BestFitness">Their highest fitness. NaN if there are none, or if the run is not traced.</param>
/// <param name="Optima">How many of them are optimal, if the run is traced.</param>
/// <param name="IsLost">Whether the link loses it.</param>
internal readonly record struct MessageStats(int Genomes, double BestFitness, int Optima, bool IsLost);
