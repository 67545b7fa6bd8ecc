using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Evolution.Vectorised.Selections;
using SsEa.Operators;
using SsEa.Operators.Selections;
using SsEa.Partitioning;
using SsEa.Policies;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised;

/// <summary>The <see cref="PlainStep"/> a stage at a time: several times as fast, and with the same bits.</summary>
internal sealed class VectorStep : IStep
{
    private readonly ResolvedSettings _run;
    private readonly Population _population;
    private readonly IBlockSelection _selection;
    private readonly VectorBreeder _breeder;
    private readonly bool _selectsMate;

    /// <param name="run">The run.</param>
    /// <param name="operators">They must suit a <see cref="VectorBreeder"/>.</param>
    /// <param name="graph">The partition's nodes.</param>
    /// <param name="population">The individuals.</param>
    /// <param name="neighbourhood">For a selection that has no vector form.</param>
    /// <param name="randomPicker">The vector form of <see cref="INeighbours.PickAtRandom"/>.</param>
    public VectorStep(
        ResolvedSettings run,
        OperatorSet operators,
        Subgraph graph,
        Population population,
        Neighbourhood neighbourhood,
        IParentPicker randomPicker
    )
    {
        _run = run;
        _population = population;
        _breeder = new VectorBreeder(run, population, operators);
        _selectsMate = run.Settings.SelectsMate;

        var tournament =
            operators.Selection is BestSelection && !graph.IsImplicit
                ? new Tournament(run, population, size: 1, new BestPicker(graph, population))
                : Tournament.For(operators.Selection, run, population, randomPicker, NewListPicker);
        _selection = tournament is null
            ? new NodeByNodeSelection(operators.Selection, neighbourhood, new NodeDraws(population.Nodes, run.Stream))
            : tournament;

        ListPicker NewListPicker() => new(neighbourhood, new([.. Enumerable.Range(0, population.Size)]));
    }

    [MethodImpl(Compile.Stage)]
    public void Breed(Block block, GenerationParameters parameters)
    {
        block.Nodes = _population.Nodes.From(block.First);
        block.Residents = _population.Cells.From(block.First);
        block.Draw(_population.Nodes, _run.Stream(Purpose.Breeding, parameters.Generation));
        _selection.Select(block, parameters.Generation, isOfMate: false, block.Parents);
        if (_selectsMate)
        {
            _selection.Select(block, parameters.Generation, isOfMate: true, block.Mates);
        }
        else if (_breeder.Crosses)
        {
            MateWithSelves(block);
        }

        _breeder.Breed(block, _population.Cells, parameters);
    }

    [MethodImpl(Compile.Stage)]
    private static void MateWithSelves(Block block)
    {
        for (int place = 0; place < block.Count; place += Lanes.Count)
        {
            block.Mates.Store(place, new Vector<int>(block.First + place) + Vector<int>.Indices);
        }
    }
}
