using System.Net;

namespace SsEa.Actors.Clustering;

/// <summary>How a worker's time in one cluster ended.</summary>
internal abstract record MembershipEnd
{
    /// <summary>Something listened at the address, but never answered the worker.</summary>
    public sealed record Unanswered : MembershipEnd;

    /// <summary>The coordinator goes by another of its machine's addresses.</summary>
    public sealed record Redirected(IPEndPoint To) : MembershipEnd;

    public sealed record JobOver : MembershipEnd;

    public sealed record CutOff : MembershipEnd;
}
