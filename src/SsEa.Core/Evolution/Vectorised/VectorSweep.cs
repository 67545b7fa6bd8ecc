using System.Runtime.CompilerServices;
using SsEa.Evolution.Observers;
using SsEa.Evolution.Vectorised.Selections;
using SsEa.Operators;
using SsEa.Operators.Selections;
using SsEa.Policies;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>
/// The <see cref="Sweep"/> at the speed of the vector step, and with the same bits. The entrants of a tournament depend
/// only on draws, so it is known in advance whose results a turn needs. Most need none of the last few thousand turns'.
/// So the turns are sorted into <see cref="Waves"/>, and each wave is bred as a block.
/// </summary>
internal sealed class VectorSweep : Sweep
{
    /// <summary>With more, nearly every turn waits for its neighbours'.</summary>
    private const int MostEntrants = 8;

    /// <summary>Thinner waves take longer to start than their turns would take one by one.</summary>
    private const int FewestTurnsInAWave = 8;

    private readonly ResolvedSettings _run;
    private readonly Population _population;
    private readonly VectorBreeder _breeder;
    private readonly Tournament _tournament;
    private readonly Waves _waves;
    private readonly bool _selectsMate;
    private readonly bool _isObserved;
    private readonly Column<Individual> _versions;

    // By turn. The rows of what it reads are its own cell, the parent's entrants, and then the mate's.
    private readonly int _stride;
    private readonly Column<int> _reads;
    private readonly Column<int> _countDraws;
    private readonly Column<int> _parents;
    private readonly Column<int> _mutations;

    // By place in a wave.
    private readonly Column<int> _turns;
    private readonly Column<int> _nodes;
    private readonly Column<int> _looked;
    private readonly Column<Individual> _residents;

    private bool _hasThinWaves;

    public VectorSweep(
        ResolvedSettings run,
        OperatorSet operators,
        Population population,
        Neighbourhood neighbourhood,
        IAdoptionObserver[] observers
    )
        : base(run, operators, population, neighbourhood, observers)
    {
        var picker = new ListPicker(neighbourhood, Order.Cells);
        _run = run;
        _population = population;
        _breeder = new VectorBreeder(run, population, operators);
        _tournament = Tournament.For(operators.Selection, run, population, picker, () => picker)!;
        _waves = new Waves(population);
        _selectsMate = run.Settings.SelectsMate;
        _isObserved = observers.Length > 0;
        _stride = _waves.Turns.Length + Lanes.Padding;
        _versions = new(population.Cells.Length + _stride);
        _reads = new(_stride * (1 + (_tournament.Size * (_selectsMate ? 2 : 1))));
        _countDraws = Block.NewColumn<int>(population);
        _parents = Block.NewColumn<int>(population);
        _mutations = Block.NewColumn<int>(population);
        _turns = Block.NewColumn<int>(population);
        _nodes = Block.NewColumn<int>(population);
        _looked = Block.NewColumn<int>(population);
        _residents = Block.NewColumn<Individual>(population);
    }

    /// <summary>The version that each turn of the block makes.</summary>
    private Column<Individual> Results => _versions.From(_population.Cells.Length);

    public static bool Suits(OperatorSet operators) =>
        VectorBreeder.Suits(operators)
        && operators.Selection is UniformSelection or RankSelection or TournamentSelection { Size: <= MostEntrants };

    [MethodImpl(Compile.Stage)]
    protected override void TakeAllTurns(Block block, GenerationParameters parameters)
    {
        if (_hasThinWaves)
        {
            base.TakeAllTurns(block, parameters);
            return;
        }

        _population.Cells.Span.CopyTo(_versions.Span);
        for (int first = 0; first < _population.Size; first += Block.Capacity)
        {
            block.MoveTo(first, _population.Size);
            int count = block.Count;
            PickEntrants(block, parameters.Generation);
            _waves.Plan(Order.Cells.From(first), count, _reads, _stride);
            if (_waves.Count * FewestTurnsInAWave > count)
            {
                // A first block is as large as any, and planning for nothing would double the time.
                _hasThinWaves |= first == 0;
                TakeTurns(block, first, first + count, parameters);
            }
            else
            {
                for (int wave = 1; wave <= _waves.Count; wave++)
                {
                    block.MoveTo(_waves.EndOf(wave - 1), _waves.EndOf(wave));
                    BreedWave(block, first, parameters);
                }

                AdoptResults(block, first, count, parameters.Generation);
            }

            RenewVersions(first, count);
        }
    }

