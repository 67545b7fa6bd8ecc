using SsEa.Actors.Protocol;
using SsEa.Studies.Plans;

namespace SsEa.Studies.Results;

/// <summary>Refuses a finished run that does not belong with the others, before it is stored.</summary>
/// <param name="plan">The runs.</param>
/// <param name="earlier">Those that are stored already.</param>
internal sealed class ConsistencyCheck(Plan plan, IEnumerable<RunRow> earlier)
{
    // By case: the first run, and what the user's code answered in it.
    private readonly Dictionary<int, (int Run, string? Fingerprint)> _firsts = (
        plan.Cases.Any(each => each.UsesOwnCode) ? earlier : []
    )
        .DistinctBy(row => plan.Locate(row.Run).Case)
        .ToDictionary(row => plan.Locate(row.Run).Case, row => (row.Run, row.Text("fingerprint")));

    /// <summary>Has a run refuse other code at its start, before it can leave checkpoints that no code fits.</summary>
    public Assignment WithFingerprint(Assignment run) =>
        run with
        {
            Fingerprint = _firsts.GetValueOrDefault(plan.Locate(run.Id).Case).Fingerprint,
        };

    public void Check(int run, RunResult result)
    {
        if ((plan.ExpectedDigest ?? result.Digest) != result.Digest)
        {
            throw new RunFailedException(
                $"The replay of run {run} ends in the digest {result.Digest}, but the stored run's is "
                    + $"{plan.ExpectedDigest}. So it is another run, and is not kept."
                    + (plan.CaseOf(run).UsesOwnCode ? " Give it the same plugin or scorer as the stored run had." : "")
            );
        }

        int index = plan.Locate(run).Case;
        if (!_firsts.TryAdd(index, (run, result.Fingerprint)) && _firsts[index].Fingerprint != result.Fingerprint)
        {
            throw new RunFailedException(
                $"The code of the problem or its operators answers differently in run {run} than in run "
                    + $"{_firsts[index].Run}. Every process "
                    + "must have the same code, also when resuming."
            );
        }
    }
}
