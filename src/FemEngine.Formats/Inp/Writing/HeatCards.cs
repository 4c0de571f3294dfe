using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Writing;

/// <summary>Writes one heat-transfer step. Making it writes its amplitudes, which go ahead of every step.</summary>
internal sealed class HeatCards
{
    // CalculiX integrates in time to first order only, so it needs short increments to reach our answer.
    private const int LeastIncrements = 1000;

    private readonly CardWriter cards;
    private readonly HeatStep step;
    private readonly Dictionary<(Table Table, double Scale, double Base), string> amplitudes = [];
    private readonly List<(string Keyword, string Options, string Subject, double[] Values)> lines = [];

    public HeatCards(CardWriter cards, Mesh mesh, MeshCards meshCards, HeatStep step)
    {
        (this.cards, this.step) = (cards, step);
        var held = new HashSet<int>();
        foreach (Support support in step.Supports.Where(support => support.Direction == Dof.Temperature))
        {
            Add("*BOUNDARY", support.Nodes.Where(held.Add), node => $"{mesh.NodeNumber(node)}, 11, 11", support.Value);
        }

        foreach (PointLoad flux in step.PointFluxes)
        {
            Add("*CFLUX", [flux.Dof.Node], node => $"{mesh.NodeNumber(node)}, 11", flux.Magnitude);
        }

        foreach (HeatSource source in step.Sources)
        {
            Add("*DFLUX", source.Cells, cell => $"{mesh.CellNumber(cell)}, BF", source.Power);
        }

        AddFaceLoads(meshCards);
        if (lines.DistinctBy(line => (line.Keyword, line.Subject)).Count() < lines.Count)
        {
            throw new NotSupportedException("two heat loads of one kind in the same place");
        }
    }

    public void WriteProcedure()
    {
        if (step.Transient is not { } increments)
        {
            cards.Keyword("*HEAT TRANSFER, STEADY STATE");
            cards.Constants(step.Period, step.Period);
            return;
        }

        double length =
            increments.AreFixed ? increments.First : Math.Min(increments.Most, step.Period / LeastIncrements);
        cards.Keyword("*HEAT TRANSFER, DIRECT");
        cards.Constants(length, step.Period);
    }

    /// <param name="radiates">Whether any step does. If none does, CalculiX refuses even an empty *RADIATE.</param>
    public void WriteLoads(bool radiates)
    {
        string[] keywords = ["*BOUNDARY", "*CFLUX", "*DFLUX", "*FILM"];
        Array.ForEach(radiates ? [.. keywords, "*RADIATE"] : keywords, name => cards.Keyword($"{name}, OP=NEW"));
        foreach (var card in lines.GroupBy(line => line.Keyword + line.Options))
        {
            cards.Keyword(card.Key);
            card.ToList().ForEach(line => cards.Data($"{line.Subject}", line.Values));
        }
    }

    private void AddFaceLoads(MeshCards mesh)
    {
        foreach (SurfaceFlux flux in step.SurfaceFluxes)
        {
            Add("*DFLUX", flux.Facets, facet => mesh.Face(facet, 'S'), flux.Flux);
        }

        foreach (Film film in step.Films)
        {
            Add("*FILM", film.Facets, facet => mesh.Face(facet, 'F'), film.Sink, film.Coefficient);
        }

        foreach (Radiation each in step.Radiation)
        {
            Add("*RADIATE", each.Facets, facet => mesh.Face(facet, 'R'), each.Sink, each.Emissivity);
        }
    }

    private void Add<T>(
        string keyword, IEnumerable<T> places, Func<T, FormattableString> name, params Magnitude[] sizes)
    {
        string options = "";
        var values = new double[sizes.Length];
        for (int i = 0; i < sizes.Length; i++)
        {
            (values[i], string? amplitude) = Split(sizes[i]);
            string parameter = i == 0 ? "AMPLITUDE" : keyword == "*FILM" ? "FILM AMPLITUDE" : "RADIATION AMPLITUDE";
            options += amplitude is null ? "" : $", {parameter}={amplitude}";
        }

        lines.AddRange(places.Select(place => (keyword, options, FormattableString.Invariant(name(place)), values)));
    }

    private (double Value, string? Amplitude) Split(Magnitude size)
    {
        if (step.Transient is null || size.Amplitude is not { } table)
        {
            return (size.At(step.Period), null);
        }

        // An amplitude only scales, so one that starts from a base has to hold the whole value.
        (double value, double scale) = size.Base == 0 ? (size.Value, 1.0) : (1, size.Value);
        if (!amplitudes.TryGetValue((table, scale, size.Base), out string? name))
        {
            amplitudes[(table, scale, size.Base)] = name = cards.NewName("AMPLITUDE", "HISTORY");
            cards.Keyword($"*AMPLITUDE, NAME={name}");
            foreach ((double time, double[] row) in table.Arguments.Zip(table.Rows))
            {
                cards.Constants(time, size.Base + scale * row[0]);
            }
        }

        return (value, name);
    }
}
