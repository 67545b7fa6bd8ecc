using System.CommandLine;
using SsEa.OwnCode;
using SsEa.Problems.External;

namespace SsEa.Cli.Options;

/// <summary>The only way by which a user's code comes to run.</summary>
internal sealed class CodeOptions
{
    private const int LongestTimeout = 1_000_000;

    private static readonly int DefaultTimeout = (int)Scorer.DefaultTimeout.TotalSeconds;

    private readonly TextOption _scorer = new(
        "--scorer",
        "COMMAND",
        "Let this shell command score the genomes of --problem scorer:b=BITS, or of its other kinds."
    );
    private readonly TextOption _timeout = new(
        "--scorer-timeout",
        "SECONDS",
        $"How long the scorer may take to answer. [default: {DefaultTimeout}]"
    );

    public Option<string[]> Plugins { get; } =
        new("--plugin")
        {
            HelpName = "FILE.dll",
            Description = "Let problems and operators be classes of this .NET assembly. It may be repeated.",
            Arity = ArgumentArity.OneOrMore,
        };

    public Option[] All => [Plugins, _scorer, _timeout];

    /// <summary>The scorers end with this process, even if it is stopped at once.</summary>
    public UserCode Read(ParseResult line)
    {
        var timeout = TimeSpan.FromSeconds(_timeout.Integer(line, 1, LongestTimeout) ?? DefaultTimeout);
        var code = new UserCode(
            [.. PathsIn(line).SelectMany(Plugin.Load)],
            _scorer.Text(line) is { } command ? new Scorer(command, timeout) : null
        );
        AppDomain.CurrentDomain.ProcessExit += (_, _) => code.Dispose();
        return code;
    }

    /// <summary>The arguments that allow another process the same.</summary>
    public string[] Repeat(ParseResult line) =>
        [
            .. PathsIn(line).SelectMany(IEnumerable<string> (path) => [Plugins.Name, Path.GetFullPath(path)]),
            .. new[] { _scorer, _timeout }
                .Where(each => each.Text(line) is not null)
                .SelectMany(IEnumerable<string> (each) => [each.Name, each.Text(line)!]),
        ];

    private IEnumerable<string> PathsIn(ParseResult line) => (line.GetValue(Plugins) ?? []).Distinct();
}
