using System.Collections;

namespace SsEa.Studies.Tables;

/// <summary>A set of runs, at one bit each.</summary>
internal sealed class RunSet
{
    private readonly BitArray _members = new(0);

    public int Count { get; private set; }

    public bool Contains(int run) => run < _members.Length && _members[run];

    /// <summary>Returns false if the run was in the set already.</summary>
    public bool Add(int run)
    {
        if (Contains(run))
        {
            return false;
        }

        _members.Length = run < _members.Length ? _members.Length : 2 * (run + 1);
        _members[run] = true;
        Count++;
        return true;
    }
}
