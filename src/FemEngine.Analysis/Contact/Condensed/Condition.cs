using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Contact.Condensed;

/// <summary>One unknown force, and the equation that the gap or slip along it is zero.</summary>
/// <param name="Row">Where it acts.</param>
/// <param name="Along">Its shares of that row and of the next.</param>
/// <param name="Slack">A compliance of its own.</param>
/// <param name="Drag">The friction that each unit of a normal force puts on the two rows after its own.</param>
internal readonly record struct Condition(int Row, Point2 Along, double Slack = 0, Point2 Drag = default)
{
    public static Condition On(int row) => new(row, new(1, 0));

    public double Read(ReadOnlySpan<double> rows) => Along.X * rows[Row] + (Along.Y == 0 ? 0 : Along.Y * rows[Row + 1]);

    public void AddForce(double size, double[] forces) => Add(size * Along, forces, Row);

    public void AddDrag(double size, double[] forces) => Add(size * Drag, forces, Row + 1);

    private static void Add(Point2 force, double[] forces, int row)
    {
        if (force.X != 0)
        {
            forces[row] += force.X;
        }

        if (force.Y != 0)
        {
            forces[row + 1] += force.Y;
        }
    }
}
