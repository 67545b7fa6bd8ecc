using SsEa.Specs;

namespace SsEa.Policies;

/// <summary>
/// How the coordinator chooses α, the rate at which edge weights follow fitness differences (Eq. 13). A number
/// converts to the policy that always chooses it.
/// </summary>
public abstract record AlphaPolicy
{
    internal static readonly Catalog<AlphaPolicy> Catalog = new("alpha policy", AlphaSchedule.Kind, AlphaFeedback.Kind);

    private protected AlphaPolicy() { }

    /// <summary>The policy that always chooses one α.</summary>
    public static implicit operator AlphaPolicy(decimal alpha) => new FixedAlpha(alpha);

    /// <summary>The policy that a number or a spec names.</summary>
    /// <param name="text">For example <c>-0.5</c>, <c>schedule:0=0.5,200=-1</c> or <c>feedback:target=2</c>.</param>
    /// <exception cref="InputException">The text is not allowed.</exception>
    public static AlphaPolicy Parse(string text) =>
        text.TrimStart() is [var first, ..] && char.IsLetter(first) ? Catalog.Parse(text) : Read("Alpha", text);

    /// <summary>The number, or the spec with every key written out.</summary>
    public sealed override string ToString() => Spec;

    private protected abstract string Spec { get; }

    /// <summary>
    /// The α with which the weights follow a generation, from 1 on. It may depend only on these arguments, which are
    /// the same on any threads and workers. So a policy has no state of its own to checkpoint.
    /// </summary>
    /// <param name="generation">The generation.</param>
    /// <param name="now">
    /// Its entropies, or null inside a window, where the choice is made before they are known.
    /// </param>
    /// <param name="previous">The α of the generation before.</param>
    internal abstract double Choose(int generation, Entropies? now, double previous);

    private protected static decimal Read(string name, string text) =>
        Values.Decimal(name, text, -Weights.MostAlpha, Weights.MostAlpha, Weights.DecimalPlaces);

    /// <summary>Every digit that a decimal can have, and no trailing zero.</summary>
    private protected static string Write(decimal alpha) => Values.Invariant($"{alpha:0.############################}");
}
