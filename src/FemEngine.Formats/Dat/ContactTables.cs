using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Formats.Inp;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Formats.Dat;

/// <summary>The tables of *CONTACT PRINT. Rows are by slave node, as in CalculiX's node-to-face contact.</summary>
internal sealed class ContactTables(DatTable table, FiniteElementModel model, IReadOnlyList<ContactResult> contacts)
{
    private IEnumerable<ContactState> Closed => contacts.SelectMany(contact => contact.Closed);

    /// <summary>
    /// The gap and two slips, then the pressure and the two shears on the master. The first tangent is x projected on
    /// the surface, or z where x is nearly its normal.
    /// </summary>
    public static double[] Components(ContactValues values, Point3 normal)
    {
        Point3 axis = Point3.Axis(Math.Abs(normal.X) < 1 - 1.5e-6 ? 0 : 2);
        Point3 first = (axis - axis.Dot(normal) * normal).Unit, second = normal.Cross(first);
        return
        [
            values.Gap, values.Slip.Dot(first), values.Slip.Dot(second),
            values.Pressure, -values.Shear.Dot(first), -values.Shear.Dot(second),
        ];
    }

    public void Write(string variable)
    {
        if (variable == "CDIS")
        {
            Rows("relative contact displacement (slave node,normal,tang1,tang2)", ..3);
        }
        else if (variable == "CSTR")
        {
            Rows("contact stress (slave node,press,tang1,tang2)", 3..);
        }
        else if (variable == "CNUM")
        {
            Title("total number of contact elements for time ");
            table.Text.Integer(Closed.Count(), 17).Line();
        }
        else
        {
            table.Request.Pairs.ToList().ForEach(pair => Statistics(pair, variable));
        }
    }

    private static Point3 Part(ContactState state, string variable) => variable switch
    {
        "CFN" => state.Force.Dot(state.Normal) * state.Normal,
        "CFS" => state.Force - state.Force.Dot(state.Normal) * state.Normal,
        _ => state.Force,
    };

    private void Title(string title) => table.Text.Text($"\n {title}").Fraction(table.Time, 14, 7).Line("\n");

    private void Rows(string title, Range columns)
    {
        Title($"{title} for all contact elements and time");
        foreach (ContactState state in Closed)
        {
            table.Text.Integer(model.Mesh.NodeNumber(state.Node), 10);
            table.Values(Components(state.Values, state.Normal).AsSpan(columns));
        }
    }

    private void Statistics(RequestedPair pair, string variable)
    {
        double slice = NodeValues.Slice(model), area = contacts[pair.Index].Area;
        Point3 Sum(Func<ContactState, Point3> of) =>
            contacts[pair.Index].Closed.Aggregate(default(Point3), (sum, state) => sum + of(state));
        Point3 Mean(Func<ContactState, Point3> of) => area > 0 ? Sum(state => state.Area * of(state)) / area : default;
        Point3 force = slice * Sum(state => Part(state, variable));
        Point3 moment = slice * Sum(state => state.Position.Cross(Part(state, variable)));
        (Point3 centre, Point3 normal) = (Mean(state => state.Position), Mean(state => -state.Normal));
        (Point3 about, double pull) = (moment - centre.Cross(force), force.Dot(normal));

        table.Text.Line();
        Title($"statistics for slave set {pair.Slave}, master set {pair.Master} and time ");
        Row("   total surface force (fx,fy,fz) and moment about the origin (mx,my,mz)",
            force.X, force.Y, force.Z, moment.X, moment.Y, moment.Z);
        Row("\n   center of gravity and mean normal", centre.X, centre.Y, centre.Z, normal.X, normal.Y, normal.Z);
        Row("\n   moment about the center of gravity(mx,my,mz)", about.X, about.Y, about.Z);
        Row("\n   area,  normal force (+ = tension) and shear force (size)",
            slice * area, pull, (force - pull * normal).Length);
    }

    private void Row(string title, params ReadOnlySpan<double> values)
    {
        table.Text.Text($"{title}\n\n").Blank(2);
        table.Values(values);
    }
}
