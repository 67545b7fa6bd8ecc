using System.Globalization;
using SsEa.Files.Text;
using SsEa.Specs;

namespace SsEa.Files;

/// <summary>
/// Reads DIMACS CNF: a header <c>p cnf VARIABLES CLAUSES</c>, and then literals, with 0 after each clause.
/// </summary>
internal static class CnfFile
{
    private const int MostLiterals = 100_000_000;

    /// <summary>The number of variables, and then the literals and zeros as the file has them.</summary>
    public static int[] Read(string path)
    {
        using var file = new TextFile(path);
        var formula = new List<int>();
        int declared = 0;
        int clauses = 0;
        // SATLIB's files end in a line with %, and a 0 after it that is no clause.
        while (file.TryReadLine(out var line) && (line = line.Trim()) is not "%")
        {
            if (line is [] or ['c' or 'C', ..])
            {
                continue;
            }

            string[] words = line.ToString().Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            if (formula.Count == 0)
            {
                (int variables, declared) = HeaderOf(words, file);
                formula.Add(variables);
                continue;
            }

            foreach (string word in words)
            {
                formula.Add(
                    Whole(word, -formula[0], formula[0])
                        ?? throw file.Refusal(
                            $"expected a literal from -{formula[0]} to {formula[0]}, but found {Spelling.Quote(word)}"
                        )
                );
                clauses += formula[^1] == 0 ? 1 : 0;
                if (clauses > declared)
                {
                    throw file.Refusal($"there are more clauses than the {declared} that the header gives");
                }

                if (formula.Count > MostLiterals)
                {
                    throw file.Refusal($"there are more than {MostLiterals} literals");
                }
            }
        }

        RequireNothingMore(file);
        return formula switch
        {
            [] => throw new InputException($"{Spelling.Quote(path)} has no line 'p cnf VARIABLES CLAUSES'."),
            [_, .., not 0] => throw file.Refusal("the last clause lacks its closing 0, so the file may be cut short"),
            _ when clauses < declared => throw file.Refusal(
                $"the file ends after {clauses} of the {declared} clauses that its header gives"
            ),
            _ => [.. formula],
        };
    }

    public static IEnumerable<int[]> ClausesOf(int[] formula)
    {
        for (int start = 1, end; start < formula.Length; start = end + 1)
        {
            yield return formula[start..(end = Array.IndexOf(formula, 0, start))];
        }
    }

    private static (int Variables, int Clauses) HeaderOf(string[] words, TextFile file) =>
        words is ["p" or "P", "cnf" or "CNF", var first, var second]
        && (Whole(first, 1, Limits.GenomeBits), Whole(second, 1, MostLiterals)) is ({ } variables, { } clauses)
            ? (variables, clauses)
            : throw file.Refusal(
                $"expected 'p cnf VARIABLES CLAUSES' with 1 to {Limits.GenomeBits} variables, "
                    + $"but found {Spelling.Quote(string.Join(' ', words))}"
            );

    private static void RequireNothingMore(TextFile file)
    {
        while (file.TryReadLine(out var line))
        {
            if (line.Trim() is not ([] or "0" or ['c' or 'C', ..]))
            {
                throw file.Refusal($"{Spelling.Quote(line.ToString())} comes after the % that ends the formula");
            }
        }
    }

    private static int? Whole(string word, int least, int most) =>
        int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value)
        && value >= least
        && value <= most
            ? value
            : null;
}
