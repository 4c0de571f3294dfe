using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Analysis.Contact.Condensed;

/// <summary>Coulomb's law at one node of a condensed problem, and the state that the node is taken to be in.</summary>
/// <param name="row">The gap's. Those of the slips follow it.</param>
internal sealed class FrictionNode(int row, int tangents, ContactLaw law)
{
    private const double RoundOff = 1e-11;

    // The sine of the angle between the friction and the slip that is taken as none.
    private const double Aligned = 1e-7;

    private ContactStatus status;
    private ContactStatus due;
    private Point2 direction;
    private double slack;

    public int Row => row;

    public bool IsOpen => status == ContactStatus.Open;

    /// <summary>By how far, as a length, the law was broken at the last review.</summary>
    public double Fault { get; private set; }

    /// <summary>Whether the friction then opposed the slip.</summary>
    public bool IsAligned { get; private set; }

    public static ContactStatus StatusOf(ContactLaw law, double normal, double shear) =>
        law.IsTied ? ContactStatus.Sticking
        : !(normal > 0) ? ContactStatus.Open
        : shear < (1 - 1e-6) * law.Friction * normal ? ContactStatus.Sticking
        : ContactStatus.Slipping;

    public void StartFrom(double[] forces)
    {
        Point2 shear = Tangential(forces);
        (status, direction) = (StatusOf(law, forces[row], shear.Length), shear.Length > 0 ? shear.Unit : default);
    }

    public void AddConditions(List<Condition> conditions)
    {
        if (status == ContactStatus.Sticking)
        {
            for (int axis = 0; axis <= tangents; axis++)
            {
                conditions.Add(Condition.On(row + axis));
            }
        }
        else if (status == ContactStatus.Slipping)
        {
            conditions.Add(Condition.On(row) with { Drag = law.Friction * direction });
            if (tangents == 2)
            {
                conditions.Add(new Condition(row + 1, direction.Perpendicular, slack));
            }
        }
    }

    /// <summary>Whether the node should be in another state. One that slips on takes up its new direction.</summary>
    public bool Review(Evidence evidence)
    {
        (double normal, Point2 shear) = (evidence.Forces[row], Tangential(evidence.Forces));
        (double gap, Point2 slip) = (evidence.Gaps[row], Tangential(evidence.Gaps));
        (double compliance, double noise) = (evidence.Compliance(row), RoundOff * evidence.Scale);

        // Alart and Curnier's trial forces, as lengths. Friction lies along the second, up to a share of the first.
        double limit = law.Friction * (compliance * normal - gap);
        Point2 trial = compliance * shear - slip;
        (Fault, due) = status switch
        {
            _ when law.IsTied => (0, status),
            ContactStatus.Open => (-gap, trial.Length < limit ? ContactStatus.Sticking : ContactStatus.Slipping),
            _ when -compliance * normal > noise => (-compliance * normal, ContactStatus.Open),
            ContactStatus.Sticking => (trial.Length - Math.Max(limit, 0), ContactStatus.Slipping),
            _ => (slip.Dot(direction), ContactStatus.Sticking),
        };
        bool isWrong = Fault > noise, slipsOn = status == ContactStatus.Slipping && !isWrong;
        IsAligned = !slipsOn || Math.Abs(trial.Cross(direction)) <= Aligned * trial.Length + noise;
        if ((status != ContactStatus.Slipping || (slipsOn && !IsAligned)) && trial.Length > 0)
        {
            // A sideways slip s turns the friction by s over the trial force, so it is felt as a compliance.
            direction = trial.Unit;
            slack = compliance * Math.Clamp(trial.Length / Math.Max(limit, double.Epsilon) - 1, 0, 1e12);
        }

        return isWrong;
    }

    public void Change() => status = due;

    private Point2 Tangential(double[] rows) => new(tangents > 0 ? rows[row + 1] : 0, tangents > 1 ? rows[row + 2] : 0);

    /// <summary>The solution of the equations for the present states.</summary>
    /// <param name="Scale">That of the gaps.</param>
    internal sealed record Evidence(CondensedContact Problem, double[] Forces, double[] Gaps, double Scale)
    {
        public double Compliance(int row) =>
            Math.Max(Problem.Compliance.Diagonal[row] + Problem.Softness[row], 1e-6 * Problem.LargestCompliance);
    }
}
