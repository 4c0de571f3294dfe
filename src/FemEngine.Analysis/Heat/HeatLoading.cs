using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Meshes;
using FemEngine.Numerics.Sparse;

namespace FemEngine.Analysis.Heat;

/// <summary>The heat that a step's fluxes, sources, films and radiation give to the nodes.</summary>
internal sealed class HeatLoading
{
    private readonly FiniteElementModel model;
    private readonly DofMap dofs;
    private readonly HeatStep step;
    private readonly FacetValues side;

    /// <summary>Each flux and source, with the area or volume that each of its nodes stands for.</summary>
    private readonly List<(Magnitude Intensity, Dictionary<int, double> Shares)> spread = [];

    public HeatLoading(FiniteElementModel model, DofMap dofs, HeatStep step)
    {
        (this.model, this.dofs, this.step, side) = (model, dofs, step, new FacetValues(model));
        spread.AddRange(step.SurfaceFluxes.Select(flux => (flux.Flux, Areas(flux.Facets))));
        var cellsOfBlock = new Dictionary<int, CellValues>();
        spread.AddRange(step.Sources.Select(source => (source.Power, Volumes(source.Cells, cellsOfBlock))));
    }

    /// <summary>The heat that flows into each node.</summary>
    public double[] Inflows(double[] temperatures, double time)
    {
        double[] flows = GivenInflows(time);
        foreach ((Facet facet, SurfaceLaw law) in Exchanges(time))
        {
            side.MoveTo(facet);
            for (int point = 0; point < side.PointCount; point++)
            {
                double loss = side.Area(point) * law.Loss(side.Interpolate(point, temperatures));
                Nodal.Spread(-loss, side.Values(point), side.Nodes, flows);
            }
        }

        return flows;
    }

    /// <summary>Adds the rate at which the surfaces' losses grow with temperature.</summary>
    /// <param name="leastAbsolute">Radiation's is taken no lower than at this absolute temperature.</param>
    public void AddSlopes(SymmetricMatrix matrix, double[] temperatures, double time, double leastAbsolute)
    {
        var unknowns = new CellUnknowns(dofs);
        foreach ((Facet facet, SurfaceLaw law) in Exchanges(time))
        {
            side.MoveTo(facet);
            var block = new double[side.Nodes.Length * side.Nodes.Length];
            for (int point = 0; point < side.PointCount; point++)
            {
                double slope = law.Slope(side.Interpolate(point, temperatures), leastAbsolute);
                Nodal.AddProducts(side.Area(point) * slope, side.Values(point), block);
            }

            unknowns.MoveTo(side.Nodes);
            matrix.AddBlock(unknowns.Unknowns, unknowns.Reduce(block));
        }
    }

    /// <summary>
    /// A rough absolute temperature for the radiating surfaces in the steady state; 0 if there are none.
    /// </summary>
    public double RadiantTemperature(double hottest, double time)
    {
        (double emission, double warmest) = (0, 0);
        foreach (Radiation radiation in step.Radiation)
        {
            var law = SurfaceLaw.Of(radiation, time);
            emission += law.Emission * Areas(radiation.Facets).Values.Sum();
            warmest = Math.Max(warmest, Math.Max(hottest, law.Sink) - law.AbsoluteZero);
        }

        return emission > 0 ? Math.Max(warmest, Math.Pow(Math.Abs(GivenInflows(time).Sum()) / emission, 0.25)) : 0;
    }

    private static void Add(
        Dictionary<int, double> shares, ReadOnlySpan<int> nodes, ReadOnlySpan<double> shapes, double size)
    {
        for (int i = 0; i < nodes.Length; i++)
        {
            shares[nodes[i]] = shares.GetValueOrDefault(nodes[i]) + size * shapes[i];
        }
    }

    private IEnumerable<(Facet Facet, SurfaceLaw Law)> Exchanges(double time) => step.Films
        .Select(film => (film.Facets, Law: SurfaceLaw.Of(film, time)))
        .Concat(step.Radiation.Select(radiation => (radiation.Facets, Law: SurfaceLaw.Of(radiation, time))))
        .SelectMany(surface => surface.Facets, (surface, facet) => (facet, surface.Law));

    private double[] GivenInflows(double time)
    {
        var flows = new double[dofs.DofCount];
        foreach (PointLoad flux in step.PointFluxes)
        {
            LoadVector.AddPointLoad(model, dofs.Layout, flux, time, flows);
        }

        foreach ((Magnitude intensity, Dictionary<int, double> shares) in spread)
        {
            double now = intensity.At(time);
            foreach ((int node, double share) in shares)
            {
                flows[node] += now * share;
            }
        }

        return flows;
    }

    private Dictionary<int, double> Areas(Facet[] facets)
    {
        var areas = new Dictionary<int, double>();
        foreach (Facet facet in facets)
        {
            side.MoveTo(facet);
            for (int point = 0; point < side.PointCount; point++)
            {
                Add(areas, side.Nodes, side.Values(point), side.Area(point));
            }
        }

        return areas;
    }

    private Dictionary<int, double> Volumes(CellId[] cells, Dictionary<int, CellValues> cellsOfBlock)
    {
        var volumes = new Dictionary<int, double>();
        foreach ((int block, int cell) in cells)
        {
            CellValues values = cellsOfBlock.GetValueOrDefault(block)
                ?? (cellsOfBlock[block] = new ThermalCell(model, block).Values);
            values.MoveTo(cell);
            for (int point = 0; point < values.PointCount; point++)
            {
                Add(volumes, values.Nodes, values.Values(point), values.Volume(point));
            }
        }

        return volumes;
    }
}
