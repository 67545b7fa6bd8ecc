using System.Diagnostics;
using System.Net;
using System.Text.Json;
using SsEa.Actors.Connections;

namespace SsEa.Benchmarks;

/// <summary>The real <c>ssea</c> command, in a process of its own.</summary>
internal static class Tool
{
    public static ProcessStartInfo Command(string line) =>
        new("dotnet", [Child.Beside("ssea.dll"), .. $"{line} --verbosity quiet".Split(' ')]);

    public static Task<Child> RunAsync(string options) => Child.RunAsync(Command($"run --json {options}"));

    /// <summary>The seconds that a generation takes in a job's last run.</summary>
    public static async Task<double> GenerationAsync(string options)
    {
        var job = await RunAsync(options);
        return Field(job, ^1, "seconds") / Field(job, ^1, "generations");
    }

    public static double Field(Child job, Index run, string name) =>
        JsonElement.Parse(job.Lines[run]).GetProperty(name).GetDouble();

    public static string FreeAddress()
    {
        using var socket = Sockets.Listen(new IPEndPoint(IPAddress.Loopback, 0));
        return $"{socket.LocalEndPoint}";
    }
}
