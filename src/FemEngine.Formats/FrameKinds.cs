using FemEngine.Analysis.Results;

namespace FemEngine.Formats;

internal static class FrameKinds
{
    /// <summary>Whether it is a mode of vibration or of buckling, which has no time and no size.</summary>
    public static bool IsShape(this Frame frame) => frame.Mode is not null || frame.BucklingFactor is not null;
}
