namespace SsEa.Cli.Tests;

/// <summary>A test that sends signals.</summary>
public sealed class UnixFactAttribute : FactAttribute
{
    public UnixFactAttribute() => Skip = OperatingSystem.IsWindows() ? "Needs Unix signals." : null;
}

/// <summary>A test that mounts or makes network namespaces. In CI it is never skipped.</summary>
public sealed class RootFactAttribute : FactAttribute
{
    public RootFactAttribute()
    {
        const int SysAdmin = 21;
        bool mayAdminister = OperatingSystem.IsLinux()
            && File.ReadLines("/proc/self/status").Any(line => line.Split('\t') is ["CapEff:", var bits] && ((Convert.ToUInt64(bits, 16) >> SysAdmin) & 1) == 1);
        bool hasIp = Environment.GetEnvironmentVariable("PATH")!.Split(':').Any(folder => File.Exists(Path.Combine(folder, "ip")));
        bool isCi = Environment.GetEnvironmentVariable("SSEA_SKIP_NOTHING") is not null;
        Skip = isCi || (mayAdminister && hasIp) ? null : "Needs root on Linux, and iproute2.";
    }
}
