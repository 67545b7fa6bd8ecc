namespace SsEa.Cli.Display;

/// <summary>Rough amounts in words.</summary>
internal static class Amounts
{
    public static string Duration(TimeSpan time) =>
        time.TotalSeconds < 100 ? $"{Math.Ceiling(time.TotalSeconds)} s"
        : time.TotalMinutes < 100 ? $"{time.TotalMinutes:F0} min"
        : $"{time.TotalHours:F1} h";

    public static string Size(double bytes) =>
        bytes < 1e6 ? $"{Math.Ceiling(bytes / 1e3)} kB"
        : bytes < 1e9 ? $"{bytes / 1e6:F0} MB"
        : $"{bytes / 1e9:F1} GB";
}
