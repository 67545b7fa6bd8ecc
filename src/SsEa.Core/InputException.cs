namespace SsEa;

/// <summary>
/// A setting or a file that cannot be used. The message is one line that gives the value, where it was and what
/// is allowed.
/// </summary>
/// <param name="message">What is wrong, in the user's terms.</param>
/// <param name="cause">The failure that revealed it, if any.</param>
public sealed class InputException(string message, Exception? cause = null) : Exception(message, cause);
