using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Graphs;
using SsEa.Randomness;
using SsEa.Vectors;

namespace SsEa.Studies.Reports.Player;

/// <summary>
/// Places any graph so that distances on the page follow those in the graph, by stochastic descent on a sparse stress
/// (Zheng, Pawar and Goodman, 2018). Each node minds its neighbours, and a few pivots that stand for all the others.
/// </summary>
internal static class StressLayout
{
    private const int Pivots = 48;
    private const int Rounds = 24;

    /// <summary>In a dense graph, some of a node's edges say as much as all.</summary>
    private const int EdgesOfANode = 8;

    /// <summary>An edge is about one unit long. Components stand in rows, the largest first.</summary>
    public static Vector2[] Of(Graph graph)
    {
        var random = new RandomSequence(new RandomStream(0, 0, Purpose.Pictures));
        var places = new Vector2[graph.Nodes];
        var parts = new Components(graph)
            .ListMembers()
            .OrderByDescending(members => members.Count)
            .Select(members => (members, Places: OfConnected(graph.Among(members), random)))
            .Select(part =>
                (
                    part.members,
                    part.Places,
                    Low: part.Places.Aggregate(Vector2.Min),
                    High: part.Places.Aggregate(Vector2.Max) + Vector2.One
                )
            )
            .ToList();
        float width = Math.Max(
            parts[0].High.X - parts[0].Low.X,
            MathF.Sqrt(parts.Sum(part => (part.High.X - part.Low.X) * (part.High.Y - part.Low.Y)))
        );
        var corner = Vector2.Zero;
        var bottom = 0f;
        foreach (var (members, own, low, high) in parts)
        {
            corner = corner.X > 0 && corner.X + high.X - low.X > 1.1f * width ? new Vector2(0, bottom) : corner;
            for (int i = 0; i < own.Length; i++)
            {
                places[members[i]] = corner + own[i] - low;
            }

            corner.X = corner.X + high.X - low.X;
            bottom = Math.Max(bottom, corner.Y + high.Y - low.Y);
        }

        return places;
    }

    private static Vector2[] OfConnected(Graph graph, RandomSequence random)
    {
        Term[] terms = [.. EdgeTerms(graph), .. PivotTerms(graph)];
        var places = Array.ConvertAll(new Vector2[graph.Nodes], _ => new Vector2(
            (float)random.Fraction(),
            (float)random.Fraction()
        ));
        random.Shuffle<Term>(terms);
        float first = terms.Select(term => 1 / term.Weight).DefaultIfEmpty(1).Max();
        for (int round = 0; round < Rounds; round++)
        {
            Relax(terms, places, step: first * MathF.Pow(0.03f / first, round / (Rounds - 1f)));
        }

        return places;
    }

    private static IEnumerable<Term> EdgeTerms(Graph graph) =>
        from node in Enumerable.Range(0, graph.Nodes)
        let degree = graph.Neighbours(node).Length
        from turn in Enumerable.Range(0, Math.Min(degree, EdgesOfANode))
        select new Term(node, graph.Neighbours(node)[turn * degree / Math.Min(degree, EdgesOfANode)], 1, 1);

    /// <summary>Each pivot is the node farthest from those before it, and weighs as its share of all nodes.</summary>
    private static List<Term> PivotTerms(Graph graph)
    {
        var terms = new List<Term>();
        int[] nearest = [.. Enumerable.Repeat(int.MaxValue, graph.Nodes)];
        int pivots = graph.Nodes <= 10 * Pivots ? graph.Nodes : Pivots;
        for (int count = 0, pivot = 0; count < pivots; count++, pivot = Array.IndexOf(nearest, nearest.Max()))
        {
            foreach (var (node, distance) in graph.DistancesFrom(pivot).Index())
            {
                // Close by, a pivot stands for fewer nodes than from afar.
                float standsFor = Math.Clamp(distance * distance / 4f, 1, (float)graph.Nodes / pivots);
                nearest[node] = Math.Min(nearest[node], distance);
                if (distance > 1)
                {
                    terms.Add(new Term(node, pivot, distance, standsFor / distance / distance));
                }
            }
        }

        return terms;
    }

    [MethodImpl(Compile.Stage)]
    private static void Relax(Term[] terms, Vector2[] places, float step)
    {
        foreach (var (node, other, distance, weight) in terms)
        {
            var apart = places[node] - places[other];
            places[node] -=
                apart * (Math.Min(1, weight * step) * (1 - (distance / Math.Max(1e-3f, apart.Length()))) / 2);
        }
    }

    /// <summary>A pull on one node towards its proper distance from another.</summary>
    private readonly record struct Term(int Node, int Other, float Distance, float Weight);
}
