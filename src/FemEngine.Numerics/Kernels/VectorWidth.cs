namespace FemEngine.Numerics.Kernels;

/// <summary>Which kernels to use. Each runs on any machine, in software where the processor lacks the width.</summary>
internal enum VectorWidth
{
    /// <summary>The widest that the processor has.</summary>
    Automatic,

    /// <summary>Arm AdvSimd, or SSE.</summary>
    Bits128,

    /// <summary>AVX2.</summary>
    Bits256,

    /// <summary>AVX-512.</summary>
    Bits512,
}
