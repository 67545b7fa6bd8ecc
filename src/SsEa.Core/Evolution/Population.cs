using System.Runtime.CompilerServices;
using SsEa.Measures;
using SsEa.Problems;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>A node's decision to hold the genome in a slot from the next generation on.</summary>
internal readonly record struct Adoption(int Cell, int Slot);

/// <summary>
/// The individuals in a partition's cells, and the tallies that describe the own ones. A step only lists adoptions,
/// and <see cref="Commit"/> applies them together. So every node reads the previous generation without a second
/// copy of it, and the tallies cost work only where something changed.
/// </summary>
internal sealed class Population
{
    public Population(IProblem problem, int[] nodes, int ghosts)
    {
        Nodes = new Column<int>(nodes);
        Fitness = new Column<double>(nodes.Length + ghosts);
        Slots = new Column<int>(nodes.Length + ghosts);
        Adoptions = new Column<Adoption>(nodes.Length);
        Pool = new GenomePool(Genome.Words(problem.Length), ghosts, nodes.Length);
        OnesTally = new Column<int>(problem.Length + 1);
        Optimum = problem.Optimum ?? double.PositiveInfinity;
        Optima = new HeldOptima(Pool, Limits.ListedOptima(problem.Length));
        for (int ghost = 0; ghost < ghosts; ghost++)
        {
            Slots[nodes.Length + ghost] = ghost;
        }
    }

    /// <summary>The number of own nodes. The cells from here on are ghosts.</summary>
    public int Size => Nodes.Length;

    /// <summary>The id of the node in each own cell.</summary>
    public Column<int> Nodes { get; }

    public Column<double> Fitness { get; }

    public Column<int> Slots { get; }

    public GenomePool Pool { get; }

    /// <summary>The adoptions of the generation being bred. Each is already counted among its slot's holders.</summary>
    public Column<Adoption> Adoptions { get; }

    public int AdoptionCount { get; set; }

    /// <summary>The fitness from which a genome is optimal; infinite if none is known.</summary>
    public double Optimum { get; }

    public FitnessTally FitnessTally { get; } = new();

    /// <summary>How many own nodes have each number of ones.</summary>
    public Column<int> OnesTally { get; }

    public HeldOptima Optima { get; }

    public ReadOnlySpan<ulong> GenomeIn(int cell) => Pool[Slots[cell]];

    /// <summary>Gives an empty own cell its first individual.</summary>
    [MethodImpl(Compile.Stage)]
    public void Settle(int cell, ReadOnlySpan<ulong> genome, double fitness)
    {
        int slot = Pool.Take();
        genome.CopyTo(Pool[slot]);
        var traits = Register(slot, Nodes[cell], fitness, Genome.CountOnes(genome));
        (Slots[cell], Fitness[cell]) = (slot, fitness);
        FitnessTally.Counts[traits.Level]++;
        OnesTally[traits.Ones]++;
    }

    /// <summary>Describes a genome that was just written to a slot, for the one node that is to hold it.</summary>
    [MethodImpl(Compile.Inline)]
    public Traits Register(int slot, int node, double fitness, int ones)
    {
        if (fitness >= Optimum)
        {
            Optima.Add(slot, node);
        }

        return Pool.Traits[slot] = new Traits { Level = FitnessTally.LevelOf(fitness), Ones = ones, Holders = 1 };
    }

    /// <summary>Makes the listed adoptions the current generation.</summary>
    [MethodImpl(Compile.Stage)]
    public void Commit()
    {
        var (adoptions, slots, fitness, traits, free) = (Adoptions, Slots, Fitness, Pool.Traits, Pool.Free);
        var (values, levelTally, onesTally) = (FitnessTally.Values, FitnessTally.Counts, OnesTally);
        nint freeCount = Pool.FreeCount;
        for (nint i = 0, count = AdoptionCount; i < count; i++)
        {
            nint cell = adoptions[i].Cell, slot = adoptions[i].Slot, formerSlot = slots[cell];
            ref Traits former = ref traits[formerSlot], adopted = ref traits[slot];
            slots[cell] = (int)slot;
            fitness[cell] = values[adopted.Level];
            levelTally[former.Level]--;
            levelTally[adopted.Level]++;
            onesTally[former.Ones]--;
            onesTally[adopted.Ones]++;

            // The slot is always written to the stack, and stays there only if nobody holds it any more.
            free[freeCount] = (int)formerSlot;
            freeCount += --former.Holders == 0 ? 1 : 0;
        }

        (Pool.FreeCount, AdoptionCount) = ((int)freeCount, 0);
    }
}
