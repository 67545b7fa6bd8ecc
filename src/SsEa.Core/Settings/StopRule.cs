namespace SsEa;

/// <summary>When a run ends before its generation limit.</summary>
public enum StopRule
{
    /// <summary>At FCT, when every individual is optimal.</summary>
    Converged,

    /// <summary>At FHT, when the first individual is optimal.</summary>
    Hit,

    /// <summary>Only at the limit.</summary>
    Never,
}
