namespace SsEa.Benchmarks;

/// <summary>Prints the results as a Markdown table, each row as soon as it is measured.</summary>
internal static class Table
{
    public const int HeaderLines = 2;

    public static void PrintHeader() =>
        Console.WriteLine("| Work | Measured | Compared with | Ratio | Goal |\n|---|--:|--:|--:|---|");

    /// <summary>A row whose ratio says how many times as fast the measured side is.</summary>
    public static void Speed(string work, double measured, double other, string unit, double? goal = null) =>
        Print(work, measured, other, unit, other / measured, Verdict('≥', goal, other / measured >= goal));

    /// <summary>A row whose ratio says how many times as much the measured side takes.</summary>
    public static void Cost(string work, double measured, double other, string unit, double? goal = null) =>
        Print(work, measured, other, unit, measured / other, Verdict('≤', goal, measured / other <= goal));

    /// <summary>A row that compares nothing.</summary>
    public static void Figure(string work, double measured, string unit) =>
        Console.WriteLine($"| {work} | {Rounded(measured)} {unit} | | | |");

    private static void Print(string work, double measured, double other, string unit, double ratio, string verdict) =>
        Console.WriteLine(
            $"| {work} | {Rounded(measured)} {unit} | {Rounded(other)} {unit} | {Rounded(ratio)} | {verdict} |"
        );

    private static string Verdict(char sign, double? goal, bool isMet) =>
        goal is null ? "" : $"{sign} {goal}{(isMet ? "" : ", **missed**")}";

    private static string Rounded(double value) =>
        value >= 100 ? $"{value:N0}"
        : value >= 10 ? $"{value:F1}"
        : $"{value:F2}";
}
