using System.Runtime.CompilerServices;
using SsEa.Operators;
using SsEa.Operators.Selections;
using SsEa.Policies;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>The cells that an update has selected.</summary>
/// <param name="Parent">The one that the child starts as a copy of.</param>
/// <param name="Mate">The one that it is crossed with, or <see cref="None"/>.</param>
internal readonly record struct Parents(int Parent, int Mate)
{
    public const int None = -1;
}

/// <summary>
/// One update of a node, for any operators. This is the definition: any faster step must give the same bits.
/// </summary>
/// <param name="run">The run.</param>
/// <param name="operators">Its operators.</param>
/// <param name="population">The individuals.</param>
/// <param name="neighbourhood">Their candidates.</param>
/// <param name="turns">For each update of a generation, the node whose draws it takes.</param>
internal sealed class Breeder(
    ResolvedSettings run,
    OperatorSet operators,
    Population population,
    Neighbourhood neighbourhood,
    Column<int> turns
)
{
    private readonly NodeDraws _random = new(turns, run.Stream);
    private readonly bool _selectsMate = run.Settings.SelectsMate;
    private readonly double _crossoverRate = run.Settings.CrossoverRate;
    private readonly double _mutationRate = run.MutationRate;

    [MethodImpl(Compile.Inline)]
    public Parents Select(int cell, int turn, int generation)
    {
        _random.MoveTo(generation, turn);
        var candidates = neighbourhood.Of(generation, cell);
        int parent = operators.Selection.Select(candidates, new SelectionDraws(_random, isOfMate: false));
        if (!Crosses())
        {
            return new Parents(parent, Parents.None);
        }

        int mate = _selectsMate
            ? operators.Selection.Select(candidates, new SelectionDraws(_random, isOfMate: true))
            : cell;
        bool areEqual = population.Cells[mate].Slot == population.Cells[parent].Slot;
        return new Parents(parent, areEqual && operators.Crossover.KeepsEquals ? Parents.None : mate);
    }

    /// <summary>Copies, crosses and mutates. Returns how many genes mutated.</summary>
    [MethodImpl(Compile.Inline)]
    public int Vary(Parents parents, int turn, GenerationParameters parameters, Column<ulong> room)
    {
        _random.MoveTo(parameters.Generation, turn);
        var pool = population.Pool;
        pool.From(population.Cells[parents.Parent].Slot).CopyTo(room, pool.Words);
        var child = room.Slice(0, pool.Words);
        if (parents.Mate != Parents.None)
        {
            operators.Crossover.Cross(child, population.GenomeIn(parents.Mate), population.Genomes, _random);
        }

        return parameters.Mutate ? operators.Mutation.Mutate(child, population.Genomes, _mutationRate, _random) : 0;
    }

    /// <summary>Whether the child, now scored, replaces the node's genome.</summary>
    [MethodImpl(Compile.Inline)]
    public bool Accepts(int cell, int turn, int generation, double fitness)
    {
        _random.MoveTo(generation, turn);
        return operators.Replacement.Accepts(fitness, population.FitnessIn(cell), _random);
    }

    [MethodImpl(Compile.Inline)]
    private bool Crosses() =>
        _crossoverRate == 1
        || (_crossoverRate > 0 && Variates.Happens(_random.Word(Purpose.CrossoverChance, 0), _crossoverRate));
}
