using System.Numerics;
using System.Runtime.CompilerServices;
using SsEa.Operators.Selections;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution.Vectorised.Selections;

/// <summary>
/// Picks some <em>entrants</em> for each node, and keeps the fittest; of equals the first. Uniform selection has one
/// entrant, and rank selection two different ones.
/// </summary>
/// <param name="run">The run.</param>
/// <param name="population">The individuals.</param>
/// <param name="size">The entrants of a node.</param>
/// <param name="picker">Picks each.</param>
/// <param name="differentPicker">If given, it picks a second entrant that is not the first.</param>
internal sealed class Tournament(
    ResolvedSettings run,
    Population population,
    int size,
    IParentPicker picker,
    ListPicker? differentPicker = null
) : IBlockSelection
{
    private readonly Column<int> _evenWords = Block.NewColumn<int>(population);
    private readonly Column<int> _oddWords = Block.NewColumn<int>(population);
    private readonly Column<int> _rivals = Block.NewColumn<int>(population);

    public int Size => size;

    /// <summary>The tournament that a selection amounts to, if its entrants do not depend on any fitness.</summary>
    /// <param name="selection">The selection.</param>
    /// <param name="run">The run.</param>
    /// <param name="population">The individuals.</param>
    /// <param name="randomPicker">The vector form of <see cref="INeighbours.PickAtRandom"/>.</param>
    /// <param name="listPicker">Makes a picker for the same cells.</param>
    public static Tournament? For(
        ISelection selection,
        ResolvedSettings run,
        Population population,
        IParentPicker randomPicker,
        Func<ListPicker> listPicker
    ) =>
        selection switch
        {
            UniformSelection => new(run, population, 1, randomPicker),
            TournamentSelection { Size: var size } => new(run, population, size, randomPicker),
            RankSelection => new(run, population, 2, randomPicker, listPicker()),
            _ => null,
        };

    /// <summary>Replaces each leader by its rival, if that is fitter. Both are indices of some individuals.</summary>
    [MethodImpl(Compile.Stage)]
    public static void KeepFitter(
        Column<int> leaders,
        Column<int> rivals,
        nint count,
        Column<Individual> individuals,
        FitnessScale scale
    )
    {
        // The lanes that fill up the last vector must name an individual.
        leaders.Store(count, Vector<int>.Zero);
        rivals.Store(count, Vector<int>.Zero);
        var fitness = new FitnessReader(individuals, scale);
        for (nint place = 0; place < count; place += Lanes.Count)
        {
            nint half = place + FitnessReader.Width;
            var isFitter = Vector.Narrow(
                Vector.GreaterThan(fitness.At(rivals, place), fitness.At(leaders, place)),
                Vector.GreaterThan(fitness.At(rivals, half), fitness.At(leaders, half))
            );
            leaders.Store(place, Vector.ConditionalSelect(isFitter, rivals.Load(place), leaders.Load(place)));
        }
    }

    [MethodImpl(Compile.Stage)]
    public void Select(Block block, int generation, bool isOfMate, Column<int> selected)
    {
        PickEntrant(block, generation, isOfMate, 0, selected);
        for (int entrant = 1; entrant < size; entrant++)
        {
            PickEntrant(block, generation, isOfMate, entrant, _rivals);
            KeepFitter(selected, _rivals, block.Count, population.Cells, population.Scale);
        }
    }

    /// <summary>Writes the cell of one entrant of each node. Ask for them in order.</summary>
    [MethodImpl(Compile.Stage)]
    public void PickEntrant(Block block, int generation, bool isOfMate, int entrant, Column<int> picks)
    {
        var words = DrawWords(block, generation, isOfMate, entrant);
        if (entrant == 1 && differentPicker is not null)
        {
            differentPicker.PickAnother(block, isOfMate ? _evenWords : block.PickDraws, words, picks, generation);
        }
        else
        {
            picker.Pick(block, words, picks, generation);
        }
    }

    /// <summary>The vector form of <see cref="SelectionDraws"/>.</summary>
    [MethodImpl(Compile.Inline)]
    private Column<int> DrawWords(Block block, int generation, bool isOfMate, int entrant)
    {
        int word = isOfMate ? entrant : entrant - 1;
        if (word < 0)
        {
            return block.PickDraws;
        }

        if (word % 2 == 1)
        {
            return _oddWords;
        }

        run.Stream(isOfMate ? Purpose.Mate : Purpose.Rival, generation)
            .Draw(block.Nodes, word / 2, block.Count, _evenWords, _oddWords);
        return _evenWords;
    }
}
