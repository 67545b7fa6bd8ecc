using System.CommandLine;
using SsEa.Problems.Foreign;

namespace SsEa.Cli.Options;

/// <summary>The only way by which a user's code comes to run.</summary>
internal sealed class CodeOptions
{
    private const int DefaultPatience = 60;
    private const int MostPatience = 1_000_000;

    private readonly Setting _scorer = new(
        "--scorer",
        "COMMAND",
        "Let this shell command score the genomes of --problem scorer:b=BITS."
    );
    private readonly Setting _patience = new(
        "--scorer-timeout",
        "SECONDS",
        $"How long the scorer may take to answer. [default: {DefaultPatience}]"
    );

    public Option<string[]> Plugins { get; } =
        new("--plugin")
        {
            HelpName = "FILE.dll",
            Description = "Let problems be classes of this .NET assembly. It may be repeated.",
            Arity = ArgumentArity.OneOrMore,
        };

    public Option[] All => [Plugins, _scorer, _patience];

    /// <summary>The scorers end with this process, even if it is stopped at once.</summary>
    public UserCode Read(ParseResult line)
    {
        var patience = TimeSpan.FromSeconds(_patience.Integer(line, 1, MostPatience) ?? DefaultPatience);
        var code = new UserCode(
            [.. PathsIn(line).SelectMany(Plugin.Load)],
            _scorer.Text(line) is { } command ? new Scorer(command, patience) : null
        );
        AppDomain.CurrentDomain.ProcessExit += (_, _) => code.Dispose();
        return code;
    }

    /// <summary>The arguments that allow a local worker the same.</summary>
    public IEnumerable<string> ForLocalWorkers(ParseResult line) =>
        [
            .. PathsIn(line).Select(path => $"{Plugins.Name}={path}"),
            .. new[] { _scorer, _patience }
                .Where(each => each.Text(line) is not null)
                .SelectMany(IEnumerable<string> (each) => [each.Name, each.Text(line)!]),
        ];

    private IEnumerable<string> PathsIn(ParseResult line) => (line.GetValue(Plugins) ?? []).Distinct();
}
