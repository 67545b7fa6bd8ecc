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
        decimal from = NumberAt(range, "from");
        decimal to = NumberAt(range, "to");
        bool isLog =
            range.ScalarAt("scale") is { } scale
            && scale.Reading(() => Values.Choice("scale", scale.Text, ("linear", false), ("log", true)));
        if (range.ScalarAt("count") is not { } count)
        {
            if (isLog)
            {
                throw range.Refusal("a log range takes count, not step");
            }

            return Stepped(range, from, to, NumberAt(range, "step"));
        }

        if (range.Entries.ContainsKey("step"))
        {
            throw range.Refusal("a range takes step or count, not both");
        }

        int last = (int)count.Reading(() => Values.Integer("count", count.Text, 2, MostValues)) - 1;
        if (isLog && Math.Sign(from) * Math.Sign(to) != 1)
        {
            throw range.Refusal("a log range cannot include 0");
        }

        bool isWhole = range.ScalarAt("from")!.IsInteger && range.ScalarAt("to")!.IsInteger;
        var inner = Enumerable
            .Range(1, last - 1)
            .Select(index =>
                isLog
                    ? Between(from, to, (double)index / last, isWhole)
                    : Math.Round(from + ((to - from) * index / last), 9)
            );
        return inner.Prepend(from).Append(to).Select(Write);
    }

    private static decimal NumberAt(TomlNode.Table range, string key) =>
        range.ScalarAt(key) is { } value
            ? value.Reading(() => Values.Decimal(key, value.Text, -Largest, Largest, 18))
            : throw range.Refusal($"a range needs from, to, and either step or count, but {key} is missing");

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
