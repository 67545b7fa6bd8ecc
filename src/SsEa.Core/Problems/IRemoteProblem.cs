namespace SsEa.Problems;

/// <summary>
/// A problem that another process scores. Asking costs much more than answering, so it is asked seldom.
/// </summary>
internal interface IRemoteProblem : IProblem;
