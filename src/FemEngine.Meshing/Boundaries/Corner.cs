using FemEngine.Meshing.Geometry;

namespace FemEngine.Meshing.Boundaries;

/// <summary>
/// A joint where strands end. The segments at a sharp corner are kept equally long, or splitting one would force a
/// split of the next, and so on for ever.
/// </summary>
internal sealed class Corner(Point2 point) : Joint(point)
{
    private const double SharpCosine = 0.53; // 58 degrees

    private readonly List<(Strand Strand, bool AtStart)> ends = [];

    public bool IsSharp { get; private set; }

    /// <summary>Whether regions are bonded along a strand that ends here.</summary>
    public bool IsBonded { get; private set; }

    /// <summary>The greatest size that the shape of the boundary allows here.</summary>
    public double SizeLimit { get; set; }

    public void Attach(Strand strand, bool atStart)
    {
        foreach ((Strand other, bool otherAtStart) in ends)
        {
            IsSharp |= strand.Heading(atStart).Dot(other.Heading(otherAtStart)) > SharpCosine;
        }

        IsBonded |= strand.Path.Loops.Count > 1;
        ends.Add((strand, atStart));
    }

    /// <summary>The least distance between the far ends of two segments that meet here.</summary>
    public double Gap()
    {
        List<Segment> legs = Legs();
        double gap = double.MaxValue;
        for (int i = 0; i < legs.Count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                gap = Math.Min(gap, legs[i].Opposite(this).Point.DistanceTo(legs[j].Opposite(this).Point));
            }
        }

        return gap;
    }

    /// <summary>Splits every segment that meets here at the same distance, and returns them.</summary>
    public List<Segment> SplitLegs()
    {
        List<Segment> legs = Legs();
        double radius = legs[0].Length / 2;
        foreach (Segment leg in legs)
        {
            leg.SplitAt(leg.AtDistance(this, radius));
        }

        return legs;
    }

    private List<Segment> Legs()
    {
        var legs = new List<Segment>();
        foreach ((Strand strand, bool atStart) in ends)
        {
            Segment leg = atStart ? strand.Segments[0] : strand.Segments[^1];
            while (leg.Halves is var (first, second))
            {
                leg = atStart ? first : second;
            }

            legs.Add(leg);
        }

        return legs;
    }
}
