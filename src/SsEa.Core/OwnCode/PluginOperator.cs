using SsEa.Operators;
using SsEa.Specs;

namespace SsEa.OwnCode;

/// <summary>
/// The two specs of a plugin's operator: <c>Class:key=value</c> as a user writes it, and the one that is stored.
/// </summary>
internal static class PluginOperator
{
    /// <summary>The constructor's keys, and the shared one unless the constructor takes that name itself.</summary>
    public static Parameter[] ParametersOf(Plugin plugin, Catalog catalog) =>
        FreeKeyOf(plugin, catalog) is { } shared ? [.. plugin.Parameters, shared.Parameter] : plugin.Parameters;

    /// <summary>Checks a user's spec by creating the operator, and returns the stored spec.</summary>
    public static string Describe(Plugin plugin, Catalog catalog, string spec)
    {
        var arguments = new Arguments(
            catalog.Noun,
            spec,
            ParametersOf(plugin, catalog),
            hasNumberedKeys: false,
            files: null
        );
        var shared = FreeKeyOf(plugin, catalog);
        string? value = shared is null ? null : Values.Text(shared.Check(arguments, shared.Parameter.Key));
        return plugin.Create(spec, arguments, (_, call) =>
            call.SpecWith(value == shared?.Parameter.Default ? [] : [(shared!.StoredKey, value!)])
        );
    }

    /// <summary>The call in a stored spec.</summary>
    public static PluginCall CallIn(Catalog catalog, string spec)
    {
        var shared = SharedKeyOf(catalog);
        var (call, own) = PluginCall
            .Read(spec, shared is null ? [] : [shared.Parameter with { Key = shared.StoredKey }])!
            .Value;
        shared?.Check(own, shared.StoredKey);
        return call;
    }

    /// <summary>A stored spec as a user would write it, with every key.</summary>
    public static string AsWritten(Catalog catalog, string spec)
    {
        var call = CallIn(catalog, spec);
        var shared = SharedKeyOf(catalog);
        var assignments = shared is null
            ? call.Arguments
            : call.Arguments.UnionBy([(shared.Parameter.Key, shared.ValueIn(spec))], each => each.Key);
        return SpecText.Write(call.ClassName, assignments);
    }

    /// <summary>The one spelling of a spec that needs no code to be read: a built-in or a stored one.</summary>
    public static string Normalise(Catalog catalog, string spec)
    {
        if (!PluginCall.IsIn(spec))
        {
            return catalog.Normalise(spec);
        }

        CallIn(catalog, spec);
        return spec;
    }

    private static SharedKey? SharedKeyOf(Catalog catalog) =>
        catalog == OperatorCatalogs.Selections ? SharedKey.Self
        : catalog == OperatorCatalogs.Crossovers ? SharedKey.Rate
        : null;

    private static SharedKey? FreeKeyOf(Plugin plugin, Catalog catalog) =>
        SharedKeyOf(catalog) is { } shared
        && !plugin.Parameters.Any(each => each.Key.Equals(shared.Parameter.Key, StringComparison.OrdinalIgnoreCase))
            ? shared
            : null;
}
