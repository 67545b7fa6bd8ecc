using System.Collections.Concurrent;
using SsEa.Specs;

namespace SsEa.Problems.External;

/// <summary>
/// The code that this process's own command line or options allow it to run. Whatever comes from a study file, a result
/// folder or a peer can only name a problem, and it is run only if it is here.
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
    public IProblem Parse(string spec, string folder)
    {
        if (PluginProblem.Restore(spec) is { } described)
        {
            return described;
        }

        return IsBuiltIn(spec) ? Problem.Catalog.Parse(spec, FileSource.In(folder)) : Build(spec).Description;
    }

    public Parameter[] ParametersOf(string spec) =>
        IsBuiltIn(spec) ? Problem.Catalog.KindOf(spec).Parameters : PluginOf(spec).Parameters;

    /// <summary>A problem that can be run.</summary>
    /// <exception cref="InputException">This process was not given its code.</exception>
    public IProblem Bind(IProblem problem) =>
        problem switch
        {
            ScorerProblem => scorer?.For(problem) ?? throw Lacking(problem, "--scorer COMMAND"),
            PluginProblem wanted => BindPlugin(wanted),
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
                + "process that computes, or the same in its SimulatorOptions. Nothing else can make code run."
        );

    private IProblem BindPlugin(PluginProblem wanted)
    {
        if (!plugins.Any(plugin => plugin.FullName == wanted.ClassName))
        {
            throw Lacking(wanted, "--plugin FILE");
        }

        var (problem, description) = Build(wanted.Call);
        if (description.Spec != wanted.Spec)
        {
            throw new InputException(
                $"The plugin here gives {Spelling.Quote(description.Spec)}, and not {Spelling.Quote(wanted.Spec)}."
            );
        }

        return problem;
    }

    /// <summary>Without plugins an unknown name counts as built in, so that the catalog refuses it.</summary>
    private bool IsBuiltIn(string spec)
    {
        if (!Problem.Catalog.Knows(spec))
        {
            return plugins.Length == 0;
        }

        if (Array.Find(plugins, plugin => plugin.IsCalled(SpecText.NameIn(spec))) is { } twin)
        {
            string remedy =
                twin.FullName == twin.Name
                    ? "Rename the class, or put it in a namespace."
                    : $"Write {twin.FullName} for the class.";
            throw new InputException(
                $"{Spelling.Quote(twin.Name)} is both a built-in problem and a class of the plugin. {remedy}"
            );
        }

        return true;
    }

    private (IProblem Problem, PluginProblem Description) Build(string spec) =>
        _built.GetOrAdd(spec, PluginOf(spec).Create);

    private Plugin PluginOf(string spec)
    {
        string name = SpecText.NameIn(spec);
        var matches = Array.FindAll(plugins, plugin => plugin.IsCalled(name));
        if (matches.Length == 0)
        {
            string[] known = [.. plugins.Select(plugin => plugin.Name), .. Problem.Catalog.Names];
            throw new InputException($"Unknown problem {Spelling.Offer(name, known)}");
        }

        if (matches.Length > 1)
        {
            string candidates = Spelling.List(matches.Select(plugin => plugin.FullName));
            throw new InputException($"{Spelling.Quote(name)} could be {candidates}.");
        }

        return matches[0];
    }
}
