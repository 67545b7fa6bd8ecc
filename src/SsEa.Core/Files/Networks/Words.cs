using System.Globalization;
using SsEa.Files.Text;

namespace SsEa.Files.Networks;

/// <summary>The blank-separated words of a file's current line, taken one by one as what they must be.</summary>
internal ref struct Words(TextFile file, ReadOnlySpan<char> line)
{
    /// <summary>What has not been taken yet.</summary>
    public ReadOnlySpan<char> Rest { get; private set; } = line.Trim();

    public readonly bool IsEmpty => Rest.IsEmpty;

    /// <summary>The value of up to 18 digits, or −1 for any other text.</summary>
    public static long Whole(ReadOnlySpan<char> text)
    {
        if (text.Length is 0 or > 18)
        {
            return -1;
        }

        long value = 0;
        foreach (char digit in text)
        {
            if (!char.IsAsciiDigit(digit))
            {
                return -1;
            }

            value = (10 * value) + (digit - '0');
        }

        return value;
    }

    /// <summary>A number, which may have a decimal comma or Fortran's D for an exponent.</summary>
    public static double? Number(ReadOnlySpan<char> word)
    {
        if (Whole(word) is >= 0 and var whole)
        {
            return whole;
        }

        var plain = word.ContainsAny(',', 'D', 'd')
            ? word.ToString().ToUpperInvariant().Replace(',', '.').Replace('D', 'E')
            : word;
        if (double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            return value;
        }

        return word.TrimStart("+-").Equals("inf", StringComparison.OrdinalIgnoreCase) ? double.PositiveInfinity : null;
    }

    /// <summary>The next word, which is empty at the end of the line.</summary>
    public ReadOnlySpan<char> Next()
    {
        var rest = Rest;
        int length = 0;
        while (length < rest.Length && !char.IsWhiteSpace(rest[length]))
        {
            length++;
        }

        Rest = rest[length..].TrimStart();
        return rest[..length];
    }

    public long Count(string what, long most)
    {
        var word = Next();
        return Whole(word) is >= 0 and var count && count <= most
            ? count
            : throw file.Unexpected($"the number of {what}, at most {most}", word);
    }

    /// <summary>A node that the file numbers from 1, as an index from 0.</summary>
    public int Node(int nodes)
    {
        var word = Next();
        return Whole(word) is >= 1 and var number && number <= nodes
            ? (int)number - 1
            : throw file.Unexpected($"a number from 1 to {nodes}, as the header has it", word);
    }

    /// <inheritdoc cref="Number"/>
    public double Value()
    {
        var word = Next();
        return Number(word) ?? throw file.Unexpected("a number", word);
    }

    public readonly void RequireEnd()
    {
        if (!IsEmpty)
        {
            throw file.Unexpected("the end of the line", Rest);
        }
    }
}
