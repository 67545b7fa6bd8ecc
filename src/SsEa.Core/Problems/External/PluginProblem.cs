using SsEa.Specs;

namespace SsEa.Problems.External;

/// <summary>
/// A problem that a class of <c>--plugin</c> scores. Its spec records what the class said of itself, under keys that
/// no C# parameter can have, so that its results can be read without the class.
/// </summary>
internal sealed class PluginProblem(
    string className,
    (string Key, string Value)[] arguments,
    int length,
    double? optimum
)
    : ExternalProblem(
        SpecText.Write(
            Name,
            [
                (ClassKey, className),
                .. arguments,
                (LengthKey, Values.Invariant($"{length}")),
                .. optimum is null ? [] : new[] { (OptimumKey, Values.Invariant($"{optimum}")) },
            ]
        ),
        length,
        optimum
    )
{
    private const string Name = "plugin";
    private const string ClassKey = "class";
    private const string LengthKey = "genome-bits";
    private const string OptimumKey = "known-optimum";

    public string ClassName => className;

    /// <summary>The class with its constructor's arguments, as a user writes it.</summary>
    public string Call => SpecText.Write(className, arguments);

    /// <summary>The problem of such a spec, or null for a spec of another kind.</summary>
    public static PluginProblem? Restore(string spec)
    {
        if (SpecText.NameIn(spec) != Name)
        {
            return null;
        }

        var keys = SpecText
            .AssignmentsIn(spec)
            .ToLookup(
                each => each.Key is ClassKey or LengthKey or OptimumKey ? each.Key : "",
                each => (each.Key, Value: each.Value ?? "")
            );
        string? Text(string key) => keys[key].FirstOrDefault().Value;
        return new PluginProblem(
            Text(ClassKey) ?? "",
            [.. keys[""]],
            (int)Values.Integer(LengthKey, Text(LengthKey) ?? "", 1, Limits.GenomeBits),
            Text(OptimumKey) is { } known ? Values.Number(OptimumKey, known, -Limits.Fitness, Limits.Fitness) : null
        );
    }

    public override bool TryWriteOptimum(Span<ulong> genome) => true;
}
