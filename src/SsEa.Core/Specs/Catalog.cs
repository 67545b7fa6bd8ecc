namespace SsEa.Specs;

/// <summary>A key of a spec. One without a default is required, optional, or worked out from the other keys.</summary>
internal sealed record Parameter(string Key, string? Default, string Meaning);

/// <summary>One graph, problem or policy that a spec can name.</summary>
internal sealed record Kind<T>(string Name, string Summary, Parameter[] Parameters, Func<Arguments, T> Create)
{
    /// <summary>Whether whole numbers are keys too, besides the parameters.</summary>
    public bool HasNumberedKeys { get; init; }
}

/// <summary>The things of one sort that users name with a <see cref="SpecText"/>, in any letter case.</summary>
/// <param name="noun">What they are called in messages.</param>
/// <param name="kinds">The things.</param>
internal sealed class Catalog<T>(string noun, params Kind<T>[] kinds)
{
    public IReadOnlyList<Kind<T>> Kinds => kinds;

    public IEnumerable<string> Names => kinds.Select(kind => kind.Name);

    public bool Knows(string spec) => Find(spec) is not null;

    public Parameter[] ParametersOf(string spec) => Require(spec).Parameters;

    public T Parse(string spec, FileSource? files = null)
    {
        var kind = Require(spec);
        return kind.Create(new Arguments(noun, spec, kind.Parameters, kind.HasNumberedKeys, files));
    }

    private Kind<T> Require(string spec) =>
        Find(spec) ?? throw new InputException($"Unknown {noun} {Spelling.Offer(SpecText.NameIn(spec), Names)}");

    private Kind<T>? Find(string spec) =>
        Array.Find(kinds, kind => kind.Name.Equals(SpecText.NameIn(spec), StringComparison.OrdinalIgnoreCase));
}
