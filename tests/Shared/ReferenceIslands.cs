using SsEa.Measures;
using SsEa.Partitioning;
using SsEa.Tracing;

namespace SsEa.Testing;

/// <summary>What each partition sees of the others, written plainly from <c>docs/islands.md</c>.</summary>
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
    private readonly List<Letter> _letters = [];
    private readonly Dictionary<(int Viewer, int Node), Letter> _ghosts = [];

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

    public IslandMeasures Measures(long cutEdges) =>
        new()
        {
            Partitions = layout.Partitions,
            CutEdges = cutEdges,
            Messages = _letters.Count,
            LostMessages = _letters.Count(letter => letter.Fate == Fate.Lost),
            Bytes = _letters.Sum(letter => letter.Genomes.Count * (12L + (8 * words))),
        };

    /// <summary>Sends a generation if it is due, and delivers what the next one may read.</summary>
    public void Exchange(int generation, Reference.Individual[] population)
    {
        var borders =
            from node in Enumerable.Range(0, generation % _coupling.ExchangeEvery == 0 ? population.Length : 0)
            from to in neighbours[node].Select(layout.OwnerOf).Distinct()
            where to != layout.OwnerOf(node)
            group node by (From: layout.OwnerOf(node), To: to);
        foreach (var border in borders)
        {
            var (from, to) = border.Key;
            var migrants = border.Where(node =>
                generation == 0 || Draw(6, generation, node, to) < _coupling.MigrationShare
            );
            _letters.Add(
                new Letter(generation, from, to, migrants.ToDictionary(node => node, node => population[node]))
                {
                    Fate =
                        generation > 0 && Draw(7, generation, from, to) < _coupling.MessageLoss
                            ? Fate.Lost
                            : Fate.Pending,
                }
            );
        }

        foreach (
            var letter in _letters.Where(letter =>
                letter.Fate == Fate.Pending
                && (generation == 0 || letter.Generation + _coupling.MessageDelay == generation)
            )
        )
        {
            letter.Fate = Fate.Delivered;
            letter.Genomes.Keys.ToList().ForEach(node => _ghosts[(letter.To, node)] = letter);
        }
    }

    /// <summary>A neighbour as a node sees it, and of which generation that is, or null within a partition.</summary>
    public (Reference.Individual Individual, int Generation)? Ghost(int viewer, int neighbour) =>
        _ghosts.GetValueOrDefault((layout.OwnerOf(viewer), neighbour)) is { } letter
            ? (letter.Genomes[neighbour], letter.Generation)
            : null;

    public void Adopt(int viewer, int neighbour) =>
        _ghosts.GetValueOrDefault((layout.OwnerOf(viewer), neighbour))?.Adopted.Add(neighbour);

    private double Draw(uint purpose, int generation, int first, int second) =>
        ReferenceRandom.Word(ReferenceRandom.Key(settings.Seed, run, purpose, generation), first, 2 * second)
        / Math.Pow(2, 32);

    private sealed record Letter(int Generation, int From, int To, Dictionary<int, Reference.Individual> Genomes)
    {
        public Fate Fate { get; set; }

        public HashSet<int> Adopted { get; } = [];
    }
}
