namespace SsEa.Measures;

/// <summary>One island at the end of one of the run's generations.</summary>
/// <param name="Generation">The run's generation.</param>
/// <param name="Island">The island's partition.</param>
/// <param name="Bred">How many generations the island itself has bred by then.</param>
/// <param name="BestFitness">Its best fitness, or NaN if every genome is infeasible.</param>
/// <param name="MeanFitness">The mean fitness of its feasible genomes, or NaN if there are none.</param>
/// <param name="OptimalShare">The share of its individuals that are optimal.</param>
public readonly record struct IslandGeneration(
    int Generation,
    int Island,
    int Bred,
    double BestFitness,
    double MeanFitness,
    double OptimalShare
);
