namespace SsEa.Files.Networks.Formats;

/// <summary>Some formats can hold several graphs, and to pick one of them would be a guess.</summary>
internal static class OnlyGraph
{
    /// <summary>Returns the line on which a graph starts, and refuses the graph unless it is the first.</summary>
    /// <param name="line">That line.</param>
    /// <param name="earlier">The line of an earlier graph, or 0.</param>
    /// <param name="refusal">Makes the error.</param>
    public static int StartsOn(int line, int earlier, Func<string, InputException> refusal) =>
        earlier == 0
            ? line
            : throw refusal($"a second graph starts, after that of line {earlier}. Keep one in the file");
}
