namespace SsEa;

/// <summary>A run could not be finished. A fitness function's own exception is the inner one.</summary>
/// <param name="message">Which run failed, where and why.</param>
/// <param name="cause">The exception behind it, if it was thrown in this process.</param>
public sealed class RunFailedException(string message, Exception? cause = null) : Exception(message, cause);
