using FemEngine.Analysis.Materials;

namespace FemEngine.Formats.Inp.Drafts;

/// <summary>A factor against the step's time, or against the total time.</summary>
internal sealed record Amplitude(Table Curve, bool UsesTotalTime);

/// <summary>An amplitude as one card uses it.</summary>
internal sealed record Timing(Amplitude Amplitude, double Delay);

/// <summary>Times at which results are wanted, in rising order.</summary>
internal sealed record TimePoints(double[] Times, bool UsesTotalTime);
