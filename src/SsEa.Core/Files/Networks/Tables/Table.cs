namespace SsEa.Files.Networks.Tables;

/// <summary>What the rows of a table stand for.</summary>
internal enum TableShape
{
    /// <summary>Each is an edge.</summary>
    Edges,

    /// <summary>Each is a node, with a number for every other.</summary>
    Matrix,

    /// <summary>Each is a node, and then its neighbours.</summary>
    Lists,
}

/// <summary>
/// Reads a table: <see cref="Readings"/> says what it means, and the reader of that shape takes it in.
/// </summary>
internal static class Table
{
    /// <param name="input">The file.</param>
    /// <param name="separators">Those that it may have.</param>
    /// <param name="shape">The shape, if the format says it.</param>
    public static void Read(GraphInput input, string separators, TableShape? shape = null)
    {
        if (shape is not null && input.Reading.Columns is not null)
        {
            throw new InputException("--graph-columns is for a table of edges, not for a matrix or adjacency lists.");
        }

        var readings = new Readings(input, separators);
        var layout = shape is { } given ? readings.Impose(given) : readings.Choose();
        switch (layout.Shape)
        {
            case TableShape.Matrix:
                new MatrixReader(input, layout, readings.Matrix).Read();
                break;
            case TableShape.Lists:
                ListReader.Read(input, layout);
                break;
            default:
                new EdgeReader(input, layout, readings).Read();
                break;
        }
    }
}
