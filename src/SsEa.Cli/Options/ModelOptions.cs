using System.CommandLine;
using SsEa.OwnCode;
using SsEa.Problems;
using SsEa.Settings;
using SsEa.Specs;

namespace SsEa.Cli.Options;

/// <summary>The options that say what to simulate.</summary>
internal sealed class ModelOptions
{
    private readonly SettingOption[] _options = SettingOption.Of(setting => setting.Scope == SettingScope.Run);

    public Option[] All => Array.ConvertAll(_options, each => each.Option);

    public RunSettings Read(ParseResult line, UserInputs inputs)
    {
        var settings = SettingTable.Default;
        if (
            (inputs.Code.HasScorer || inputs.Code.PluginsIn(Problem.Catalog).Length > 0)
            && _options.Single(each => each.Setting.Key == "problem").Text(line) is null
        )
        {
            settings = settings with { Problem = inputs.ProblemOf(OnlyProblemOf(inputs.Code)) };
        }

        settings = SettingOption.Read(_options, line, settings, inputs);
        if (settings.Coupling?.IdleOption is { } objection)
        {
            throw new InputException(objection);
        }

        return settings;
    }

    /// <summary>Whoever brings a problem of their own does not mean the default problem.</summary>
    private static string OnlyProblemOf(UserCode code) =>
        code.PluginsIn(Problem.Catalog) switch
        {
            [var only] => only.FullName,
            [] => throw new InputException("--scorer needs the genome's length, as in --problem scorer:b=64."),
            var several => throw new InputException(
                $"--problem must say which to use: {Spelling.List(several.Select(plugin => plugin.Name))}."
            ),
        };
}
