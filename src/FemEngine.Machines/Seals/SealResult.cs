using FemEngine.Analysis.FiniteDifference;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Machines.Seals;

/// <param name="Error">The estimate of what the grid leaves.</param>
internal sealed record SealReading(SealProbe Probe, double Temperature, double Error);

/// <summary>The temperatures along r at one z. It has no points within a groove.</summary>
/// <param name="Differences">From the ungrooved ring; none if there is no such comparison.</param>
internal sealed record SealProfile(double Z, Point2[] Points, double[] Temperatures, double[]? Differences)
{
    /// <summary>The greatest in size, with its sign.</summary>
    public double? GreatestDifference => Differences?.MaxBy(Math.Abs);
}

/// <param name="Error">Where the sweeps stopped, less the solution of the same equations.</param>
internal sealed record LiebmannOutcome(int Sweeps, double LastChange, FieldComparison Error);

/// <summary>A solved seal, and how far it can be believed.</summary>
internal sealed record SealResult(
    SealDesign Design, SealSolution Solution, GridConvergence Convergence, HeatBalance Balance)
{
    public IReadOnlyList<SealReading> Probes { get; } =
        [.. Design.Probes
            .Select(probe => new SealReading(probe, Solution.At(probe.At), Convergence.ErrorAt(probe.At)))];

    public IReadOnlyList<WallHeat> Heats { get; } = Solution.Heats(Balance);

    /// <summary>None without grooves, or if without them the heat would have nowhere to go.</summary>
    public FieldComparison? Ungrooved { get; init; }

    public LiebmannOutcome? Liebmann { get; init; }

    /// <summary>One for each ring, if they were asked for.</summary>
    public IReadOnlyList<RingDistortion> Distortions { get; init; } = [];

    /// <summary>The error that is allowed, in kelvins.</summary>
    public double Tolerance => Design.Accuracy * Solution.Range;

    /// <summary>Of the face's peak, the field and the probes, but for any that stands right on a jump.</summary>
    public double GreatestError => Probes.Where(reading => !IsOnJump(reading.Probe)).Select(reading => reading.Error)
        .Append(Convergence.PeakError).Append(Convergence.FieldError).Max();

    public bool IsConverged => GreatestError <= Tolerance;

    /// <summary>Whether the face's temperature is an input, and not a result.</summary>
    public bool IsFaceGiven => Design is { Service: null, Ring.Face: GivenTemperature };

    /// <summary>By more than round-off, so that a face that is held at its limit is not.</summary>
    public bool IsOverLimit => Solution.Peak - Design.FaceLimit > 1e-9 * Solution.Range;

    /// <summary>What the faces' rubbing makes, whichever ring it enters.</summary>
    public double? FrictionHeat => Solution.FaceHeat / Design.Service?.HeatShare;

    /// <summary>The share of the friction heat that enters the ring, and not its mate.</summary>
    public double? RingShare => Design.Mate is null
        ? Design.Service?.HeatShare
        : Solution.FaceHeat > 0 ? 1 + MateInflow() / Solution.FaceHeat : null;

    public List<Warning> Warnings() => new SealWarnings(this).All();

    public bool IsOnJump(SealProbe probe) =>
        Solution.Jumps.Any(jump => jump.At.DistanceTo(probe.At) <= Solution.Field.Margin);

    public SealProfile Profile(double z)
    {
        Point2[] points = Solution.Along(z);
        double[]? differences = Ungrooved is null ? null : Array.ConvertAll(points, Ungrooved.At);
        return new(z, points, Array.ConvertAll(points, Solution.At), differences);
    }

    // All that the mate gains other than across the lands.
    private double? MateInflow()
    {
        SealRing mate = Design.Mate!;
        double volume =
            Solution.Field.Grid.Problem.DepthAt(mate.InnerRadius + mate.Radial / 2) * mate.Radial * mate.Axial;
        return Heats.Where(heat => heat.Ring == SealOutline.Mate)
            .Aggregate((double?)(mate.HeatSource * volume), (sum, heat) => sum + heat.Inflow);
    }
}
