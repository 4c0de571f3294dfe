using FemEngine.Machines.Solids.Design;
using FemEngine.Machines.Solids.Modelling;
using FemEngine.Machines.Solids.Outlines;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Sizing;

namespace FemEngine.Machines.Solids.Solving;

/// <summary>
/// Tells singularities from true peaks. Each suspect place that is stressed enough to matter is put on trial: its
/// cells shrink fourfold at each pass. A smooth stress then settles and its error falls sixteenfold; at a singularity
/// the error does not fall. Where no trial could tell, the suspects are judged by their shape alone.
/// </summary>
internal sealed class SingularitySearch(SolidDesign design)
{
    // A place matters if its stress is this share of its part's peak.
    private const double Notable = 0.5;
    private const double Shrink = 0.25;
    private const double Growth = 0.4;
    private const int LongestTrial = 5;

    private readonly Dictionary<Point3, List<SiteReading>> trials = [];
    private readonly HashSet<Point3> decided = [];
    private readonly List<Singularity> found = [];
    private Drawing? drawing;

    public IEnumerable<Point3> Undecided => trials.Keys;

    public IEnumerable<SizeSource> Sizes =>
        trials.Select(trial => new SizeSource(trial.Key.InPlane, Shrink * trial.Value[^1].Size, 0, Growth));

    /// <summary>
    /// Takes in one more mesh's solution, and gives its stresses away from all singularities found so far.
    /// </summary>
    public StressSurvey Review(SolidSolution solution)
    {
        IReadOnlyDictionary<int, SingularCause> suspects = Suspects.Of(solution);
        Dictionary<int, SiteReading> readings = solution.ReadingsAt(suspects.ContainsKey);
        Site[] sites = [.. suspects.Where(pair => readings.ContainsKey(pair.Key)).Select(
            pair => new Site(solution.Solid.Mesh.Location(pair.Key), pair.Value, readings[pair.Key]))];
        List<Singularity> edges = new ContactEdges(solution).Find();
        var survey = new StressSurvey(solution, new SingularZones([.. found, .. edges]));
        foreach (Site site in sites.Where(site => trials.ContainsKey(site.Place)))
        {
            Try(site, survey.Peak(site.Reading.Part).VonMises);
        }

        // Leaving out a singularity lowers the peak, so that other places may come to matter.
        int known;
        do
        {
            known = found.Count;
            survey = known + edges.Count == survey.Zones.All.Count
                ? survey
                : new StressSurvey(solution, new SingularZones([.. found, .. edges]));
            Accuse(Array.FindAll(sites, site => Matters(site, survey, solution.Solid.Picker)));
        }
        while (found.Count > known);
        return survey;
    }

    private bool Matters(Site site, StressSurvey survey, Picker picker) =>
        !decided.Contains(site.Place) && !trials.ContainsKey(site.Place)
        && survey.Peak(site.Reading.Part).VonMises is > 0 and var peak
        && (site.Reading.Stress >= Notable * peak
            || design.Probes.Any(probe => probe.At.DistanceTo(site.Place) <= Picker.PointTolerance * picker.Extent));

    private void Accuse(Site[] sites)
    {
        foreach (Site site in sites)
        {
            if (design.TriesSingularities)
            {
                trials[site.Place] = [site.Reading];
            }
            else
            {
                Convict(site, design.IsAdaptive ? Radius(site) : 1.5 * site.Reading.Size, []);
            }
        }
    }

    private void Try(Site site, double peak)
    {
        List<SiteReading> readings = trials[site.Place];
        readings.Add(site.Reading);
        double allowed = Math.Min(design.Tolerance, 0.01) * peak / 2;
        bool isSettled = site.Reading.Error <= allowed
            && Math.Abs(readings[^1].Stress - readings[^2].Stress) <= allowed;
        if (!isSettled && readings is [.., var coarse, _, var fine]
            && fine.Error > Math.Max(coarse.Error / 2, allowed / 20))
        {
            Convict(site, Radius(site), readings);
        }
        else if (isSettled || readings.Count == LongestTrial)
        {
            decided.Add(site.Place);
            trials.Remove(site.Place);
        }
    }

    private double Radius(Site site) =>
        (site.Cause == SingularCause.PressureEnd ? Singularity.ZoneShare / 10 : Singularity.ZoneShare) * Math.Min(
            Drawing.Wall(design.Parts.First(part => part.Name == site.Reading.Part)),
            (drawing ??= new Drawing(design)).FeatureSize(site.Place.InPlane));

    private void Convict(Site site, double radius, IReadOnlyList<SiteReading> rise)
    {
        found.Add(new Singularity(
            site.Reading.Part, site.Place, site.Cause, Singularity.Rounded(radius), site.Reading.Stress, rise));
        decided.Add(site.Place);
        trials.Remove(site.Place);
    }

    private readonly record struct Site(Point3 Place, SingularCause Cause, SiteReading Reading);
}
