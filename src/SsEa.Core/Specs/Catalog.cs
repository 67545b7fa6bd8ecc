namespace SsEa.Specs;

/// <summary>A key of a spec. One without a default has it worked out from the other keys.</summary>
internal sealed record Parameter(string Key, string? Default = null);

/// <summary>One graph or problem that a spec can name.</summary>
internal sealed record Kind<T>(string Name, Parameter[] Parameters, Func<Arguments, T> Create)
{
    /// <summary>Whether whole numbers are keys too, besides the parameters.</summary>
    public bool HasNumberedKeys { get; init; }
}

/// <summary>
/// The things of one sort that users name with a spec: <c>name:key=value,...</c>, in any letter case.
/// </summary>
/// <param name="noun">What they are called in messages.</param>
/// <param name="kinds">The things.</param>
internal sealed class Catalog<T>(string noun, params Kind<T>[] kinds)
{
    public IEnumerable<string> Names => kinds.Select(kind => kind.Name);

    public static string NameIn(string spec) => spec.Split(':', 2)[0].Trim();

    public bool Knows(string spec) => Find(spec) is not null;

    /// <summary>The keys that a spec may have.</summary>
    public IEnumerable<string> KeysOf(string spec) => Require(spec).Parameters.Select(parameter => parameter.Key);

    public T Parse(string spec)
    {
        var kind = Require(spec);
        string assignments = spec.Split(':', 2).ElementAtOrDefault(1) ?? "";
        return kind.Create(
            new Arguments($"{noun} {Spelling.Quote(spec)}", kind.Parameters, kind.HasNumberedKeys, assignments)
        );
    }

    private Kind<T> Require(string spec) =>
        Find(spec) ?? throw new InputException($"Unknown {noun} {Spelling.Offer(NameIn(spec), Names)}");

    private Kind<T>? Find(string spec) =>
        Array.Find(kinds, kind => kind.Name.Equals(NameIn(spec), StringComparison.OrdinalIgnoreCase));
}
