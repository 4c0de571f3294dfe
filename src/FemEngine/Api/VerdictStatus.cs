namespace FemEngine.Api;

/// <summary>Whether a design holds and its numbers can be believed.</summary>
public enum VerdictStatus
{
    /// <summary>
    /// Nothing is known to fail, but there is a warning, or a figure is within its error of its limit.
    /// </summary>
    Uncertain,

    /// <summary>Every limit is kept, and there is no warning.</summary>
    Holds,

    /// <summary>A part yields, buckles or jams, or another limit is passed.</summary>
    Overloaded,

    /// <summary>There is no limit to check against, and no warning.</summary>
    Solved,
}
