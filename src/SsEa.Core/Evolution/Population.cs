using System.Runtime.CompilerServices;
using SsEa.Measures;
using SsEa.Problems;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>A node's decision to hold another individual from the next generation on.</summary>
internal readonly record struct Adoption(int Cell, Individual Individual);

/// <summary>
/// The individuals in a partition's cells, and the tallies that describe the own ones. A step only lists adoptions,
/// and <see cref="Commit"/> applies them together. So every node reads the previous generation without a second
/// copy of it, and the tallies cost work only where something changed.
/// </summary>
internal sealed class Population
{
    private readonly Spares _spares;
    private readonly bool _outgrowsCache;

    // Where the adoptions of each block that was bred end.
    private readonly List<int> _blockEnds = [];
    private int _freeBeforeBlock;

    public Population(Rules rules, FitnessScale scale, int[] nodes, int ghosts)
    {
        Scale = scale;
        Nodes = new Column<int>(nodes);
        Cells = new Column<Individual>(nodes.Length + ghosts);
        Adoptions = new Column<Adoption>(nodes.Length);
        Pool = new GenomePool(Genome.Words(rules.Problem.Length), ghosts, nodes.Length);
        _spares = new Spares(Pool, nodes.Length);
        _outgrowsCache = Pool.Bits.Length > Prefetch.CachedWords;
        OnesTally = new Column<int>((64 * Pool.Words) + 1);
        Optimum = rules.Optimum;
        Optima = new HeldOptima(Pool, Limits.ListedOptima(rules.Problem.Length));
    }

    /// <summary>The number of own nodes. The cells from here on are ghosts.</summary>
    public int Size => Nodes.Length;

    /// <summary>The id of the node in each own cell.</summary>
    public Column<int> Nodes { get; }

    public Column<Individual> Cells { get; }

    public GenomePool Pool { get; }

    /// <summary>The adoptions of the generation being bred. Each is already counted among its slot's holders.</summary>
    public Column<Adoption> Adoptions { get; }

    public int AdoptionCount { get; set; }

    /// <summary>The fitness from which a genome is optimal; infinite if none is known.</summary>
    public double Optimum { get; }

    public FitnessScale Scale { get; }

    /// <summary>How many own nodes have each number of ones.</summary>
    public Column<int> OnesTally { get; }

    public HeldOptima Optima { get; }

    public Span<ulong> GenomeIn(int cell) => Pool[Cells[cell].Slot];

    public double FitnessIn(int cell) => Scale.ValueOf(Cells[cell].Level);

    public bool IsOptimal(Individual individual) => Scale.ValueOf(individual.Level) >= Optimum;

    /// <summary>Whether two individuals have the same bits.</summary>
    [MethodImpl(Compile.Inline)]
    public bool AreAlike(Individual one, Individual other) =>
        one.Level == other.Level && (one.Slot == other.Slot || Pool[one.Slot].SequenceEqual(Pool[other.Slot]));

    /// <summary>How an individual that is being adopted at a place came from its parent.</summary>
    public ArrivalKind KindOf(Individual adopted, Block block, int place) =>
        AreAlike(adopted, block.ParentIndividuals[place]) ? ArrivalKind.Cloning
        : block.FlipCounts[place] > 0 ? ArrivalKind.Mutation
        : ArrivalKind.Crossover;

    /// <summary>The ghost's number is checked, as it can come from a peer.</summary>
    [MethodImpl(Compile.Inline)]
    public void SetGhost(int ghost, double fitness, ReadOnlySpan<ulong> genome)
    {
        Cells.Span[Size..][ghost] = new Individual(ghost, Scale.LevelOf(fitness));
        genome.CopyTo(Pool[ghost]);
        Pool.Traits[ghost].Ones = Genome.CountOnes(genome);
    }

