using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace SsEa.Cli.Tests;

/// <summary>Gives a test a working folder, and ends every process that it started.</summary>
public abstract class ToolTest : IDisposable
{
    private readonly List<Tool> _tools = [];

    internal Scratch Scratch { get; } = new();

    public virtual void Dispose()
    {
        _tools.ForEach(tool => tool.Dispose());
        Scratch.Dispose();
        GC.SuppressFinalize(this);
    }

    internal static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);

    internal static string FreeAddress()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return listener.LocalEndpoint.ToString()!;
    }

    internal Tool Start(string command, string[]? prefix = null, string[]? environment = null)
    {
        _tools.Add(new Tool(Scratch["."], command, prefix ?? [], environment ?? []));
        return _tools[^1];
    }

    internal Tool Run(string command, params string[] environment) =>
        Start(command, environment: environment).AwaitExit();

    /// <summary>Lets each process score so many genomes of a <see cref="Gated"/> problem in all.</summary>
    internal void SetGate(int genomes)
    {
        Scratch.Write("gate.new", $"{genomes}");
        File.Move(Scratch["gate.new"], Scratch["gate"], overwrite: true);
    }

    internal void OpenGate() => File.Delete(Scratch["gate"]);

    internal void AwaitHeld(Tool tool) =>
        Tool.Await(() => File.Exists(Scratch["held"]), () => $"No process has come to the gate:\n{tool.Log}");

    /// <summary>Writes Akka settings, and returns the option that names them.</summary>
    internal string AkkaOption(string hocon) => $"--akka-config {Path.GetFileName(Scratch.Write("own.conf", hocon))}";

    /// <summary>A table's rows by column name. It suits only cells without commas.</summary>
    internal Dictionary<string, string>[] Table(string path)
    {
        string[][] rows = Array.ConvertAll(File.ReadAllLines(Scratch[path]), line => line.Split(','));
        return [.. rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary())];
    }

    /// <summary>
    /// Asserts that a result folder has the rows of another, in its order and with all its columns but for timings.
    /// </summary>
    internal void AssertSameResults(string expected, string actual, bool isTracedAnew = false, string[]? without = null)
    {
        Assert.NotEmpty(Table($"{expected}/runs.csv"));
        foreach (
            string table in ((string[])["runs.csv", "generations.csv", "optima.csv", "arrivals.csv"]).Where(table =>
                File.Exists(Scratch[$"{expected}/{table}"])
            )
        )
        {
            string[] columns =
            [
                .. File.ReadLines(Scratch[$"{expected}/{table}"])
                    .First()
                    .Split(',')
                    .Except(["seconds", .. without ?? []]),
            ];
            IEnumerable<string> Rows(string folder) =>
                Table($"{folder}/{table}").Select(row => string.Join(',', columns.Select(column => row[column])));

            Assert.Equal(Rows(expected), Rows(actual));
        }

        string[] Traces(string folder) =>
            [
                .. Directory
                    .GetDirectories(Scratch[folder], "traces")
                    .SelectMany(traces => Directory.GetFiles(traces, "*", SearchOption.AllDirectories))
                    .Order()
                    .Select(file => Convert.ToBase64String(File.ReadAllBytes(file))),
            ];
        Assert.Equal(Traces(expected), isTracedAnew ? [] : Traces(actual));
    }
}
