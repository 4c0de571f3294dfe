namespace FemEngine.Meshing.Sweeping;

/// <summary>Where graded layers are thinnest.</summary>
internal enum Grading
{
    Start,
    End,
    BothEnds,
    Middle,
}
