namespace SsEa.Evolution;

/// <summary>What a cell holds. It is one machine word, so reading a neighbour costs one access to memory.</summary>
/// <param name="Slot">Where the genome is in the <see cref="GenomePool"/>.</param>
/// <param name="Level">The fitness, on the population's <see cref="FitnessScale"/>.</param>
internal readonly record struct Individual(int Slot, int Level);
