using SsEa.Measures;
using SsEa.Tracing;

namespace SsEa.Studies.Traces;

/// <summary>
/// Who had which optimum from whom. A node can swap one optimum for another and pass that on, so a chain follows the
/// genome that was really copied, and not just each node's first arrival.
/// </summary>
internal sealed class Spread
{
    private const int None = -1;

    private readonly int[] _arrivalAt;
    private readonly int[] _parents;
    private readonly int[] _origins;

    /// <param name="nodes">The size of the graph.</param>
    /// <param name="arrivals">Each node's first optimum.</param>
    /// <param name="switches">The changes from one optimum to another.</param>
    /// <param name="damaged">The error for a clone whose source held no such genome.</param>
    public Spread(int nodes, OptimalBirth[] arrivals, OptimalBirth[] switches, Func<Exception> damaged)
    {
        Births = [.. arrivals.Concat(switches).OrderBy(each => ((long)each.Birth.Generation << 32) + each.Birth.Node)];
        _arrivalAt = [.. Enumerable.Repeat(None, nodes)];
        _parents = new int[Births.Length];
        _origins = new int[Births.Length];
        int[] latestAt = [.. _arrivalAt],
            earlierAtNode = new int[Births.Length];
        foreach (var (index, (birth, _, isFirst)) in Births.Index())
        {
            int parent = birth.Kind == ArrivalKind.Cloning ? latestAt[birth.Source] : None;
            while (parent != None && Births[parent].Birth.Generation > birth.Seen)
            {
                parent = earlierAtNode[parent];
            }

            if (
                birth.Kind == ArrivalKind.Cloning
                && (parent == None || Births[parent].Optimum != Births[index].Optimum)
            )
            {
                throw damaged();
            }

            _parents[index] = parent;
            _origins[index] = parent == None ? index : _origins[parent];
            earlierAtNode[index] = latestAt[birth.Node];
            latestAt[birth.Node] = index;
            _arrivalAt[birth.Node] = isFirst ? index : _arrivalAt[birth.Node];
        }
    }

    /// <summary>
    /// Every birth of an optimum, by generation and node. The other members go by places in this list.
    /// </summary>
    public OptimalBirth[] Births { get; }

    public IEnumerable<OptimalBirth> Arrivals => Births.Where(each => each.IsFirst);

    public int? ArrivalAt(int node) => _arrivalAt[node] == None ? null : _arrivalAt[node];

    /// <summary>The birth that this one is a clone of, or null if it is an origin.</summary>
    public int? ParentOf(int birth) => _parents[birth] == None ? null : _parents[birth];

    public int OriginOf(int birth) => _origins[birth];

    /// <summary>The births by which a node got its first optimum, from the origin on. Empty if it never did.</summary>
    public List<OptimalBirth> ChainTo(int node)
    {
        var chain = new List<OptimalBirth>();
        for (int birth = _arrivalAt[node]; birth != None; birth = _parents[birth])
        {
            chain.Add(Births[birth]);
        }

        chain.Reverse();
        return chain;
    }

    /// <summary>The share of optimal nodes, from FHT up to FCT or else the last generation.</summary>
    public double[] Takeover(int lastGeneration)
    {
        int[] times = [.. Arrivals.Select(each => each.Birth.Generation)];
        int end = times.Length == _arrivalAt.Length ? times[^1] : lastGeneration;
        double[] shares = new double[times.Length == 0 ? 0 : end - times[0] + 1];
        for (int since = 0, reached = 0; since < shares.Length; since++)
        {
            while (reached < times.Length && times[reached] <= times[0] + since)
            {
                reached++;
            }

            shares[since] = (double)reached / _arrivalAt.Length;
        }

        return shares;
    }
}
