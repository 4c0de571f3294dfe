namespace FemEngine.Meshing.Geometry;

/// <summary>The part of the plane inside an outline and outside its holes.</summary>
internal sealed class Region(string name, Loop outline, params Loop[] holes)
{
    public string Name { get; } = name;

    public Loop Outline { get; } = outline;

    public IReadOnlyList<Loop> Holes { get; } = [.. holes];
}
