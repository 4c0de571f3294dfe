namespace FemEngine.Api;

/// <summary>The directions in which a support holds.</summary>
[Flags]
public enum Directions
{
    /// <summary>Along x.</summary>
    X = 1,

    /// <summary>Along y.</summary>
    Y = 2,

    /// <summary>Along z, in an extruded part.</summary>
    Z = 4,

    /// <summary>Fixed.</summary>
    All = X | Y | Z,
}
