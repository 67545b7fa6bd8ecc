using SsEa.Specs;

namespace SsEa.Files.Networks.Tables;

/// <summary>Reads adjacency lists: each row is a node, and then those that its arcs lead to.</summary>
internal static class ListReader
{
    public static void Read(GraphInput input, TableLayout layout)
    {
        var (file, _, network, _) = input;
        var cells = RowSplitter.OfAnyWidth(layout.Separator);
        var nodes = new TableNodes(network, input.Reading.Bipartite);
        (long Value, int Line)? loneFirst = null;
        long rows = 0;
        file.LongestLine = FileLimits.List;
        network.ReadAs = $"adjacency lists{layout.SeparatedIn(file)}";

        while (file.TryReadLine(out var line))
        {
            if (!layout.IsData(file.LineNumber, line))
            {
                continue;
            }

            RowSplitter.Require(cells.Split(line), file, file.LineNumber);
            int node = nodes.First(
                cells[0].IsEmpty
                    ? throw file.Refusal("the row does not start with a node's name")
                    : ListShape.NodeIn(cells[0])
            );
            loneFirst = rows++ == 0 && cells.Filled == 1 ? (Words.Whole(cells[0]), file.LineNumber) : loneFirst;
            for (int cell = 1; cell < cells.Filled; cell++)
            {
                if (
                    TableLayout.IsFraction(cells[cell])
                    && layout.Separator == RowSplitter.Blanks
                    && !line.Contains('"')
                )
                {
                    throw file.Refusal(
                        $"{Spelling.Quote(cells[cell].ToString())} looks like a weight, "
                            + "which adjacency lists cannot hold. If it is a name, put it in quotes"
                    );
                }

                if (!ListShape.IsPadding(cells[cell]))
                {
                    network.Add(node, nodes.Second(cells[cell]));
                }
            }
        }

        if (loneFirst is var (value, number) && value == rows - 1 && input.Reading.Skip != 0)
        {
            network.Note(
                $"Took line {number} for a node without neighbours. If it counts the rows, give --graph-skip {number}."
            );
        }
    }
}
