using SsEa.Specs;

namespace SsEa.Studies.Exports;

/// <summary>The folder that an export writes to.</summary>
internal static class ExportFolder
{
    /// <summary>
    /// IOHanalyzer reads whatever else lies in the folder as data too, and no file of the user's may be replaced.
    /// </summary>
    public static void RequireEmpty(string folder)
    {
        if (
            folder.Length == 0
            || File.Exists(folder)
            || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any())
        )
        {
            throw new InputException($"{Spelling.Quote(folder)} must be a new or empty folder.");
        }
    }
}
