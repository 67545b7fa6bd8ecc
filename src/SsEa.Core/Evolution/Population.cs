using System.Runtime.CompilerServices;
using SsEa.Measures;
using SsEa.Problems;
using SsEa.Problems.Genomes;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>
/// The individuals in a partition's cells. A step reads <see cref="Cells"/> and writes <see cref="Next"/>, so every
/// node sees the previous generation. Only these small handles are kept twice, and not the genomes. Every fitness here
/// is a score, of which a higher one is better.
/// </summary>
internal sealed class Population
{
    // How many cells of Next belong to the generation being bred.
    private int _bred;

    public Population(ResolvedSettings run, int[] nodes, int ghosts)
    {
        Scale = run.Problem is IVectorProblem { Optimum: { } highest }
            ? new WholeScale(highest, run.Optimum)
            : new RealScale();
        Optimum = run.Optimum;
        Genomes = run.Genomes;
        Nodes = new(nodes);
        Cells = new(nodes.Length + ghosts);
        Next = new(nodes.Length + ghosts);
        Pool = new GenomePool(
            Genomes.Words,
            Cells.Length,
            MemoryNeed.Slots(run.Settings, nodes.Length, ghosts),
            Genomes is BitStrings && run.Problem is not IVectorProblem { CountsOnes: true }
        );
    }

    /// <summary>The number of own nodes. The cells from here on are ghosts.</summary>
    public int Size => Nodes.Length;

    /// <summary>The id of the node in each own cell.</summary>
    public Column<int> Nodes { get; }

    public Column<Individual> Cells { get; private set; }

    public Column<Individual> Next { get; private set; }

    public Span<Individual> Ghosts => Cells.Span[Size..];

    public GenomePool Pool { get; }

    public GenomeKind Genomes { get; }

    /// <summary>The fitness from which a genome is optimal; infinite if none is known.</summary>
    public double Optimum { get; }

    public FitnessScale Scale { get; }

    [MethodImpl(Compile.Inline)]
    public Span<ulong> GenomeIn(int cell) => Pool[Cells[cell].Slot];

    [MethodImpl(Compile.Inline)]
    public double FitnessIn(int cell) => Scale.ValueOf(Cells[cell].Level);

    [MethodImpl(Compile.Inline)]
    public bool IsOptimal(Individual individual) =>
        individual.Level >= Scale.LowestOptimalLevel && Scale.ValueOf(individual.Level) >= Optimum;

    /// <summary>Whether two individuals have the same bits.</summary>
    [MethodImpl(Compile.Inline)]
    public bool AreAlike(Individual one, Individual other) =>
        one.Level == other.Level && (one.Slot == other.Slot || Pool[one.Slot].SequenceEqual(Pool[other.Slot]));

    /// <summary>How the next individual at a place came from its parent.</summary>
    public ArrivalKind KindOf(Block block, int place) =>
        AreAlike(Next[block.First + place], block.ParentIndividuals[place]) ? ArrivalKind.Cloning
        : block.FlipCounts[place] > 0 ? ArrivalKind.Mutation
        : ArrivalKind.Crossover;

    /// <summary>
    /// Takes slots for new genomes. Put them in cells before taking more, and read the pool's columns only afterwards.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    public Column<int> TakeSlots(int count)
    {
        if (Pool.FreeCount < count)
        {
            Pool.Mark(Cells, Cells.Length);
            Pool.Mark(Next, _bred);
            Pool.Sweep(count);
        }

        return Pool.Take(count);
    }

    /// <summary>Puts a genome in a slot of its own.</summary>
    [MethodImpl(Compile.Inline)]
    public Individual Store(ReadOnlySpan<ulong> genome, double fitness)
    {
        int slot = TakeSlots(1)[0];
        Pool.Write(slot, genome);
        return new Individual(slot, Scale.LevelOf(fitness));
    }

    /// <summary>The same for the genome at the start of a column, which is copied faster.</summary>
    [MethodImpl(Compile.Inline)]
    public Individual Store(Column<ulong> genome, double fitness)
    {
        int slot = TakeSlots(1)[0];
        Pool.Write(slot, genome);
        return new Individual(slot, Scale.LevelOf(fitness));
    }

    /// <summary>
    /// Says that the block's cells of <see cref="Next"/> are about to be filled. Blocks come in order.
    /// </summary>
    public void Open(Block block) => _bred = block.First + block.Count;

    /// <summary>Counts the levels of a block that has been bred, while it is still in the cache.</summary>
    public void Close(Block block)
    {
        if (block.First == 0)
        {
            Scale.Counts.Span.Clear();
        }

        Scale.Add(Next.From(block.First), block.Count);
    }

    /// <summary>Counts the levels of a generation that was not bred, such as the first.</summary>
    public void CountLevels()
    {
        Scale.Counts.Span.Clear();
        for (int first = 0; first < Size; first += Block.Capacity)
        {
            Scale.Add(Cells.From(first), Math.Min(Block.Capacity, Size - first));
        }
    }

    /// <summary>Makes the generation that was bred the current one.</summary>
    public void Commit()
    {
        Ghosts.CopyTo(Next.Span[Size..]);
        (Cells, Next) = (Next, Cells);
        _bred = 0;
    }
}
