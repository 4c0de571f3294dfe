using FemEngine.Analysis.Elements;
using FemEngine.Analysis.Materials;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Machines.Materials;
using FemEngine.Machines.Solids.Design;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Machines.Solids.Modelling;

/// <summary>A design on one mesh: the model, its steps, and where its selectors and probes fall.</summary>
internal sealed class SolidModel
{
    private readonly Dictionary<Selector, Picked> picks = new(ReferenceEqualityComparer.Instance);
    private readonly List<DesignFault> faults = [];

    /// <param name="mesh">Its blocks are named after their parts.</param>
    /// <exception cref="DesignException">Something in the design does not fit the mesh.</exception>
    public SolidModel(SolidDesign design, Mesh mesh)
    {
        (Design, Picker) = (design, new Picker(design, mesh));
        Parts = [.. mesh.Blocks.Select(block => design.Parts.First(part => part.Name == block.Name))];
        double? start = design.Loads.OfType<TemperatureLoad>().FirstOrDefault()?.StressFree
            ?? design.Transient?.InitialTemperature;
        Model = new FiniteElementModel(mesh, [.. mesh.Blocks.Zip(Parts, SectionOf)])
        {
            InitialTemperatures = start is { } uniform ? [.. Enumerable.Repeat(uniform, mesh.NodeCount)] : null,
            Ties = Picker.Bonds.Ties,
        };
        Each(design.Selectors, selector => picks[selector] = Picker.Pick(selector));
        var locator = new CellLocator(mesh);
        Each(design.Probes, probe => Probes.Add(Locate(probe, locator)));
        ThrowFaults();
        if (design.Heat.Count > 0)
        {
            Steps.Add(new HeatLoading(this).Step());
        }

        if (design.Analysis != SolidAnalysisKind.Heat)
        {
            Steps.Add(new StructuralLoading(this).Step());
        }

        ThrowFaults();
    }

    public SolidDesign Design { get; }

    public Picker Picker { get; }

    /// <summary>The part of each block.</summary>
    public IReadOnlyList<SolidPart> Parts { get; }

    public FiniteElementModel Model { get; }

    public Mesh Mesh => Model.Mesh;

    public List<Step> Steps { get; } = [];

    public List<CellPoint> Probes { get; } = [];

    public Picked this[Selector selector] => picks[selector];

    public int[] BlocksOf(string part) =>
        [.. Enumerable.Range(0, Parts.Count).Where(block => Parts[block].Name == part)];

    public CellId[] Cells(IEnumerable<int> blocks) =>
        [.. blocks.SelectMany(
            block => Enumerable.Range(0, Mesh.Blocks[block].CellCount).Select(cell => new CellId(block, cell)))];

    /// <exception cref="DesignException">The selector picks only edges or points.</exception>
    public Facet[] Faces(Selector selector, string what) =>
        this[selector].Facets is [_, ..] facets && new FaceSamples(Model, facets).Area > 0
            ? facets
            : throw new DesignException(selector.Key, $"{what} needs a face with an area, and this picks only "
                + (Design.Dimension == 2 ? "points or the axis" : "edges or points"));

    /// <summary>Does something with each item, and notes its faults so that all are reported together.</summary>
    public void Each<T>(IEnumerable<T> items, Action<T> action)
    {
        foreach (T item in items)
        {
            try
            {
                action(item);
            }
            catch (DesignException failure)
            {
                faults.AddRange(failure.Faults);
            }
        }
    }

    /// <summary>Makes the checks that solving would make first.</summary>
    /// <exception cref="DesignException">One fails.</exception>
    public void Check()
    {
        try
        {
            ModelChecks.Check(Model, Steps);
        }
        catch (ModelException failure)
        {
            throw Blame(failure);
        }
    }

    /// <summary>The same fault, laid on the key that is likeliest to have caused it.</summary>
    public DesignException Blame(ModelException failure) => new(
        Design.Supports.LastOrDefault(support => support.Name == failure.Subject)?.Key
            ?? Design.Heat.OfType<HeldTemperature>().LastOrDefault(held => held.Name == failure.Subject)?.Key
            ?? (failure.Cells.Count > 0 ? "mesh" : "parts"),
        failure.Message);

    private static Material MaterialOf(PartMaterial material)
    {
        static Table? Constant(double? value) => value is { } number ? Table.Constant(number) : null;
        Material elastic = double.IsNaN(material.YoungsModulus)
            ? new Material(material.Name)
            : Material.Isotropic(material.Name, material.YoungsModulus, material.PoissonsRatio);
        return elastic with
        {
            Density = Constant(material.Density),
            Expansion = Constant(material.Expansion),
            Conductivity = Constant(material.Conductivity),
            SpecificHeat = Constant(material.SpecificHeat),
        };
    }

    private Section SectionOf(CellBlock block, SolidPart part)
    {
        Idealisation idealisation = Design.Form switch
        {
            SolidForm.PlaneStress => Idealisation.PlaneStress,
            SolidForm.PlaneStrain => Idealisation.PlaneStrain,
            SolidForm.Axisymmetric => Idealisation.Axisymmetric,
            _ => Idealisation.Solid,
        };
        double thickness = Design.Form <= SolidForm.PlaneStrain ? part.Thickness ?? Design.Thickness : 1;
        return new Section(ElementType.For(block.Shape, idealisation), MaterialOf(part.Material), thickness);
    }

    private CellPoint Locate(Probe probe, CellLocator locator)
    {
        if (locator.Find(probe.At) is { } inside)
        {
            return inside;
        }

        var nearest = Mesh.Location(Picker.NearestNode(probe.At));
        return nearest.DistanceTo(probe.At) <= Picker.PointTolerance * Picker.Extent
            && locator.Find(nearest) is { } onSurface
            ? onSurface
            : throw new DesignException($"{probe.Key}.at",
                $"{Design.Describe(probe.At)} is outside the parts; the nearest node is at {Design.Describe(nearest)}");
    }

    private void ThrowFaults()
    {
        if (faults.Count > 0)
        {
            throw new DesignException(faults);
        }
    }
}
