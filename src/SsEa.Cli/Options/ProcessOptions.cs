using System.CommandLine;
using Serilog;
using SsEa.Actors.Clustering;
using SsEa.Actors.Connections;
using SsEa.Actors.Hosting;
using SsEa.Cli.Display;
using SsEa.OwnCode;

namespace SsEa.Cli.Options;

/// <summary>What any process with actors is told, whether it coordinates or works.</summary>
/// <param name="Threads">The computing threads that were asked for.</param>
/// <param name="Security">What lets it talk beyond this machine.</param>
/// <param name="Akka">Akka's settings.</param>
/// <param name="Code">The user's code that it may run.</param>
/// <param name="Verbosity">How much goes to the console.</param>
/// <param name="ClusterArguments">The arguments that give another process the same security and settings.</param>
/// <param name="CodeArguments">Those that give it the same code.</param>
internal sealed record ProcessChoices(
    int? Threads,
    Security Security,
    AkkaSettings Akka,
    UserCode Code,
    Verbosity Verbosity,
    string[] ClusterArguments,
    string[] CodeArguments
)
{
    public ClusterNode NodeFor(ILogger log) => new(Security, Akka, Code, log);
}

internal sealed class ProcessOptions
{
    private readonly TextOption _threads = new(
        "--threads",
        "T",
        "Computing threads in this process, or in each local worker. [default: all cores]"
    );
    private readonly TextOption _key = new("--key", "FILE", "The cluster's key from ssea keygen, for mutual TLS.");
    private readonly Switch _insecure = new(
        "--insecure",
        "Go beyond loopback without a key. Anyone on the network can then join."
    );
    private readonly TextOption _akka = new("--akka-config", "FILE", "A HOCON file that overrides Akka's settings.");
    private readonly TextOption _verbosity = new(
        "--verbosity",
        "quiet|normal|detailed|debug",
        "How much to log on standard error. [default: normal]"
    );

    private readonly CodeOptions _code = new();

    public Option[] All => [.. _code.All, _threads, _key, _insecure, _akka, _verbosity];

    public ProcessChoices Read(ParseResult line)
    {
        if (_key.Text(line) is not null && _insecure.IsOn(line))
        {
            throw new InputException("--key and --insecure contradict each other. Give one of them.");
        }

        TextOption[] files = [_key, _akka];
        return new ProcessChoices(
            _threads.Integer(line, 1, Limits.Threads),
            new Security(_key.Text(line) is { } key ? ClusterKey.Read(key) : null, _insecure.IsOn(line)),
            _akka.Text(line) is { } overrides ? AkkaSettings.Read(overrides) : AkkaSettings.Defaults,
            _code.Read(line),
            _verbosity.Choice<Verbosity>(line) ?? Verbosity.Normal,
            [
                .. files.SelectMany(
                    IEnumerable<string> (file) => file.Text(line) is { } path ? [file.Name, Path.GetFullPath(path)] : []
                ),
                .. _insecure.IsOn(line) ? [_insecure.Name] : Array.Empty<string>(),
            ],
            _code.Repeat(line)
        );
    }
}
