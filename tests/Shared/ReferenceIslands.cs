using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Tracing;

namespace SsEa.Testing;

/// <summary>What each partition gets from the others, written plainly from <c>docs/islands.md</c>.</summary>
internal sealed class ReferenceIslands(
    RunSettings settings,
    int run,
    Layout layout,
    int[][] neighbours,
    Func<Reference.Individual, bool> isOptimal,
    int words
)
{
    private readonly Coupling _coupling = settings.Coupling ?? new();
    private readonly ReferenceMigration? _migration = settings.Coupling
        is { ExchangeEvery: not null, MigrationSpec: not "none" } migrating
        ? new(migrating.MigrationSpec, migrating.Topology?.ToString() ?? "ring", layout.Partitions)
        : null;
    private readonly Dictionary<(int From, int To, int Generation), Letter> _sent = [];
    private readonly List<Letter> _letters = [];
    private readonly HashSet<(int From, int To)> _links = [];
    private readonly Dictionary<(int Viewer, int Node), Letter> _ghosts = [];

    /// <summary>Those that were taken in, by their senders' own generations.</summary>
    public IEnumerable<BoundaryMessage> Messages =>
        _letters.Select(letter => new BoundaryMessage(
            letter.Generation,
            letter.From,
            letter.To,
            letter.Genomes.Count,
            letter.Genomes.Values.Select(each => each.Fitness).DefaultIfEmpty(double.NaN).Max(),
            letter.Genomes.Values.Count(isOptimal),
            letter.Fate,
            letter.Adopted.Count
        ));

    /// <summary>Of each message that was taken in. A lost one has no lag.</summary>
    public IEnumerable<(int From, int To, int Sent, int? Lag)> Lags =>
        _letters.Select(letter =>
            (
                letter.From,
                letter.To,
                letter.Generation,
                letter.Fate == Fate.Lost ? (int?)null : letter.Received - letter.Generation
            )
        );

    /// <summary>The islands that one sends to or gets from.</summary>
    public IEnumerable<int> NeighboursOf(int island) =>
        _links.Where(link => link.From == island || link.To == island).Select(link => link.From + link.To - island);

    /// <summary>The oldest message to an island that it has not taken in.</summary>
    public int? OldestFor(int island) => _sent.Keys.Where(key => key.To == island).Min(key => (int?)key.Generation);

    public IslandMeasures Measures(long cutEdges) =>
        new()
        {
            Partitions = layout.Partitions,
            CutEdges = cutEdges,
            Messages = _letters.Count,
            LostMessages = _letters.Count(letter => letter.Fate == Fate.Lost),
            Bytes = _letters.Sum(letter => letter.Genomes.Count * (12L + (8 * words))),
        };

    /// <summary>Sends an island's generation, if it is due.</summary>
    public void Send(int from, int generation, Reference.Individual[] population)
    {
        foreach (int to in Enumerable.Range(0, generation % _coupling.ExchangeEvery == 0 ? layout.Partitions : 0))
        {
            if (Travellers(from, to, generation, population) is { } nodes)
            {
                bool isLost =
                    (generation > 0 || _migration is not null) && Draw(7, generation, from, to) < _coupling.MessageLoss;
                _links.Add((from, to));
                _sent[(from, to, generation)] = new Letter(
                    generation,
                    from,
                    to,
                    new(nodes.Select(node => KeyValuePair.Create(node, population[node])))
                )
                {
                    Fate = isLost ? Fate.Lost : Fate.Pending,
                };
            }
        }
    }

    /// <summary>The messages that lockstep has an island take in after a generation.</summary>
    public IEnumerable<(int From, int Generation)> SentAfter(int generation, int to) =>
        Enumerable
            .Range(0, layout.Partitions)
            .Where(from => _sent.ContainsKey((from, to, generation)))
            .Select(from => (from, generation));

    /// <summary>
    /// Takes in some messages after an island's generation. Returns the immigrants that change a node.
    /// </summary>
    public List<(int Node, Reference.Individual Individual, int Source, int Sent)> Receive(
        int island,
        int generation,
        IEnumerable<(int From, int Generation)> messages,
        Reference.Individual[] population
    )
    {
        foreach (var (from, sent) in messages)
        {
            Assert.True(_sent.Remove((from, island, sent), out var letter), "A message is taken in that was not sent.");
            letter.Received = generation;
            _letters.Add(letter);
        }

        var due = _letters.FindAll(letter =>
            letter.To == island
            && letter.Fate == Fate.Pending
            && (
                (letter.Generation == 0 && _migration is null) || letter.Received + _coupling.MessageDelay == generation
            )
        );
        due.ForEach(letter => letter.Fate = Fate.Delivered);
        var travellers = due.OrderBy(letter => (letter.From, letter.Generation))
            .SelectMany(
                letter => letter.Genomes,
                (letter, genome) => (Letter: letter, Source: genome.Key, Individual: genome.Value)
            )
            .ToList();
        if (_migration is null)
        {
            travellers.ForEach(each => _ghosts[(island, each.Source)] = each.Letter);
            return [];
        }

        var admitted = _migration
            .Place(
                travellers,
                each => each.Individual.Fitness,
                layout.NodesOf(island),
                population,
                index => Word(18, generation + 1, island, index)
            )
            .Where(pair => pair.Immigrant.Individual.Text != population[pair.Node].Text)
            .ToList();
        admitted.ForEach(pair => pair.Immigrant.Letter.Adopted.Add(pair.Immigrant.Source));
        return admitted.ConvertAll(pair =>
            (pair.Node, pair.Immigrant.Individual, pair.Immigrant.Source, pair.Immigrant.Letter.Generation)
        );
    }

    /// <summary>A neighbour as a node sees it, and of which generation that is, or null within a partition.</summary>
    public (Reference.Individual Individual, int Generation)? Ghost(int viewer, int neighbour) =>
        _ghosts.GetValueOrDefault((layout.OwnerOf(viewer), neighbour)) is { } letter
            ? (letter.Genomes[neighbour], letter.Generation)
            : null;

    public void Adopt(int viewer, int neighbour) =>
        _ghosts.GetValueOrDefault((layout.OwnerOf(viewer), neighbour))?.Adopted.Add(neighbour);

    /// <summary>The nodes in a message, or null if there is no link.</summary>
    private int[]? Travellers(int from, int to, int generation, Reference.Individual[] population)
    {
        if (_migration is not null)
        {
            return _migration.IsLinked(from, to)
                ? _migration.Emigrants(layout.NodesOf(from), population, index => Word(17, generation, from, index))
                : null;
        }

        int[] boundary = Array.FindAll(layout.NodesOf(from), node =>
            from != to && layout.NodesOf(to).Any(other => neighbours[other].Contains(node))
        );
        return boundary.Length == 0
            ? null
            : Array.FindAll(boundary, node =>
                generation == 0 || Draw(6, generation, node, to) < _coupling.MigrationShare
            );
    }

    private uint Word(uint purpose, int generation, int node, int index) =>
        ReferenceRandom.Word(ReferenceRandom.Key(settings.Seed, run, purpose, generation), node, index);

    private double Draw(uint purpose, int generation, int first, int second) =>
        Word(purpose, generation, first, 2 * second) / Math.Pow(2, 32);

    private sealed record Letter(int Generation, int From, int To, OrderedDictionary<int, Reference.Individual> Genomes)
    {
        public Fate Fate { get; set; }

        public int Received { get; set; }

        public HashSet<int> Adopted { get; } = [];
    }
}
