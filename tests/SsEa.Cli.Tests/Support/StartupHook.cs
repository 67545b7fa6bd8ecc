using System.Globalization;

/// <summary>
/// Gives a process a culture in which no number looks as it does in English. The tool ignores the system's locale, but
/// a program that uses the library may not. .NET calls this, by its name, if DOTNET_STARTUP_HOOKS names this assembly.
/// </summary>
internal static class StartupHook
{
    public static string Variable => $"DOTNET_STARTUP_HOOKS={typeof(StartupHook).Assembly.Location}";

    public static void Initialize()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat.NumberDecimalSeparator = ",";
        culture.NumberFormat.NumberGroupSeparator = ".";
        culture.NumberFormat.NegativeSign = "\u2212";
        CultureInfo.DefaultThreadCurrentCulture = culture;
        Console.Error.WriteLine($"The culture writes {-1.5}.");
    }
}
