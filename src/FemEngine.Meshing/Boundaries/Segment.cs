using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Triangulation;

namespace FemEngine.Meshing.Boundaries;

/// <summary>A piece of a strand that becomes one cell side, unless it is split.</summary>
internal sealed class Segment
{
    private readonly Station start;
    private readonly Station end;

    public Segment(Strand strand, Joint from, double startT, Joint to, double endT)
    {
        (Strand, From, To) = (strand, from, to);
        (start, end) = (new Station(startT, from.Point), new Station(endT, to.Point));
        Length = start.DistanceTo(end);
        if (Length < 16 * strand.Resolution)
        {
            throw MeshingException.TooFine(strand.Path.Label, from.Point);
        }

        Middle = strand.Path.Between(start, end, 0.5);

        // Points near the ends show the tangents, which the middle of an S-bend does not.
        Point2 early = strand.Path.At(startT + (Middle.T - startT) / 8).Point;
        Point2 late = strand.Path.At(endT + (Middle.T - endT) / 8).Point;
        Bow = 1.5 * Math.Max(2 * SlopeTo(Middle.Point), Math.Max(SlopeTo(early), SlopeTo(late)));
    }

    public Strand Strand { get; }

    public Joint From { get; }

    public Joint To { get; }

    /// <summary>The length of the chord.</summary>
    public double Length { get; }

    /// <summary>The point of the curve that is equally far from both ends.</summary>
    public Station Middle { get; private set; }

    /// <summary>The curve lies in a rhombus on its chord whose sides have this slope.</summary>
    public double Bow { get; }

    /// <summary>Half the width of that rhombus.</summary>
    public double Thickness => Bow * Length / 2;

    public (Segment First, Segment Second)? Halves { get; private set; }

    public Corner? SharpCorner => From is Corner { IsSharp: true } first ? first
        : To is Corner { IsSharp: true } last ? last
        : null;

    public Joint Opposite(Joint joint) => joint == From ? To : From;

    public Station AtDistance(Joint joint, double distance) =>
        joint == From ? Strand.Path.AtDistance(start, end, distance) : Strand.Path.AtDistance(end, start, distance);

    /// <summary>Moves the mid-side node along the curve, to a fraction of the way from start to end.</summary>
    public void SlideMiddle(double fraction) => Middle = Strand.Path.Between(start, end, fraction);

    /// <summary>Splits this segment and any that must go with it, and returns them all.</summary>
    public List<Segment> Split()
    {
        if (SharpCorner is { } corner)
        {
            return corner.SplitLegs();
        }

        SplitAt(Middle);
        return [this];
    }

    public void SplitAt(Station station)
    {
        var joint = new Joint(station.Point);
        Halves = (new(Strand, From, start.T, joint, station.T), new(Strand, joint, station.T, To, end.T));
    }

    public void AddLeavesTo(List<Segment> leaves)
    {
        if (Halves is var (first, second))
        {
            first.AddLeavesTo(leaves);
            second.AddLeavesTo(leaves);
        }
        else
        {
            leaves.Add(this);
        }
    }

    private double SlopeTo(Point2 point)
    {
        double offset = Math.Abs((end.Point - start.Point).Cross(point - start.Point)) / Length - Strand.Resolution;
        double run = Math.Min(point.DistanceTo(start.Point), point.DistanceTo(end.Point));
        return offset > 0 ? offset / Math.Max(run, Length / 64) : 0;
    }
}
