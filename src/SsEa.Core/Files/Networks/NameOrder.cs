using System.Globalization;

namespace SsEa.Files.Networks;

/// <summary>
/// The order in which a network numbers its nodes: whole numbers first and by value, then the rest by character code.
/// The same network then gives the same run in whatever order, and whatever format, its file lists the edges.
/// </summary>
internal static class NameOrder
{
    /// <summary>The indices of the names, sorted.</summary>
    public static int[] Of(string[] names)
    {
        long[] values = Array.ConvertAll(names, ValueOf);
        int[] order = [.. Enumerable.Range(0, names.Length)];
        Array.Sort(values, order);
        for (int start = 0, end = 1; start < order.Length; start = end++)
        {
            while (end < order.Length && values[end] == values[start])
            {
                end++;
            }

            if (end - start > 1)
            {
                string[] ties = Array.ConvertAll(order[start..end], index => names[index]);
                ties.AsSpan().Sort(order.AsSpan(start..end), StringComparer.Ordinal);
            }
        }

        return order;
    }

    private static long ValueOf(string name) =>
        long.TryParse(name, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value)
            ? value
            : long.MaxValue;
}
