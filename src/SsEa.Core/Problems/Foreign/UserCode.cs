using System.Collections.Concurrent;
using SsEa.Specs;

namespace SsEa.Problems.Foreign;

/// <summary>
/// The code that this process's own command line allows it to run. Whatever comes from a study file, a result folder
/// or a peer can only name a problem, and it is run only if it is here.
/// </summary>
/// <param name="plugins">The classes of <c>--plugin</c>.</param>
/// <param name="scorer">The program of <c>--scorer</c>.</param>
internal sealed class UserCode(Plugin[] plugins, Scorer? scorer) : IDisposable
{
    private readonly ConcurrentDictionary<string, (IProblem Problem, PluginProblem Description)> _built = new();

    public static UserCode None { get; } = new([], null);

    public IReadOnlyList<Plugin> Plugins => plugins;

    public bool IsEmpty => plugins.Length == 0 && scorer is null;

    /// <summary>The problem that a user's spec names: a built-in one, or a plugin's class.</summary>
    public IProblem Parse(string spec, string folder) =>
        (IProblem?)PluginProblem.Restore(spec)
        ?? (IsBuiltIn(spec) ? Problem.Catalog.Parse(spec, FileSource.In(folder)) : Build(spec).Description);

    public Parameter[] ParametersOf(string spec) =>
        IsBuiltIn(spec) ? Problem.Catalog.ParametersOf(spec) : PluginOf(spec).Parameters;

    /// <summary>A problem that can be run.</summary>
    /// <exception cref="InputException">This process was not given its code.</exception>
    public IProblem Bind(IProblem problem) =>
        problem switch
        {
            ScorerProblem => scorer?.For(problem) ?? throw Lacking(problem, "--scorer COMMAND"),
            PluginProblem wanted => !plugins.Any(plugin => plugin.FullName == wanted.ClassName)
                ? throw Lacking(problem, "--plugin FILE")
            : Build(wanted.Call) is var built && built.Description.Spec == wanted.Spec ? built.Problem
            : throw new InputException(
                $"The plugin here gives {Spelling.Quote(built.Description.Spec)}, "
                    + $"and not {Spelling.Quote(wanted.Spec)}."
            ),
            _ => problem,
        };

    /// <summary>
    /// Ends the scorers and drops the problems that were built, so that the next job meets any edits.
    /// </summary>
    public void Forget()
    {
        scorer?.Dispose();
        _built.Clear();
    }

    public void Dispose() => Forget();

    private static InputException Lacking(IProblem problem, string option) =>
        new(
            $"The problem {Spelling.Quote(Problem.Describe(problem))} needs {option} on the command line of each "
                + "process that computes. Nothing else can make code run."
        );

    private bool IsBuiltIn(string spec) =>
        Problem.Catalog.Knows(spec) && Array.Find(plugins, plugin => plugin.IsCalled(SpecText.NameIn(spec))) is { } twin
            ? throw new InputException(
                $"{Spelling.Quote(twin.Name)} is both a built-in problem and a class of the plugin. "
                    + (
                        twin.FullName == twin.Name
                            ? "Rename the class, or put it in a namespace."
                            : $"Write {twin.FullName} for the class."
                    )
            )
            : Problem.Catalog.Knows(spec) || plugins.Length == 0;

    private (IProblem Problem, PluginProblem Description) Build(string spec) =>
        _built.GetOrAdd(spec, PluginOf(spec).Create);

    private Plugin PluginOf(string spec) =>
        Array.FindAll(plugins, plugin => plugin.IsCalled(SpecText.NameIn(spec))) switch
        {
            [var only] => only,
            [] => throw new InputException(
                "Unknown problem "
                    + Spelling.Offer(
                        SpecText.NameIn(spec),
                        [.. plugins.Select(plugin => plugin.Name), .. Problem.Catalog.Names]
                    )
            ),
            var several => throw new InputException(
                $"{Spelling.Quote(SpecText.NameIn(spec))} could be "
                    + $"{Spelling.List(several.Select(plugin => plugin.FullName))}."
            ),
        };
}
