namespace SsEa.Specs;

/// <summary>
/// A plugin's class with all arguments of its constructor. It is stored as <c>plugin:class=NAME,...</c>, so it can be
/// told from any built-in kind, and read, without the class.
/// </summary>
internal sealed record PluginCall(string ClassName, (string Key, string Value)[] Arguments)
{
    private const string Name = "plugin";
    private const string ClassKey = "class";

    /// <summary>The class and its arguments as a user writes them.</summary>
    public string Text => SpecText.Write(ClassName, Arguments);

    public static bool IsIn(string spec) => SpecText.NameIn(spec) == Name;

    /// <summary>
    /// The call in a stored spec, and the values of SsEa's own keys there. Null for a spec of another kind.
    /// </summary>
    public static (PluginCall Call, Arguments Own)? Read(string spec, Parameter[] ownKeys)
    {
        if (!IsIn(spec))
        {
            return null;
        }

        var byOwner = SpecText
            .AssignmentsIn(spec)
            .Where(each => each.Key != ClassKey)
            .ToLookup(each => ownKeys.Any(own => own.Key == each.Key), each => (each.Key, each.Value ?? ""));
        return (
            new PluginCall(SpecText.ValueIn(spec, ClassKey) ?? "", [.. byOwner[false]]),
            new Arguments(Name, SpecText.Write(Name, byOwner[true]), ownKeys, hasNumberedKeys: false, files: null)
        );
    }

    /// <summary>The stored spec, with some of SsEa's own keys at its end.</summary>
    public string SpecWith(IEnumerable<(string Key, string Value)> own) =>
        SpecText.Write(Name, [(ClassKey, ClassName), .. Arguments, .. own]);
}
