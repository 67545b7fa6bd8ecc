using System.Runtime.InteropServices;
using SsEa.Graphs;
using SsEa.Randomness;
using SsEa.Specs;

namespace SsEa.Topologies;

/// <summary>
/// The configuration model: each node draws a degree k with probability proportional to k^−γ and gets that many
/// stubs, which are paired at random without loops or repeats.
/// </summary>
internal sealed class ScaleFree(int nodes, double gamma, int leastDegree, int mostDegree, bool connect)
    : GraphSource(nodes)
{
    // Some degree sequences have no graph at all, so the search for a place for two stubs must end.
    private const int MostTries = 100;

    public static Kind<GraphSource> Kind { get; } =
        new(
            "scale-free",
            "The configuration model with a power law of degrees",
            [
                new("n", "10000", "nodes"),
                new("gamma", "2.5", "the exponent"),
                new("kmin", "2", "least degree"),
                new("kmax", null, "greatest degree; by default the root of n"),
                new("connect", "true", "join stray components to the largest"),
            ],
            arguments =>
            {
                int nodes = arguments.Integer("n", 3, Limits.Nodes),
                    least = arguments.Integer("kmin", 1, nodes - 1);
                int most = arguments.Has("kmax")
                    ? arguments.Integer("kmax", least, nodes - 1)
                    : UsualCutoff(nodes, least);
                return new ScaleFree(nodes, arguments.Number("gamma", 0, 20), least, most, arguments.Flag("connect"));
            }
        );

    public bool HasUsualCutoff => mostDegree == UsualCutoff(Nodes, leastDegree);

    internal override double StoredEdges => Nodes * HighestDegreeAmong(1) / 2;

    internal override bool MayFallApart => !connect;

    public override string ToString() =>
        Values.Invariant(
            $"scale-free:n={Nodes},gamma={gamma},kmin={leastDegree},kmax={mostDegree}{(connect ? "" : ",connect=false")}"
        );

    internal override double HighestDegreeAmong(int nodes)
    {
        // Degrees in steps of at most 1%, so that the estimate takes no time however wide their range.
        var steps = new List<(double Degree, double Weight)>();
        for (double degree = leastDegree, step; degree <= mostDegree; degree += step)
        {
            step = Math.Ceiling(degree / 100);
            steps.Add((degree, step * PortableMath.Pow(degree, -gamma)));
        }

        // The highest is at most some degree if each of the nodes is.
        double total = steps.Sum(step => step.Weight);
        double oneAtMost = 0;
        double allAtMost = 0;
        double mean = 0;
        foreach (var (degree, weight) in steps)
        {
            double allBelow = allAtMost;
            oneAtMost += weight / total;
            allAtMost = PortableMath.Pow(oneAtMost, nodes);
            mean += degree * (allAtMost - allBelow);
        }

        return mean;
    }

    internal override Graph Build(RandomSequence random)
    {
        var stubs = CollectionsMarshal.AsSpan(DrawStubs(random));
        random.Shuffle(stubs);

        var edges = new EdgeList(Nodes, stubs.Length / 2);
        var present = new HashSet<Edge>(stubs.Length / 2);
        var clashes = new List<Edge>();
        for (int i = 0; i + 1 < stubs.Length; i += 2)
        {
            var pair = new Edge(stubs[i], stubs[i + 1]);
            if (pair.From != pair.To && present.Add(pair))
            {
                edges.Add(pair.From, pair.To);
            }
            else
            {
                clashes.Add(pair);
            }
        }

        clashes.ForEach(pair => Splice(pair, edges, present, random));
        if (connect)
        {
            edges.JoinComponents(random);
        }

        return edges.ToGraph();
    }

    /// <summary>
    /// Places two stubs that cannot be joined: cuts a random edge and joins each stub to one of its ends.
    /// </summary>
    private static int UsualCutoff(int nodes, int leastDegree) => Math.Max(leastDegree, (int)Math.Sqrt(nodes));

    private static void Splice(Edge stubs, EdgeList edges, HashSet<Edge> present, RandomSequence random)
    {
        for (int tries = 0; tries < MostTries && edges.Edges.Length > 0; tries++)
        {
            ref var cut = ref edges.Edges[random.Below(edges.Edges.Length)];
            Edge first = stubs with { To = cut.To },
                second = stubs with { From = cut.From };
            if (IsNew(first) && IsNew(second))
            {
                present.Remove(cut);
                present.UnionWith([first, second]);
                cut = first;
                edges.Add(second.From, second.To);
                return;
            }
        }

        bool IsNew(Edge edge) => edge.From != edge.To && !present.Contains(edge);
    }

    private List<int> DrawStubs(RandomSequence random)
    {
        double[] cumulative = new double[mostDegree - leastDegree + 1];
        double total = 0;
        for (int i = 0; i < cumulative.Length; i++)
        {
            cumulative[i] = total += PortableMath.Pow(leastDegree + i, -gamma);
        }

        var stubs = new List<int>();
        int spare = -1;
        for (int node = 0; node < Nodes; node++)
        {
            int found = Array.BinarySearch(cumulative, random.Fraction() * total);
            int degree = leastDegree + (found < 0 ? ~found : found);
            spare = degree < mostDegree ? node : spare;
            stubs.AddRange(Enumerable.Repeat(node, degree));
        }

        // Stubs come in pairs. An odd total is evened by the last node that has room for one more.
        if (stubs.Count % 2 == 1 && spare >= 0)
        {
            stubs.Add(spare);
        }

        return stubs;
    }
}
