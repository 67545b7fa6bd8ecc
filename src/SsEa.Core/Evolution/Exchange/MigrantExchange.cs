using SsEa.Operators.Migrations;
using SsEa.Partitioning;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Exchange;

/// <summary>An immigrant that is about to take a cell.</summary>
/// <param name="Cell">The resident's cell.</param>
/// <param name="Individual">The immigrant.</param>
/// <param name="Source">The node that it is a copy of.</param>
/// <param name="Sent">The generation in which that node held it.</param>
/// <param name="Generation">The generation that is bred next, and in which it first counts.</param>
internal readonly record struct Immigration(int Cell, Individual Individual, int Source, int Sent, int Generation);

/// <summary>
/// The exchange of the classic island model: copies of individuals leave, and immigrants take the places of residents.
/// A payload's places are the emigrants' nodes.
/// </summary>
internal sealed class MigrantExchange : LinkExchange
{
    private readonly ResolvedSettings _run;
    private readonly Subgraph _graph;
    private readonly Population _population;
    private readonly MessageLedger? _ledger;
    private readonly Action<Immigration> _observe;
    private readonly IMigration _policy;
    private readonly NodeDraws _random;
    private readonly List<Delivery> _due = [];

    public MigrantExchange(
        ResolvedSettings run,
        Subgraph graph,
        Population population,
        MessageLedger? ledger,
        Action<Immigration> observe
    )
        : base(run, ledger)
    {
        _run = run;
        _graph = graph;
        _population = population;
        _ledger = ledger;
        _observe = observe;
        _policy = run.CreateMigration();
        _random = new NodeDraws(new Column<int>([graph.Partition]), run.Stream);
    }

    public override BoundaryPayload[] Open(int generation) =>
        Array.ConvertAll(_graph.Links.Receivers, _ => BorderChannel.Opening(null));

    /// <summary>All receivers are sent the same emigrants. A lost message still goes, without its genomes.</summary>
    public override BoundaryPayload[] Pack(int generation, Column<Individual> cells)
    {
        if (_graph.Links.Receivers.Length == 0)
        {
            return [];
        }

        _random.MoveTo(generation, 0);
        var residents = new Residents(_population, cells);
        var payload = Copy(residents, _policy.ChooseEmigrants(residents, _random));
        var lost = BorderChannel.Opening(null) with { Stats = payload.Stats!.Value with { IsLost = true } };
        return Array.ConvertAll(_graph.Links.Receivers, to =>
            _run.Loses(_graph.Partition, to, generation) ? lost : payload
        );
    }

    /// <summary>All immigrants that are due are placed together.</summary>
    public override void SettleDue(int generation)
    {
        base.SettleDue(generation);
        if (_due.Count == 0)
        {
            return;
        }

        var immigrants = new Immigrants(_due.OrderBy(delivery => delivery.Link), _population.Pool.Words);
        _due.Clear();
        _random.MoveTo(generation + 1, 0);
        foreach (
            var (immigrant, cell) in _policy.Place(immigrants, new Residents(_population, _population.Cells), _random)
        )
        {
            if (!immigrants.GenomeOf(immigrant).SequenceEqual(_population.GenomeIn(cell)))
            {
                Admit(immigrants, immigrant, cell, generation + 1);
            }
        }
    }

    protected override void Unpack(Delivery delivery, int generation)
    {
        if (delivery.Payload.Fitness.Length > 0)
        {
            _due.Add(delivery);
        }
    }

    private BoundaryPayload Copy(Residents residents, int[] emigrants)
    {
        int words = _population.Pool.Words;
        ulong[] bits = new ulong[checked(emigrants.Length * words)];
        for (int i = 0; i < emigrants.Length; i++)
        {
            residents.GenomeOf(emigrants[i]).CopyTo(bits.AsSpan(i * words));
        }

        double[] fitness = Array.ConvertAll(emigrants, residents.FitnessOf);
        return new BoundaryPayload(Array.ConvertAll(emigrants, cell => _population.Nodes[cell]), fitness, bits, null)
        {
            Stats = new MessageStats(
                emigrants.Length,
                fitness.DefaultIfEmpty(double.NaN).Max(),
                fitness.Count(score => score >= _population.Optimum),
                IsLost: false
            ),
        };
    }

    private void Admit(Immigrants immigrants, int immigrant, int cell, int generation)
    {
        var (delivery, place) = immigrants[immigrant];
        var individual = _population.Store(immigrants.GenomeOf(immigrant), immigrants.FitnessOf(immigrant));
        _ledger?.AdoptMigrant(delivery.Link, delivery.Sent);
        _observe(new Immigration(cell, individual, delivery.Payload.Places[place], delivery.Sent, generation));
        _population.Cells[cell] = individual;
    }

    /// <summary>An island has no frontier, so its cells are in the order of their nodes.</summary>
    private sealed class Residents(Population population, Column<Individual> cells) : IGroup
    {
        public int Count => population.Size;

        public double FitnessOf(int index) => population.Scale.ValueOf(cells[index].Level);

        public ReadOnlySpan<ulong> GenomeOf(int index) => population.Pool[cells[index].Slot];
    }

    private sealed class Immigrants(IEnumerable<Delivery> deliveries, int words) : IGroup
    {
        private readonly (Delivery Delivery, int Place)[] _all =
        [
            .. deliveries.SelectMany(
                delivery => Enumerable.Range(0, delivery.Payload.Fitness.Length),
                (delivery, place) => (delivery, place)
            ),
        ];

        public int Count => _all.Length;

        public (Delivery Delivery, int Place) this[int index] => _all[index];

        public double FitnessOf(int index) => _all[index].Delivery.Payload.Fitness[_all[index].Place];

        public ReadOnlySpan<ulong> GenomeOf(int index) =>
            _all[index].Delivery.Payload.Bits.AsSpan(_all[index].Place * words, words);
    }
}
