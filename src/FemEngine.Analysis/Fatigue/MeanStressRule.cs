namespace FemEngine.Analysis.Fatigue;

/// <summary>How a tensile mean stress lowers the amplitude that is borne. None gives credit for compression.</summary>
internal enum MeanStressRule
{
    /// <summary>In a straight line, to nothing at the tensile strength.</summary>
    Goodman,

    /// <summary>In a parabola, to nothing at the tensile strength.</summary>
    Gerber,

    /// <summary>In a straight line, to nothing at the yield strength.</summary>
    Soderberg,

    None,
}
