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
    private readonly int[] _gains;

    /// <param name="nodes">The size of the graph.</param>
    /// <param name="births">The births of optima. Those by which a node became optimal are marked as first.</param>
    /// <param name="losses">The times that a node ceased to be optimal.</param>
    /// <param name="areAllOne">
    /// Whether all optimal genomes count as one optimum, as reals do. A child of an optimal source then has it from
    /// there, even if it differs.
    /// </param>
    /// <param name="damaged">The error for a clone whose source held no such genome.</param>
    public Spread(int nodes, IEnumerable<OptimalBirth> births, Loss[] losses, bool areAllOne, Func<Exception> damaged)
    {
        Births = [.. births.OrderBy(each => (each.Birth.Time, each.Birth.Node))];
        Losses = losses;
        _gains = [.. Births.Where(each => each.IsFirst).Select(each => each.Birth.Generation)];
        _arrivalAt = [.. Enumerable.Repeat(None, nodes)];
        _parents = new int[Births.Length];
        _origins = new int[Births.Length];
        var lossesOf = losses.ToLookup(loss => loss.Node);
        int[] latestAt = [.. _arrivalAt],
            earlierAtNode = new int[Births.Length];
        foreach (var (index, birth) in Births.Select(each => each.Birth).Index().ToList())
        {
            int parent = birth.IsCopy || (areAllOne && birth.Source >= 0) ? latestAt[birth.Source] : None;
            while (parent != None && Births[parent].Birth.Time.CompareTo(birth.SeenTime) > 0)
            {
                parent = earlierAtNode[parent];
            }

            if (birth.IsCopy && (parent == None || Births[parent].Optimum != Births[index].Optimum))
            {
                throw damaged();
            }

            parent = parent != None && WasLost(Births[parent].Birth, birth, lossesOf[birth.Source]) ? None : parent;
            _parents[index] = parent;
            _origins[index] = parent == None ? index : _origins[parent];
            earlierAtNode[index] = latestAt[birth.Node];
            latestAt[birth.Node] = index;
            _arrivalAt[birth.Node] = _arrivalAt[birth.Node] == None ? index : _arrivalAt[birth.Node];
            Births[index] = Births[index] with { IsFirst = _arrivalAt[birth.Node] == index };
        }
    }

    /// <summary>
    /// Every birth of an optimum, in the order of time. Only each node's very first is marked as first. The other
    /// members go by places in this list.
    /// </summary>
    public OptimalBirth[] Births { get; }

    public Loss[] Losses { get; }

    public IEnumerable<OptimalBirth> Arrivals => Births.Where(each => each.IsFirst);

    public int? ArrivalAt(int node) => _arrivalAt[node] == None ? null : _arrivalAt[node];

    /// <summary>The birth that this one has its optimum from, or null if it is an origin.</summary>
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
        var changes = _gains
            .Select(generation => (Generation: generation, Change: 1))
            .Concat(Losses.Select(loss => (loss.Generation, Change: -1)))
            .AggregateBy(each => each.Generation, 0, (sum, each) => sum + each.Change)
            .ToDictionary();
        List<double> shares = [];
        for (
            int generation = _gains.FirstOrDefault(int.MaxValue), held = 0;
            generation <= lastGeneration && held < _arrivalAt.Length;
            generation++
        )
        {
            held += changes.GetValueOrDefault(generation);
            shares.Add((double)held / _arrivalAt.Length);
        }

        return [.. shares];
    }

    /// <summary>Whether a source had lost what it held by the time that another birth saw it.</summary>
    private static bool WasLost(Birth held, Birth later, IEnumerable<Loss> losses) =>
        losses.Any(loss => loss.Time.CompareTo(held.Time) > 0 && loss.Time.CompareTo(later.SeenTime) <= 0);
}
