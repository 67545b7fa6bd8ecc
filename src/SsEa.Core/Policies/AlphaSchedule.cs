using SsEa.Specs;

namespace SsEa.Policies;

/// <summary>
/// α by generation: 0 up to the first point, and then each point's value up to the next, or on a straight line to it.
/// </summary>
internal sealed record AlphaSchedule((int Generation, decimal Alpha)[] Points, bool Ramps) : AlphaPolicy
{
    public static Kind<AlphaPolicy> Kind { get; } =
        new(
            "schedule",
            "Alpha by generation, as in schedule:0=0.5,200=-1",
            [new("ramp", "false", "join the points by straight lines")],
            Of
        )
        {
            HasNumberedKeys = true,
        };

    private protected override string Spec =>
        "schedule:"
        + string.Join(',', Points.Select(point => Values.Invariant($"{point.Generation}={Write(point.Alpha)}")))
        + (Ramps ? ",ramp=true" : "");

    public bool Equals(AlphaSchedule? other) => Spec == other?.Spec;

    public override int GetHashCode() => Spec.GetHashCode(StringComparison.Ordinal);

    internal override double Choose(int generation, Entropies? now, double previous)
    {
        int passed = Points.Count(point => point.Generation <= generation);
        if (passed == 0 || passed == Points.Length || !Ramps)
        {
            return passed == 0 ? 0 : (double)Points[passed - 1].Alpha;
        }

        var from = Points[passed - 1];
        var to = Points[passed];
        return (double)(
            from.Alpha + ((to.Alpha - from.Alpha) * (generation - from.Generation) / (to.Generation - from.Generation))
        );
    }

    private static AlphaSchedule Of(Arguments arguments) =>
        arguments.NumberedKeys(Limits.Generations, Read) is [_, ..] points
            ? new AlphaSchedule(points, arguments.Flag("ramp"))
            : throw arguments.Refusal("a schedule needs at least one GENERATION=ALPHA, as in schedule:0=0.5,200=-1");
}
