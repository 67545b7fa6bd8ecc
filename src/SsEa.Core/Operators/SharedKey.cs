using SsEa.Specs;

namespace SsEa.Operators;

/// <summary>
/// A key that every operator of one sort takes, a user's own too. The step applies it, so no operator has to.
/// </summary>
/// <param name="Parameter">The key as users write it.</param>
/// <param name="StoredKey">
/// What the stored spec of a plugin's operator calls it. No C# parameter can have that name.
/// </param>
/// <param name="Check">Reads and checks its value under either key.</param>
internal sealed record SharedKey(Parameter Parameter, string StoredKey, Func<Arguments, string, object> Check)
{
    public static SharedKey Self { get; } =
        new(new("self", "false", "whether the node itself is a candidate too"), "with-self", (arguments, key) =>
            arguments.Flag(key)
        );

    public static SharedKey Rate { get; } =
        new(
            new("rate", "1", "the probability of crossing; else the parent is copied"),
            "crossover-rate",
            (arguments, key) => arguments.Number(key, 0, 1)
        );

    public Kind<T>[] AddTo<T>(params Kind<T>[] kinds) => Array.ConvertAll(kinds, AddToOne);

    /// <summary>Its value in a spec that has been checked.</summary>
    public string ValueIn(string spec) =>
        SpecText.ValueIn(spec, PluginCall.IsIn(spec) ? StoredKey : Parameter.Key) ?? Parameter.Default!;

    private Kind<T> AddToOne<T>(Kind<T> kind)
    {
        return kind with { Parameters = [.. kind.Parameters, Parameter], Create = CheckAndCreate };

        T CheckAndCreate(Arguments arguments)
        {
            Check(arguments, Parameter.Key);
            return kind.Create(arguments);
        }
    }
}