    /// <summary>Gives an empty own cell its first genome.</summary>
    [MethodImpl(Compile.Stage)]
    public void Settle(int cell, ReadOnlySpan<ulong> genome, double fitness)
    {
        var (slot, level) = Cells[cell] = Store(genome, fitness);
        Scale.Counts[level]++;
        OnesTally[Pool.Traits[slot].Ones]++;
        if (fitness >= Optimum)
        {
            Optima.Add(slot, Nodes[cell]);
        }
    }

    /// <summary>Lists one adoption of a genome that is already built.</summary>
    public void Adopt(int cell, ReadOnlySpan<ulong> genome, double fitness) =>
        Adoptions[AdoptionCount++] = new Adoption(cell, Store(genome, fitness));

    /// <summary>
    /// Looks for optima among the newly written genomes of the adoptions from <paramref name="first"/> on.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    public void NoteOptima(int first)
    {
        var (adoptions, lowest) = (Adoptions, Scale.LowestOptimalLevel);
        for (nint i = first, end = AdoptionCount; i < end; i++)
        {
            if (adoptions[i].Individual.Level >= lowest && IsOptimal(adoptions[i].Individual))
            {
                Optima.Add(adoptions[i].Individual.Slot, Nodes[adoptions[i].Cell]);
            }
        }
    }

    /// <summary>Starts listing the adoptions of the next block. Blocks come in the order of their cells.</summary>
    public void OpenBlock(Block block)
    {
        _freeBeforeBlock = _spares.Lend(block.First);
        if (_outgrowsCache)
        {
            Prefetch.Genomes(block.ParentIndividuals, block.Count, Pool);
            Prefetch.FreeSlots(Math.Min(Pool.FreeCount, block.Count / 4), Pool);
        }
    }

    public void CloseBlock(Block block)
    {
        _spares.Keep(block.First, _freeBeforeBlock);
        _blockEnds.Add(AdoptionCount);
    }

    /// <summary>Makes the listed adoptions the current generation.</summary>
    public void Commit()
    {
        for (int block = 0; block < _blockEnds.Count; block++)
        {
            int free = Pool.FreeCount,
                first = block * Block.Capacity;
            if (_outgrowsCache)
            {
                Prefetch.Traits(Cells.From(first), Math.Min(Block.Capacity, Size - first), Pool);
            }

            Apply(block == 0 ? 0 : _blockEnds[block - 1], _blockEnds[block]);
            _spares.Keep(first, free);
        }

        _blockEnds.Clear();
        AdoptionCount = 0;
    }

    /// <summary>Puts a genome in a slot of its own, for one holder.</summary>
    [MethodImpl(Compile.Inline)]
    private Individual Store(ReadOnlySpan<ulong> genome, double fitness)
    {
        int slot = Pool.Take();
        genome.CopyTo(Pool[slot]);
        Pool.Traits[slot] = new Traits { Ones = Genome.CountOnes(genome), Holders = 1 };
        return new Individual(slot, Scale.LevelOf(fitness));
    }

    [MethodImpl(Compile.Stage)]
    private void Apply(nint first, nint end)
    {
        var (adoptions, cells, traits, levelTally, onesTally) = (
            Adoptions,
            Cells,
            Pool.Traits,
            Scale.Counts,
            OnesTally
        );
        var free = Pool.Free.From(Pool.FreeCount);
        nint freed = 0;
        for (nint i = first; i < end; i++)
        {
            ref var cell = ref cells[adoptions[i].Cell];
            nint formerSlot = cell.Slot,
                formerLevel = cell.Level;
            cell = adoptions[i].Individual;
            nint formerOnes = traits[formerSlot].Ones,
                ones = traits[adoptions[i].Individual.Slot].Ones,
                level = adoptions[i].Individual.Level;
            levelTally[formerLevel]--;
            levelTally[level]++;
            onesTally[formerOnes]--;
            onesTally[ones]++;

            // The slot is always written to the stack, and stays there only if nobody holds it any more.
            free[freed] = (int)formerSlot;
            freed += --traits[formerSlot].Holders == 0 ? 1 : 0;
        }

        Pool.FreeCount += (int)freed;
    }
}
