namespace SsEa.Specs;

/// <summary>A key of a spec. One without a default is required, optional, or worked out from the other keys.</summary>
internal sealed record Parameter(string Key, string? Default, string Meaning);

/// <summary>One graph, problem, operator or policy that a spec can name.</summary>
internal record Kind(string Name, string Summary, Parameter[] Parameters)
{
    /// <summary>Whether whole numbers are keys too, besides the parameters.</summary>
    public bool HasNumberedKeys { get; init; }

    /// <summary>
    /// Whether a plugin's class of the same name is meant instead. Plugins that are older than a kind must go on
    /// working.
    /// </summary>
    public bool YieldsToPlugins { get; init; }
}

/// <summary>A kind, and how to create it from the values of its spec.</summary>
internal sealed record Kind<T>(string Name, string Summary, Parameter[] Parameters, Func<Arguments, T> Create)
    : Kind(Name, Summary, Parameters);

/// <summary>The things of one sort that users name with a <see cref="SpecText"/>, in any letter case.</summary>
/// <param name="noun">What they are called in messages.</param>
/// <param name="kinds">The things.</param>
internal abstract class Catalog(string noun, Kind[] kinds)
{
    public string Noun => noun;

    public IReadOnlyList<Kind> Kinds => kinds;

    public IEnumerable<string> Names => kinds.Select(kind => kind.Name);

    public bool Knows(string spec) => Find(spec) is not null;

    public Kind KindOf(string spec) =>
        Find(spec) ?? throw new InputException($"Unknown {noun} {Spelling.Offer(SpecText.NameIn(spec), Names)}");

    /// <summary>
    /// Checks a spec, and returns its one spelling: the name, and the keys that do not have their defaults. So giving a
    /// kind a new key changes no stored spec and no seed.
    /// </summary>
    public abstract string Normalise(string spec);

    private Kind? Find(string spec) =>
        Array.Find(kinds, kind => kind.Name.Equals(SpecText.NameIn(spec), StringComparison.OrdinalIgnoreCase));
}

/// <inheritdoc/>
internal sealed class Catalog<T>(string noun, params Kind<T>[] kinds) : Catalog(noun, kinds)
{
    public T Parse(string spec, FileSource? files = null)
    {
        var kind = (Kind<T>)KindOf(spec);
        return kind.Create(new Arguments(Noun, spec, kind.Parameters, kind.HasNumberedKeys, files));
    }

    public override string Normalise(string spec)
    {
        var kind = (Kind<T>)KindOf(spec);
        var arguments = new Arguments(Noun, spec, kind.Parameters, kind.HasNumberedKeys, files: null);
        kind.Create(arguments);
        var given = kind
            .Parameters.Where(each => arguments.Has(each.Key) && arguments.Text(each.Key) != each.Default)
            .Select(each => (each.Key, arguments.Text(each.Key)))
            .ToList();
        return given.Count == 0 ? kind.Name : SpecText.Write(kind.Name, given);
    }
}
