using System.Diagnostics;

namespace SsEa.Cli.Tests;

/// <summary>A test that sends signals.</summary>
public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs Unix signals." : null;
}

/// <inheritdoc cref="UnixFactAttribute"/>
public sealed class UnixTheoryAttribute : TheoryAttribute
{
    public UnixTheoryAttribute() => Skip = new UnixFactAttribute().Skip;
}

/// <summary>A test that runs some programs of Linux. In CI it is never skipped.</summary>
public sealed class LinuxFactAttribute : FactAttribute
{
    public LinuxFactAttribute(params string[] programs) =>
        Skip = Requirements.SkipUnless(
            OperatingSystem.IsLinux() && programs.All(program => Requirements.Find(program) is not null),
            $"Needs Linux with {string.Join(" and ", programs)}."
        );
}

/// <summary>A test that mounts or makes network namespaces. In CI it is never skipped.</summary>
public sealed class RootFactAttribute : FactAttribute
{
    public RootFactAttribute(params string[] programs)
    {
        const int SysAdmin = 21;
        bool mayAdminister =
            OperatingSystem.IsLinux()
            && File.ReadLines("/proc/self/status")
                .Any(line =>
                    line.Split('\t') is ["CapEff:", var bits] && ((Convert.ToUInt64(bits, 16) >> SysAdmin) & 1) == 1
                );
        Skip = Requirements.SkipUnless(
            mayAdminister && programs.Append("ip").All(program => Requirements.Find(program) is not null),
            $"Needs root on Linux, and {string.Join(" and ", programs.Append("ip"))}."
        );
    }
}

/// <summary>A test that drives a real browser. In CI it is never skipped.</summary>
public sealed class BrowserFactAttribute : FactAttribute
{
    public BrowserFactAttribute() =>
        Skip = Requirements.SkipUnless(Browser is not null, "Needs Chromium or Chrome on the PATH.");

    public static string? Browser { get; } =
        Requirements.Find("chromium") ?? Requirements.Find("chromium-browser") ?? Requirements.Find("google-chrome");
}

/// <summary>A test of a scorer in Python. In CI it is never skipped.</summary>
public sealed class PythonFactAttribute : FactAttribute
{
    public PythonFactAttribute() =>
        Skip = Requirements.SkipUnless(Requirements.Find("python3") is not null, "Needs python3 on the PATH.");
}

/// <summary>A test against other programs for graphs. In CI it is never skipped.</summary>
public sealed class GraphToolsFactAttribute : FactAttribute
{
    public GraphToolsFactAttribute() =>
        Skip = Requirements.SkipUnless(
            Python is not null && Requirements.Find("gvpr") is not null,
            "Needs Graphviz, and a python3 with igraph, networkx, openpyxl, pandas and scipy."
        );

    /// <summary>The system's own has the system's packages, which one earlier on the PATH may lack.</summary>
    public static string? Python { get; } =
        new[] { "/usr/bin/python3", Requirements.Find("python3") }.FirstOrDefault(python =>
            File.Exists(python) && HasModules(python)
        );

    private static bool HasModules(string python)
    {
        const string Check =
            "import importlib.util as u; exit(not all(map(u.find_spec, "
            + "'igraph networkx openpyxl pandas scipy'.split())))";
        using var process = Process.Start(python, ["-c", Check]);
        process.WaitForExit();
        return process.ExitCode == 0;
    }
}

internal static class Requirements
{
    public static string? SkipUnless(bool isMet, string reason) =>
        isMet || Environment.GetEnvironmentVariable("SSEA_SKIP_NOTHING") is not null ? null : reason;

    public static string? Find(string program) =>
        Environment
            .GetEnvironmentVariable("PATH")!
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .FirstOrDefault(File.Exists);
}
