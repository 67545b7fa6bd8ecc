namespace SsEa.Measures;

/// <summary>The best score of a run's generations so far, and the first generation that had it.</summary>
internal readonly record struct BestSoFar(double Score, int? Generation)
{
    public static BestSoFar Of(RunSettings settings, IEnumerable<GenerationMeasures> history) =>
        history.Aggregate(new BestSoFar(double.NegativeInfinity, null), (best, row) =>
            best.With(settings.Signed(row.BestFitness), row.Generation)
        );

    public BestSoFar With(double score, int generation) => score > Score ? new(score, generation) : this;
}
