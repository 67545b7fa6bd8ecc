using SsEa.Graphs;
using SsEa.Randomness;

namespace SsEa.Studies.Traces;

/// <summary>What a susceptible node's risk is in proportion to.</summary>
internal enum Contagion
{
    /// <summary>The number of its infected neighbours: the classic SI model.</summary>
    Count,

    /// <summary>Their share of its neighbours, as when it selects one.</summary>
    Share,
}

/// <summary>The rate at which an SI model comes closest to an observed curve.</summary>
/// <param name="Contagion">The model.</param>
/// <param name="Rate">The rate β, for a generation.</param>
/// <param name="Error">The root of the mean squared difference between the two shares.</param>
/// <param name="Shares">The model's mean infected share in each generation of the observed curve.</param>
internal sealed record EpidemicFit(Contagion Contagion, double Rate, double Error, double[] Shares);

/// <summary>
/// The stochastic SI model on a graph, in continuous time. Each arc passes the infection on after an exponential
/// wait, so a node falls ill at its shortest distance from the seeds. The rate only scales time, which lets one set
/// of outbreaks serve every rate.
/// </summary>
internal sealed class Epidemic
{
    private const int ArcsOfEffort = 4_000_000;
    private const int MostOutbreaks = 200;
    private const int FewestOutbreaks = 3;

    private readonly RandomSequence _random = new(new RandomStream(0, 0, Purpose.Pictures));
    private readonly Contagion _contagion;
    private readonly double _nodesInAll;

    // When each node of each outbreak fell ill at rate 1, ascending.
    private readonly double[] _times;

    public Epidemic(Graph graph, int[] seeds, Contagion contagion)
    {
        int outbreaks = (int)
            Math.Clamp(ArcsOfEffort / ((4L * graph.Nodes) + graph.Arcs.Length), FewestOutbreaks, MostOutbreaks);
        _contagion = contagion;
        _nodesInAll = (double)outbreaks * graph.Nodes;
        _times =
        [
            .. Enumerable
                .Range(0, outbreaks)
                .SelectMany(_ => graph.IsImplicit ? OnCompleteGraph(graph.Nodes, seeds.Length) : OnArcs(graph, seeds)),
        ];
        Array.Sort(_times);
    }

    /// <summary>Least squares, on ever finer grids of rates.</summary>
    public EpidemicFit FitTo(double[] observed)
    {
        const int Steps = 20;
        var best = At(1e-3, observed);
        for (double span = 1e9; span > 1.00001; span = Math.Pow(span, 2.0 / Steps))
        {
            double middle = best.Rate;
            best = Enumerable
                .Range(-Steps, (2 * Steps) + 1)
                .Select(step => At(middle * Math.Pow(span, (double)step / Steps), observed))
                .MinBy(fit => fit.Error)!;
        }

        return best;
    }

    private EpidemicFit At(double rate, double[] observed)
    {
        double[] shares = [.. observed.Select((_, generation) => IllBy(rate * generation) / _nodesInAll)];
        return new EpidemicFit(
            _contagion,
            rate,
            Math.Sqrt(shares.Zip(observed, (a, b) => (a - b) * (a - b)).Average()),
            shares
        );
    }

    private int IllBy(double time) =>
        Array.BinarySearch(_times, Math.BitIncrement(time)) is var place && place < 0 ? ~place : place;

    private double Wait(double rate) => -Math.Log(1 - _random.Fraction()) / rate;

    private IEnumerable<double> OnCompleteGraph(int nodes, int seeds)
    {
        double time = 0,
            rate = _contagion == Contagion.Count ? 1 : 1.0 / (nodes - 1);
        return Enumerable.Range(0, nodes).Select(ill => ill < seeds ? 0 : time += Wait(rate * ill * (nodes - ill)));
    }

    private IEnumerable<double> OnArcs(Graph graph, int[] seeds)
    {
        double[] times = [.. Enumerable.Repeat(double.PositiveInfinity, graph.Nodes)];
        var queue = new PriorityQueue<int, double>(seeds.Select(seed => (seed, times[seed] = 0)));
        while (queue.TryDequeue(out int node, out double time))
        {
            foreach (int other in time == times[node] ? graph.Successors(node) : [])
            {
                if (
                    times[other] > time
                    && time + Wait(_contagion == Contagion.Count ? 1 : 1.0 / graph.Neighbours(other).Length)
                        is var arrival
                    && arrival < times[other]
                )
                {
                    queue.Enqueue(other, times[other] = arrival);
                }
            }
        }

        return times.Where(double.IsFinite);
    }
}
