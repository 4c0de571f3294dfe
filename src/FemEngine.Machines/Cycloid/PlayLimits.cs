namespace FemEngine.Machines.Cycloid;

/// <summary>Finds the clearances, errors and fits that leave no working stage.</summary>
internal static class PlayLimits
{
    // With play of this share of the eccentricity the lobes begin to jump the pins.
    private const double MostPlay = 0.25;

    // The analysis is one of small strain.
    private const double MostInterference = 0.05;

    public static IEnumerable<DesignFault> Check(CycloidStage stage)
    {
        (string Key, Shaft Shaft)[] shafts =
            [("ring", stage.Ring.Pin), ("output", stage.Output.Pin), ("eccentric", stage.Eccentric)];
        (string Key, double Size)[] plays =
        [
            ("disk.pin_radius_offset", stage.Disk.PinRadiusOffset),
            ("disk.pin_circle_offset", stage.Disk.PinCircleOffset),
            ("output.hole_clearance", stage.Output.Pin.Clearance),
            ("eccentric.clearance", stage.Eccentric.Clearance),
            ("ring.pin_errors", stage.Ring.Errors.Select(error => error.Length).DefaultIfEmpty().Max()),
            ("output.pin_errors", stage.Output.Errors.Select(error => error.Length).DefaultIfEmpty().Max()),
            .. shafts.Select(at => ($"{at.Key}.bushing.clearance", Math.Max(at.Shaft.Bushing?.Clearance ?? 0, 0))),
        ];
        double most = MostPlay * Math.Min(stage.Disk.Eccentricity, stage.Ring.Pin.ContactRadius);
        foreach ((string key, _) in plays.Where(play => Math.Abs(play.Size) > most))
        {
            yield return new(key, "this is too much for the disk to stay in mesh; keep it within " +
                $"{Wording.Millimetres(most)} on a radius");
        }

        foreach ((string key, Shaft shaft) in shafts.Where(at => at.Shaft.Bushing?.Fit > BushingFit.Bonded))
        {
            if (shaft.Bushing!.Material.IsRigid && (shaft.Material.IsRigid || shaft.Bushing.Fit == BushingFit.Pressed))
            {
                yield return new($"{key}.bushing.fit", "a rigid bushing can be neither pressed on nor run on a rigid " +
                    "pin; give it an elastic material");
            }

            if (-shaft.Bushing.Clearance > MostInterference * shaft.Radius)
            {
                yield return new($"{key}.bushing.interference", "this would stretch the bushing by more than 5 %; " +
                    $"keep it within {Wording.Millimetres(2 * MostInterference * shaft.Radius)}");
            }
        }
    }
}
