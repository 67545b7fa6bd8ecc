using System.Globalization;
using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files.Tsplib;

/// <summary>
/// The syntax that TSPLIB's instances and tours share: lines with a keyword, and sections of numbers.
/// </summary>
internal sealed class TsplibText(TextFile file)
{
    private readonly Queue<string> _words = [];

    /// <summary>The next keyword in capitals, and its value. It is null at <c>EOF</c> or the end of the file.</summary>
    public (string Key, string Value)? ReadKeyword()
    {
        if (IsAtNumber())
        {
            throw file.Refusal($"{Spelling.Quote(_words.Peek())} is in no section, or is more than DIMENSION allows");
        }

        string[] parts = string.Join(' ', _words).Split([':', ' '], 2);
        _words.Clear();
        string key = parts[0].ToUpperInvariant();
        return key is "" or "EOF" ? null : (key, parts.ElementAtOrDefault(1)?.Trim(':', ' ') ?? "");
    }

    /// <summary>Whether a number comes next, and not a keyword or the end.</summary>
    public bool IsAtNumber()
    {
        while (_words.Count == 0 && file.TryReadLine(out var line))
        {
            Array.ForEach(line.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries), _words.Enqueue);
        }

        return _words.TryPeek(out string? word) && !char.IsLetter(word[0]);
    }

    /// <summary>The rest of the line, which must start with a number.</summary>
    public double[] ReadLineOfNumbers()
    {
        var numbers = new List<double>();
        while (_words.Count > 0)
        {
            numbers.Add(ReadNumber());
        }

        return [.. numbers];
    }

    /// <summary>Call it only where <see cref="IsAtNumber"/>.</summary>
    public double ReadNumber()
    {
        string word = _words.Dequeue();
        return
            double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
            ? number
            : throw file.Unexpected("a number", word);
    }

    public void SkipSection()
    {
        while (IsAtNumber())
        {
            _words.Clear();
        }
    }

    /// <summary>A section's last number can be cut short and still be a number.</summary>
    public void RequireWholeNumber()
    {
        if (file.EndsInWord && _words.Count == 0)
        {
            throw file.Refusal("the file ends in a number, so it may be cut short. If it is whole, add a line EOF");
        }
    }

    /// <summary>The error for a section that has too few entries.</summary>
    public InputException CutShort(long found, long expected, string entries) =>
        file.Refusal($"the section ends after {found} of its {expected} {entries}, so the file may be cut short");

    public int DimensionOf(string value) =>
        int.TryParse(value, NumberStyles.None, CultureInfo.InvariantCulture, out int cities)
        && cities is >= 2 and <= Limits.Genes
            ? cities
            : throw file.Unexpected($"a DIMENSION from 2 to {Limits.Genes}", value);

    /// <summary>The number from 0 of a city that the file numbers from 1.</summary>
    public int CityOf(double number, int cities) =>
        double.IsInteger(number) && number >= 1 && number <= cities
            ? (int)number - 1
            : throw file.Unexpected($"a city from 1 to {cities}", Values.Text(number));
}
