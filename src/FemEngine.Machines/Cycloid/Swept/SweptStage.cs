namespace FemEngine.Machines.Cycloid.Swept;

/// <summary>A stage with what lies along its axis. z is 0 at the face of disk 0 that is nearer the flange.</summary>
internal sealed record SweptStage(CycloidStage Section)
{
    /// <summary>From the carrier's flange to the nearest disk.</summary>
    public double FlangeGap { get; init; } = Section.Disk.Width / 10;

    /// <summary>Whether a second flange, as far from the last disk, holds the output pins' other ends.</summary>
    public bool HoldsBothEnds { get; init; }

    /// <summary>Between two disks.</summary>
    public double Spacing { get; init; } = Section.Disk.Width / 10;

    /// <summary>How far the ring pins run beyond the disks at each end.</summary>
    public double RingOverhang { get; init; }

    public Crowning RingCrowning { get; init; }

    public Crowning OutputCrowning { get; init; }

    /// <summary>Of cells across one disk; an even number.</summary>
    public int Layers { get; init; } = 6;

    public bool OutputPinsBend => !Section.Output.Pin.Material.IsRigid;

    /// <summary>Whether the stage is its own mirror image in the disk's middle plane.</summary>
    public bool IsSymmetric => Section.Disk.Count == 1 && (HoldsBothEnds || !OutputPinsBend);

    /// <summary>The far face of the last disk.</summary>
    public double StackWidth => FaceOf(Section.Disk.Count - 1) + Section.Disk.Width;

    /// <summary>A disk's face that is nearer the flange.</summary>
    public double FaceOf(int disk) => disk * (Section.Disk.Width + Spacing);

    /// <summary>Where the pins of one kind begin and end.</summary>
    public (double From, double To) Extent(SeatKind kind) => kind switch
    {
        SeatKind.RingPin => (-RingOverhang, StackWidth + RingOverhang),
        SeatKind.OutputPin when OutputPinsBend => (-FlangeGap, StackWidth + (HoldsBothEnds ? FlangeGap : 0)),
        _ => (0, StackWidth),
    };

    /// <summary>The gap that crowning opens between the disks and a pin at some z.</summary>
    public double Relief(Seat seat, double z)
    {
        static double Parabola(double fraction) => Math.Min(Math.Pow(2 * fraction - 1, 2), 1);
        Crowning crowning = seat.Kind == SeatKind.RingPin ? RingCrowning : OutputCrowning;
        double ofDisk = Parabola((z - FaceOf(z > StackWidth / 2 ? Section.Disk.Count - 1 : 0)) / Section.Disk.Width);
        return crowning.OfDisk * ofDisk
            + crowning.OfPin * (seat.Shaft.Bushing is null ? Parabola(z / StackWidth) : ofDisk);
    }
}

/// <summary>How far each side of a contact falls away, as a parabola, from its middle to its ends.</summary>
internal readonly record struct Crowning(double OfDisk, double OfPin);
