using System.Globalization;
using SsEa.Randomness;
using SsEa.Specs;

namespace SsEa.Studies.Plans;

/// <summary>
/// The values of <c>{ from, to, step }</c> and <c>{ from, to, count, scale }</c>. They are rounded as a person would
/// write them, so that a finer range repeats the coarser one's values exactly, and so its runs.
/// </summary>
internal static class Ranges
{
    private const int MostValues = 10_000;
    private const decimal Largest = 1e19m;

    public static bool IsOne(TomlNode.Table table) =>
        !table.Entries.ContainsKey("name") && (table.Entries.ContainsKey("from") || table.Entries.ContainsKey("to"));

    public static IEnumerable<string> ValuesOf(TomlNode.Table range)
    {
        range.RequireOnly(["from", "to", "step", "count", "scale"]);
        decimal Number(string key) =>
            range.ScalarAt(key) is { } value
                ? value.Reading(() => Values.Decimal(key, value.Text, -Largest, Largest, 18))
                : throw range.Refusal($"a range needs from, to, and either step or count, but {key} is missing");

        var (from, to) = (Number("from"), Number("to"));
        bool isLog =
            range.ScalarAt("scale") is { } scale
            && scale.Reading(() => Values.Choice("scale", scale.Text, ("linear", false), ("log", true)));
        if (range.ScalarAt("count") is not { } count)
        {
            return isLog
                ? throw range.Refusal("a log range takes count, not step")
                : Stepped(range, from, to, Number("step"));
        }

        int last = range.Entries.ContainsKey("step")
            ? throw range.Refusal("a range takes step or count, not both")
            : (int)count.Reading(() => Values.Integer("count", count.Text, 2, MostValues)) - 1;
        if (!isLog)
        {
            return Enumerable
                .Range(0, last + 1)
                .Select(index =>
                    Write(
                        index == 0 ? from
                        : index == last ? to
                        : Math.Round(from + ((to - from) * index / last), 9)
                    )
                );
        }

        bool isWhole = range.ScalarAt("from")!.IsInteger && range.ScalarAt("to")!.IsInteger;
        return Math.Sign(from) * Math.Sign(to) == 1
            ? Enumerable
                .Range(0, last + 1)
                .Select(index =>
                    Write(
                        index == 0 ? from
                        : index == last ? to
                        : Between(from, to, (double)index / last, isWhole)
                    )
                )
            : throw range.Refusal("a log range cannot include 0");
    }

    private static IEnumerable<string> Stepped(TomlNode range, decimal from, decimal to, decimal step) =>
        step != 0 && (double)(to - from) / (double)step is >= 0 and < MostValues
            ? Enumerable.Range(0, (int)((to - from) / step) + 1).Select(index => Write(from + (index * step)))
            : throw range.Refusal(
                $"step must lead from {from} to {to} in fewer than {MostValues} steps, which {step} does not"
            );

    private static decimal Between(decimal from, decimal to, double share, bool isWhole)
    {
        double value = (double)from * PortableMath.Pow((double)to / (double)from, share);
        decimal rounded = decimal.Parse(
            value.ToString("G3", CultureInfo.InvariantCulture),
            NumberStyles.Float,
            CultureInfo.InvariantCulture
        );
        return isWhole ? Math.Round(rounded) : rounded;
    }

    private static string Write(decimal value) => Values.Invariant($"{value:0.##################}");
}
