using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace SsEa.Specs;

/// <summary>The contents of a file of numbers, such as a formula or a list of partitions.</summary>
internal sealed class Attachment(int[] numbers) : IFileContents
{
    /// <summary>One span cannot cover more than 2 GiB.</summary>
    private const int HashedAtOnce = 1 << 20;

    public int[] Numbers => numbers;

    /// <summary>32 hexadecimal digits that stand for the numbers.</summary>
    public string Hash => field ??= HashOf(numbers);

    public static string HashOf(ReadOnlySpan<int> values)
    {
        var hash = new XxHash128();
        for (int done = 0; done < values.Length; done += HashedAtOnce)
        {
            hash.Append(MemoryMarshal.AsBytes(values.Slice(done, Math.Min(HashedAtOnce, values.Length - done))));
        }

        return $"{hash.GetCurrentHashAsUInt128():x32}";
    }
}
