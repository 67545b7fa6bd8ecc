using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace SsEa.Specs;

/// <summary>
/// The numbers that a setting read from a user's file. They go wherever the setting goes, so neither a worker nor a
/// resumed folder needs the file.
/// </summary>
internal sealed class Attachment(int[] numbers)
{
    /// <summary>One span cannot cover more than 2 GiB.</summary>
    private const int HashedAtOnce = 1 << 20;

    public int[] Numbers => numbers;

    /// <summary>32 hexadecimal digits that stand for the numbers.</summary>
    public string Hash => field ??= HashOf(numbers);

    public static string HashOf(int[] values)
    {
        var hash = new XxHash128();
        for (int done = 0; done < values.Length; done += HashedAtOnce)
        {
            hash.Append(MemoryMarshal.AsBytes(values.AsSpan(done, Math.Min(HashedAtOnce, values.Length - done))));
        }

        return $"{hash.GetCurrentHashAsUInt128():x32}";
    }
}
