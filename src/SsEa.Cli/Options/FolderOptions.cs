using System.CommandLine;
using SsEa.Studies.Plans;
using SsEa.Studies.Results;

namespace SsEa.Cli.Options;

/// <summary>Where results go, and whether they may replace earlier ones.</summary>
internal sealed record Destination(string Path, bool Overwrites)
{
    public void RequireVacant() => ResultFolder.RequireVacant(Path, Overwrites);

    public ResultFolder Create(Plan plan, BusyFiles busy) => ResultFolder.Create(Path, plan, Overwrites, busy);
}

internal sealed class FolderOptions(string description, bool isRequired = false)
{
    private readonly TextOption _out = new("--out", "DIR", description) { Required = isRequired };
    private readonly Switch _overwrite = new("--overwrite", "Replace the results that the folder already holds.");

    public Option[] All => [_out, _overwrite];

    public Destination? Read(ParseResult line) => _out.Text(line) is { } path ? new(path, _overwrite.IsOn(line)) : null;
}