    [MethodImpl(Compile.Inline)]
    private Column<int> Row(int row) => _reads.From(row * _stride);

    [MethodImpl(Compile.Stage)]
    private void PickEntrants(Block block, int generation)
    {
        block.Nodes = Order.Nodes.From(block.First);
        _run.Stream(Purpose.Breeding, generation).Draw(block.Nodes, 0, block.Count, block.PickDraws, _countDraws);
        Order.Cells.From(block.First).CopyVectorsTo(Row(0), block.Count);
        for (int entrant = 0, size = _tournament.Size; entrant < (_selectsMate ? 2 * size : size); entrant++)
        {
            _tournament.PickEntrant(block, generation, isOfMate: entrant >= size, entrant % size, Row(1 + entrant));
        }
    }

    /// <summary>
    /// The waves fill <see cref="Population.Next"/> one after another, which saves their genomes from being freed.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private void BreedWave(Block block, int firstTurn, GenerationParameters parameters)
    {
        int count = block.Count;
        _waves.Turns.From(block.First).CopyVectorsTo(_turns, count);
        Order.Nodes.From(firstTurn).Lookup(_turns, count, _nodes);
        _countDraws.Lookup(_turns, count, block.CountDraws);
        Row(0).Lookup(_turns, count, block.Mates);
        _versions.Lookup(block.Mates, count, _residents);
        block.Nodes = _nodes;
        block.Residents = _residents;

        Select(firstRow: 1, count, block.Parents);
        if (_selectsMate)
        {
            Select(firstRow: 1 + _tournament.Size, count, block.Mates);
        }

        _population.Open(block);
        _breeder.Breed(block, _versions, parameters);
        KeepResults(block);
    }

    [MethodImpl(Compile.Inline)]
    private void Select(int firstRow, int count, Column<int> selected)
    {
        Row(firstRow).Lookup(_turns, count, selected);
        for (int entrant = 1; entrant < _tournament.Size; entrant++)
        {
            Row(firstRow + entrant).Lookup(_turns, count, _looked);
            Tournament.KeepFitter(selected, _looked, count, _versions, _population.Scale);
        }
    }

    [MethodImpl(Compile.Stage)]
    private void KeepResults(Block block)
    {
        var turns = _turns;
        var results = Results;
        var next = _population.Next.From(block.First);
        for (nint place = 0, count = block.Count; place < count; place++)
        {
            results[turns[place]] = next[place];
        }

        if (!_isObserved)
        {
            return;
        }

        for (nint place = 0, count = block.Count; place < count; place++)
        {
            _parents[turns[place]] = block.Parents[place];
            _mutations[turns[place]] = block.FlipCounts[place];
        }
    }

    /// <summary>
    /// Writes the results into their cells in the order of their turns, which is how observers see them.
    /// </summary>
    [MethodImpl(Compile.Stage)]
    private void AdoptResults(Block block, int firstTurn, int count, int generation)
    {
        var cellOfTurn = Order.Cells.From(firstTurn);
        var cells = _population.Cells;
        var results = Results;
        for (int turn = 0; turn < count; turn++)
        {
            int cell = cellOfTurn[turn];
            if (_isObserved && results[turn].Slot != cells[cell].Slot)
            {
                int parent = _parents[turn];
                block.MoveTo(cell, cell + 1, firstTurn + turn);
                block.Parents[0] = parent < cells.Length ? parent : cellOfTurn[parent - cells.Length];
                block.ParentIndividuals[0] = _versions[parent];
                block.FlipCounts[0] = _mutations[turn];
                Replace(block, results[turn], generation);
            }

            cells[cell] = results[turn];
        }
    }

    [MethodImpl(Compile.Stage)]
    private void RenewVersions(int firstTurn, int count)
    {
        var cells = _population.Cells;
        var versions = _versions;
        foreach (int cell in Order.Cells.Slice(firstTurn, count))
        {
            versions[cell] = cells[cell];
        }
    }
}
