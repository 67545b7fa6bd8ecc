using SsEa.Studies.Statistics;

namespace SsEa.Studies.Reports;

/// <summary>A headline measure of a run. Only a time can be null.</summary>
internal sealed record Measure(string Name, string AxisTitle, Func<Outcome, double?> Of)
{
    public static Measure Fht { get; } = new("FHT", "FHT (generations)", outcome => outcome.Fht);

    public static Measure Fct { get; } = new("FCT", "FCT (generations)", outcome => outcome.Fct);

    public static Measure Optima { get; } = new("Optima", "Distinct optima", outcome => outcome.Optima);

    public static Measure BestFitness { get; } = new("Best fitness", "Best fitness", outcome => outcome.BestFitness);

    public static Measure[] All { get; } = [Fht, Fct, Optima, BestFitness];

    public Moments Over(IEnumerable<Outcome> outcomes) => Moments.Of(outcomes.Select(Of));

    public Interval QuartilesOver(IEnumerable<Outcome> outcomes) => Interval.Quartiles(outcomes.Select(Of));
}
