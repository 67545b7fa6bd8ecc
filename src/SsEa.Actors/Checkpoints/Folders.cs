using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace SsEa.Actors.Checkpoints;

/// <summary>
/// A new name is on the disk only once its folder is. A power cut could otherwise take back a rename.
/// </summary>
internal static partial class Folders
{
    private const int ReadOnly = 0;

    /// <summary>Makes a folder, and syncs the one that holds it.</summary>
    public static void Create(string path)
    {
        if (!Directory.Exists(path))
        {
            Sync(Directory.CreateDirectory(path).Parent!.FullName);
        }
    }

    public static void RemoveIfEmpty(DirectoryInfo folder)
    {
        if (folder.Exists && folder.GetFileSystemInfos().Length == 0)
        {
            folder.Delete();
        }
    }

    /// <summary>.NET refuses to open a folder. Windows cannot sync one, and keeps a journal of names instead.</summary>
    public static void Sync(string path)
    {
        if (!OperatingSystem.IsWindows() && Open(path, ReadOnly) is >= 0 and int descriptor)
        {
            using var folder = new SafeFileHandle(descriptor, ownsHandle: true);
            RandomAccess.FlushToDisk(folder);
        }
    }

    [LibraryImport("libc", EntryPoint = "open", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Open(string path, int flags);
}
