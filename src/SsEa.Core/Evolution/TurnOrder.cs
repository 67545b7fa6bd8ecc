using System.Runtime.CompilerServices;
using SsEa.Randomness;
using SsEa.Settings;
using SsEa.Vectors;

namespace SsEa.Evolution;

/// <summary>Which cell each turn of a <see cref="Sweep"/> updates, and whose draws it takes.</summary>
/// <remarks>
/// Turn t takes the draws of the t-th lowest node, whichever node it updates. So a node that is chosen twice gets
/// different draws, and those of many turns can be made at once.
/// </remarks>
internal sealed class TurnOrder
{
    private readonly ResolvedSettings _run;
    private readonly int[] _cellsByNode;
    private bool _isDrawn;

    public TurnOrder(ResolvedSettings run, Population population)
    {
        _run = run;
        _cellsByNode = [.. Enumerable.Range(0, population.Size)];
        Nodes = new(population.Nodes.Span);
        Nodes.Span.Sort(_cellsByNode.AsSpan());
        Cells = new(_cellsByNode);
    }

    /// <summary>The own nodes in ascending order.</summary>
    public Column<int> Nodes { get; }

    /// <summary>The cell of each turn.</summary>
    public Column<int> Cells { get; }

    public void Draw(Block block, int generation)
    {
        var update = _run.Settings.Update;
        if (update == UpdateOrder.LineSweep || (update == UpdateOrder.FixedSweep && _isDrawn))
        {
            return;
        }

        _isDrawn = true;
        var stream = _run.Stream(Purpose.UpdateOrder, update == UpdateOrder.FixedSweep ? 0 : generation);
        for (int first = 0; first < Cells.Length; first += Block.Capacity)
        {
            block.MoveTo(first, Cells.Length);
            block.Draw(Nodes, stream);
            block.PickDraws.Slice(0, block.Count).CopyTo(Cells.Slice(first, block.Count));
        }

        TurnIntoCells(Cells.Span, withReplacement: update == UpdateOrder.UniformChoice);
    }

    [MethodImpl(Compile.Stage)]
    private void TurnIntoCells(Span<int> words, bool withReplacement)
    {
        if (!withReplacement)
        {
            Variates.Permutation(words);
        }

        foreach (ref int word in words)
        {
            word = _cellsByNode[withReplacement ? RandomStream.Below(word, words.Length) : word];
        }
    }
}
