using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Cycloid.Swept;

/// <summary>Gathers a solid stage's nodal contact forces into loads along the width, for the whole stage.</summary>
internal sealed class SweptContacts(SweptStage swept, StagePose pose, Levels levels, SweptSizes sizes)
{
    public ContactLoad Load(Seat seat, ContactResult contact)
    {
        WidthLoad along = Along(seat, contact);
        (HertzLineContact hertz, double width) = (pose.Hertz(seat), pose.Stage.Disk.Width);
        double heaviest = along.LineLoads.Max() * width;
        double arc = along.IsByHertz ? 2 * hertz.HalfWidth(heaviest) : contact.Area * Copies / width;
        return new(along.Force, along.Pressures.Max(), arc, seat.RigidTheoryForce,
            seat.Kind == SeatKind.Eccentric ? null : hertz.PeakPressure(heaviest))
        {
            Sliding = Math.Abs(pose.Spin(seat)) * seat.Shaft.ContactRadius,
            ProjectedPressure = along.Force / (2 * seat.Shaft.ContactRadius * width),
            Along = along,
        };
    }

    private int Copies => swept.IsSymmetric ? 2 : 1;

    private WidthLoad Along(Seat seat, ContactResult contact)
    {
        double[] heights = Array.ConvertAll(levels.AcrossDisk, z => swept.FaceOf(seat.Disk) + z);
        int last = heights.Length - 1;
        (var lineLoads, var pressures) = (new double[last + 1], new double[last + 1]);
        Point2 resultant = contact.Force.InPlane, direction = resultant == default ? default : resultant.Unit;
        foreach (ContactState state in contact.Closed)
        {
            int level = Enumerable.Range(0, last + 1).MinBy(i => Math.Abs(heights[i] - state.Position.Z));
            foreach (int i in new[] { level, last - level }[..Copies])
            {
                double breadth = (heights[Math.Min(i + 1, last)] - heights[Math.Max(i - 1, 0)]) / 2;
                lineLoads[i] += state.Force.InPlane.Dot(direction) / breadth;
                pressures[i] = Math.Max(pressures[i], state.Pressure);
            }
        }

        bool isByHertz = !sizes.Spans(seat, Copies * resultant.Length);
        double Hertz(double lineLoad) => pose.Hertz(seat).PeakPressure(Math.Max(lineLoad, 0) * pose.Stage.Disk.Width);

        // Either side may be the slave, and a pin pushes outward where it touches.
        double sense = contact.Closed.Sum(state => state.Force.InPlane.Dot(state.Position.InPlane - seat.Centre));
        return new(heights, lineLoads, isByHertz ? [.. lineLoads.Select(Hertz)] : pressures, isByHertz,
            Math.Sign(sense) * direction);
    }
}
