using FemEngine.Machines.Cycloid;
using FemEngine.Machines.Materials;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Tests.Machines.Cycloid;

/// <summary>Valid stages of any size, with every kind of play, fit and friction, under a moderate load.</summary>
internal sealed class RandomStages(int seed)
{
    private static readonly PartMaterial Bronze = new("bronze", 100_000, 0.34, 150);

    private readonly Random random = new(seed);

    public CycloidStage Next()
    {
        CycloidStage stage;
        do
        {
            stage = Draw();
        }
        while (CycloidLimits.Check(stage).Count > 0);

        return stage;
    }

    private CycloidStage Draw()
    {
        (int pins, int holes, double radius) = (random.Next(7, 25), random.Next(4, 10), Math.Pow(10, Between(1, 2.7)));
        (double eccentricity, double width) = (Between(0.45, 0.85) * radius / pins, Between(0.1, 0.25) * radius);
        PartMaterial disk = random.Next(4) == 0 ? Stages.Polymer : Stages.Steel;
        double play = radius * Math.Pow(10, Between(-4.3, -2.8));
        double torque = Between(0.3, 1) * (disk == Stages.Steel ? 2 : 0.4) * width * radius * radius;
        return new(
            new(pins, radius, Shaft(Between(1.2, 2.5) * eccentricity, play) with { Clearance = 0 })
            {
                Errors = Errors(pins, play),
            },
            new(eccentricity, width, disk)
            {
                Count = random.Next(1, 3),
                PinRadiusOffset = Sometimes(play),
                PinCircleOffset = -Sometimes(play),
            },
            new(holes, Between(0.45, 0.6) * radius, Shaft(Between(0.06, 0.12) * radius, play))
            {
                Errors = Errors(holes, play),
            },
            Shaft(Between(0.18, 0.3) * radius, play),
            new(random.Next(2) == 0 ? torque : -torque, Between(0, Math.Tau)));
    }

    private Shaft Shaft(double radius, double play)
    {
        var fit = (BushingFit)random.Next(3);
        var bushing = new Bushing(radius, random.Next(2) == 0 ? Bronze : Stages.Polymer)
        {
            Fit = fit,
            Clearance = fit switch
            {
                BushingFit.Pressed => -Between(0.0005, 0.003) * radius,
                BushingFit.Free => Sometimes(play),
                _ => 0,
            },
        };
        PartMaterial core = random.Next(2) == 0 ? PartMaterial.Rigid : Stages.Steel;
        Shaft shaft = random.Next(2) == 0 ? new(radius, core) : new(Between(0.65, 0.85) * radius, core, bushing);
        return shaft with { Clearance = Sometimes(play), Friction = Sometimes(0.15) };
    }

    private Point2[] Errors(int count, double play) => random.Next(3) > 0
        ? []
        : [.. Enumerable.Range(0, count).Select(_ => Point2.Polar(Between(0, play / 4), Between(0, Math.Tau)))];

    private double Sometimes(double most) => random.Next(2) == 0 ? 0 : Between(most / 4, most);

    private double Between(double least, double most) => least + (most - least) * random.NextDouble();
}
