using System.Runtime.InteropServices;

namespace SsEa.Vectors;

/// <summary>
/// Asks Linux to back large columns with 2 MiB pages. Scattered reads over small pages spend more time translating
/// addresses than fetching data. Many systems give huge pages only on request, and a refusal costs nothing.
/// </summary>
internal static partial class HugePages
{
    private const long Size = 2 << 20;
    private const int AdviseHugePages = 14;

    public static void Request(nint start, long bytes)
    {
        long first = (start + Size - 1) & -Size,
            end = (start + bytes) & -Size;
        if (OperatingSystem.IsLinux() && end > first)
        {
            _ = Advise((nint)first, (nuint)(end - first), AdviseHugePages);
        }
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nuint bytes, int advice);
}
