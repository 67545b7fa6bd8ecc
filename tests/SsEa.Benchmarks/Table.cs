namespace SsEa.Benchmarks;

/// <summary>Prints the results as a Markdown table, each row as soon as it is measured.</summary>
internal static class Table
{
    public const int HeaderLines = 2;

    public static void PrintHeader() =>
        Console.WriteLine("| Work | Measured | Compared with | Ratio |\n|---|--:|--:|--:|");

    /// <summary>A row whose ratio says how many times as fast the measured side is.</summary>
    public static void Speed(string work, double measured, double other, string unit) =>
        Print(work, measured, other, unit, $"{Rounded(other / measured)} × as fast");

    /// <summary>A row whose ratio says how many times as much the measured side takes.</summary>
    public static void Cost(string work, double measured, double other, string unit) =>
        Print(work, measured, other, unit, $"{Rounded(measured / other)} × as much");

    /// <summary>A row that compares nothing.</summary>
    public static void Figure(string work, double measured, string unit) =>
        Console.WriteLine($"| {work} | {Rounded(measured)} {unit} | | |");

    private static void Print(string work, double measured, double other, string unit, string ratio) =>
        Console.WriteLine($"| {work} | {Rounded(measured)} {unit} | {Rounded(other)} {unit} | {ratio} |");

    private static string Rounded(double value) =>
        value >= 100 ? $"{value:N0}"
        : value >= 10 ? $"{value:F1}"
        : $"{value:F2}";
}
