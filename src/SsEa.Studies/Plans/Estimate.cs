using SsEa.Policies;
using SsEa.Problems.Benchmarks;
using SsEa.Problems.Genomes;
using SsEa.Topologies;

namespace SsEa.Studies.Plans;

/// <summary>
/// A rough idea of what runs will cost, from rules of thumb for the paper's problems. It can be off by a factor of two
/// or three.
/// </summary>
/// <param name="Updates">Node updates, counted as those of a small graph without weights.</param>
/// <param name="Bytes">Disk space.</param>
internal readonly record struct Estimate(double Updates, double Bytes)
{
    public static Estimate operator +(Estimate left, Estimate right) =>
        new(left.Updates + right.Updates, left.Bytes + right.Bytes);

    public static Estimate Of(RunSettings each, int runs)
    {
        var settings = each;
        double nodes = settings.Graph.Nodes,
            length = settings.Problem.Length;

        // 10,000 nodes converge in about two generations a bit, smaller populations more slowly, and a positive α
        // slower still.
        double slowdown =
            Math.Max(1, 2.5 - (0.4 * Math.Log10(nodes))) * (settings.Alpha is FixedAlpha { Value: <= 0 } ? 1 : 6);
        double generations =
            settings.Stop == StopRule.Never || settings.Genomes is not BitStrings
                ? settings.LastGeneration
                : Math.Min(settings.LastGeneration, 2 * length * slowdown);
        double update = (settings.IsWeighted ? 2 : 1) * (nodes > 100_000 ? 2.5 : 1),
            fixedUpdates = 1500;
        double letters = settings.Genomes switch
        {
            BitStrings => 1,
            RealGenomes => 20,
            _ => 4,
        };
        double optima = each.KeepsOptima ? (settings.Problem is OneMax ? 1 : 30) * (length + 20) : 0;
        return new Estimate(
            runs * (generations + 20) * ((nodes * update) + fixedUpdates),
            runs
                * (
                    400
                    + (each.KeepsGenerations ? 75 * generations : 0)
                    + optima
                    + (settings.RecordArrivals ? 28 * nodes : 0)
                    + ((settings.KeepsPopulation ? nodes + 1 : 1) * (20 + (length * letters)))
                    + (
                        settings.KeepsWeights
                            ? 25 * nodes * (settings.Graph is Complete ? nodes : settings.Graph.MeanDegree)
                            : 0
                    )
                    + (settings.IsTraced ? (50 * nodes) + (generations * (2000 + (nodes / 4))) : 0)
                    + (settings.TracesAncestry ? 10 * nodes * generations : 0)
                )
        );
    }
}
