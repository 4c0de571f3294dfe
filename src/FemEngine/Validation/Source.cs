using FemEngine.Formats;
using FemEngine.Formats.Text;
using FemEngine.Validation.Sources;

namespace FemEngine.Validation;

/// <summary>A publication, or a family of benchmarks, that the engine is compared with.</summary>
/// <param name="Comparisons">Listing them computes nothing.</param>
internal sealed record Source(string Name, string Description, Func<ExampleRuns, IEnumerable<Comparison>> Comparisons)
{
    public static IReadOnlyList<Source> All { get; } =
    [
        new("Los 2020", "I. G. Los, master's thesis on a cycloid reducer for a vertical turning and boring machine, " +
            "Ternopil National Technical University",
            _ => [.. Los.Lathe(), .. LosReducers.Figures(), .. Los.Coupling(), .. LosTables.Checks()]),
        new("Kolchin 2024", "M. A. Kolchin, master's thesis on modernising the 1516 vertical lathe, Vinnytsia " +
            "National Technical University", _ => Kolchin.Figures()),
        new("Romaniuk", "Paper on gear masses at the preliminary design stage, Dniprovsky State Technical University",
            _ => Romaniuk.Figures()),
        new("Ambartsumyants and Subbotina", "Paper on central slider-crank kinematics", _ => Papers.SliderCrank()),
        new("Kosiyuk and Kostyuk", "Paper on a suspension ball joint with a disc spring", _ => Papers.BallJoint()),
        new("Ruban 2020", "N. V. Ruban, master's thesis on a crop mulcher, Ternopil National Technical University",
            _ => Ruban.Figures()),
        new("Neymak et al.", "Paper on a gear-lever needle drive for warp-knitting machines", _ => Papers.GearLever()),
        new("Mazur et al.", "Paper on the temperature of face seals with a spiral groove", _ => Papers.Seal()),
        new("Ramsky", "Paper on a plate under a prestressed cover layer", _ => Papers.CoveredPlate()),
        new("NAFEMS", "Standard benchmarks, as other solvers' verification pages define them", Benchmarks.Nafems),
        new("contact", "The closed forms of Hertz and Lamé, and a cycloid stage solved by CalculiX 2.20",
            Benchmarks.Contact),
        new("seal", "Closed forms for conduction in a seal's section", Benchmarks.Seal),
        new("dynamics", "Motor starts and stiff equations, solved by SciPy 1.10",
            runs => [.. Dynamics.MotorStarts(runs), .. Dynamics.StiffEquations()]),
    ];

    /// <param name="names">Each is a source's name or the start of it, in any letter case; none for all.</param>
    /// <exception cref="InputException">One of them is not.</exception>
    public static Source[] Named(IReadOnlyList<string> names)
    {
        if (names.FirstOrDefault(name => !All.Any(source => source.IsCalled(name))) is { } unknown)
        {
            string[] known = [.. All.Select(source => source.Name)];
            string? start = Spelling.Nearest(unknown, known.Select(name => name.Split(' ')[0]));
            string advice = Spelling.Suggest(start is null ? unknown : Named([start])[0].Name, known);
            throw new InputException(new InputPlace("fem"), $"unknown source {Spelling.Quote(unknown)}; {advice}");
        }

        return [.. All.Where(source => names.Count == 0 || names.Any(source.IsCalled))];
    }

    public static Finding[] Validate(IEnumerable<Source> sources, ParallelOptions parallel, IProgress<string>? progress)
    {
        var runs = new ExampleRuns(parallel, progress);
        var findings = new List<Finding>();
        foreach (Source source in sources)
        {
            foreach (Comparison comparison in source.Comparisons(runs))
            {
                parallel.CancellationToken.ThrowIfCancellationRequested();
                findings.Add(comparison.Judge(source.Name));
            }
        }

        return [.. findings];
    }

    private bool IsCalled(string name) => name != "" && Name.StartsWith(name, StringComparison.OrdinalIgnoreCase);
}
