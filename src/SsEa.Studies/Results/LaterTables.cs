using SsEa.Specs;
using SsEa.Studies.Plans;

namespace SsEa.Studies.Results;

/// <summary>
/// The tables that the first release did not have. Its folders may hold a user's own file of such a
/// name, so a file counts as SsEa's only by its header.
/// </summary>
internal static class LaterTables
{
    public static DetailTable[] All { get; } =
    [DetailTable.Islands, DetailTable.Lags, DetailTable.Paces, DetailTable.Weights];

    /// <summary>The names of those that SsEa has written in a folder.</summary>
    public static IEnumerable<string> FindOwn(string folder) =>
        All.Where(table => IsOwn(table, folder)).Select(table => table.File);

    /// <exception cref="InputException">A user's file is in the place of a table that the plan needs.</exception>
    public static void RequireRoom(string folder, Plan plan)
    {
        foreach (var table in All.Where(table => plan.Cases.Any(table.IsKept)))
        {
            if (
                new FileInfo(Path.Combine(folder, table.File)) is { Exists: true, Length: > 0 }
                && !IsOwn(table, folder)
            )
            {
                throw new InputException(
                    $"{Spelling.Quote(folder)} holds a file {table.File} that SsEa did not write. "
                        + "Move it, or choose another folder."
                );
            }
        }
    }

    private static bool IsOwn(DetailTable table, string folder) =>
        Path.Combine(folder, table.File) is var path
        && File.Exists(path)
        && File.ReadLines(path)
            .FirstOrDefault("")
            .StartsWith(string.Join(',', table.Columns[..4]), StringComparison.Ordinal);
}
