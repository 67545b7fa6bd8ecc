using SsEa.Studies.Results;
using SsEa.Studies.Statistics;

namespace SsEa.Studies.Reports;

/// <summary>
/// One case's measures by generation, over its runs. A run that has stopped goes on counting with its last values.
/// Dropping it instead would leave only the slow runs, and bend every curve back.
/// </summary>
internal sealed class Curves
{
    public const string Note = "A run that has stopped counts with its last values.";

    private const int MostPoints = 600;

    private static readonly string[] Measures =
    [
        "mean_fitness",
        "optimal_share",
        "optima_held",
        "genotypic_entropy",
        "phenotypic_entropy",
        "alpha",
        "mean_weight",
        "zero_weight_share",
    ];

    // For each measure: its sum in each generation, and the sum of the last values of all runs so far.
    private readonly List<double>[] _sums = Array.ConvertAll(Measures, _ => new List<double>());
    private readonly double[] _lasts = new double[Measures.Length];

    // For each run that hit: its optimal share from FHT up to FCT or its end.
    private readonly List<double[]> _takeovers = [];
    private int _runs;

    /// <summary>Whether some run had a generation without any feasible genome, and so without a mean fitness.</summary>
    public bool HasInfeasibleGenerations { get; private set; }

    public static Dictionary<int, Curves> Read(ResultData data, IEnumerable<int> cases)
    {
        var curves = cases.Distinct().ToDictionary(index => index, _ => new Curves());
        foreach (var (index, _, rows) in data.Read(DetailTable.Generations, curves.Keys.ToHashSet()))
        {
            curves[index].HasInfeasibleGenerations |= rows.Exists(row => row.Number("infeasible_share") == 1);
            curves[index]
                .Add(
                    Array.ConvertAll(Measures, measure =>
                        rows.Select(row => row.Number(measure) ?? double.NaN).ToArray()
                    )
                );
        }

        return curves;
    }

    /// <summary>The mean over all runs. Where some run lacks the measure, there is none.</summary>
    public IEnumerable<(double X, double Y)> Mean(string measure)
    {
        var sums = _sums[Array.IndexOf(Measures, measure)];
        return Thinned(sums.Count)
            .Select(generation => (X: (double)generation, Y: sums[generation] / _runs))
            .Where(point => !double.IsNaN(point.Y));
    }

    /// <summary>The quartiles of the optimal share, by generations since each run's FHT.</summary>
    public (double X, Interval Y)[] Takeover() =>
        [
            .. Thinned(_takeovers.Select(shares => shares.Length).DefaultIfEmpty().Max())
                .Select(since =>
                    (
                        (double)since,
                        Interval.Quartiles(
                            _takeovers.Select(shares => (double?)shares[Math.Min(since, shares.Length - 1)])
                        )
                    )
                ),
        ];

    /// <summary>Evenly spaced generations, the last among them, so that a figure stays small.</summary>
    public static IEnumerable<int> Thinned(int count) =>
        Enumerable
            .Range(0, count)
            .Where(generation => generation % (((count - 1) / MostPoints) + 1) == 0 || generation == count - 1);

    private void Add(double[][] measures)
    {
        foreach (var (measure, values) in measures.Index())
        {
            var sums = _sums[measure];
            sums.AddRange(Enumerable.Repeat(_lasts[measure], Math.Max(0, values.Length - sums.Count)));
            for (int generation = 0; generation < sums.Count; generation++)
            {
                sums[generation] += values[Math.Min(generation, values.Length - 1)];
            }

            _lasts[measure] += values[^1];
        }

        double[] shares = measures[Array.IndexOf(Measures, "optimal_share")];
        if (Array.FindIndex(shares, share => share > 0) is >= 0 and int fht)
        {
            _takeovers.Add(shares[fht..(Array.IndexOf(shares, 1.0) is >= 0 and int fct ? fct + 1 : shares.Length)]);
        }

        _runs++;
    }
}
