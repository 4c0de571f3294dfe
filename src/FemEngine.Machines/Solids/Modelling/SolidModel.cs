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
        double? start = design.AllLoads.OfType<TemperatureLoad>().FirstOrDefault()?.StressFree
            ?? design.Transient?.InitialTemperature;
        Rigid = new RigidBodies(design, mesh);
        Drawn = new FiniteElementModel(Rigid.Mesh, [.. mesh.Blocks.Zip(Parts, SectionOf)]);
        Model = Drawn with
        {
            Sections = [.. Drawn.Sections.Zip(Parts, (section, part) => part.Material.IsRigid ? null : section)],
            InitialTemperatures = start is { } uniform ? [.. Enumerable.Repeat(uniform, Rigid.Mesh.NodeCount)] : null,
            InitialStress = Parts.Any(part => part.InitialStress is not null)
                ? (cell, _, _) => Parts[cell.Block].InitialStress ?? default
                : null,
            Ties = Picker.Bonds.Ties,
            RigidParts = Rigid.Parts,
        };
        Each(design.Selectors, selector => picks[selector] = Picker.Pick(selector));
        var locators = design.Probes.Select(probe => probe.Part ?? "").Distinct()
            .ToDictionary(part => part, part => part == "" ? new CellLocator(mesh) : Locator(part));
        Each(design.Probes, probe => Probes.Add(Locate(probe, locators[probe.Part ?? ""])));
        ThrowFaults();
        Each(design.Contacts, contact => Contacts.Add(ContactSurfaces.Place(this, contact)));
        Model = Model with { Contacts = [.. Contacts.Select(contact => contact.Pair)] };
        if (design.Heat.Count > 0)
        {
            Steps.Add(new HeatLoading(this).Step());
        }

        if (design.Analysis != SolidAnalysisKind.Heat)
        {
            Steps.AddRange(new StructuralSteps(this).All());
        }

        ThrowFaults();
    }

    public SolidDesign Design { get; }

    public Picker Picker { get; }

    /// <summary>The part of each block.</summary>
    public IReadOnlyList<SolidPart> Parts { get; }

    public FiniteElementModel Model { get; }

    /// <summary>The mesh with a section on every part, rigid ones too, by which faces can be measured.</summary>
    public FiniteElementModel Drawn { get; }

    public RigidBodies Rigid { get; }

    public List<PlacedContact> Contacts { get; } = [];

    public Mesh Mesh => Model.Mesh;

    public List<Step> Steps { get; } = [];

    public List<CellPoint> Probes { get; } = [];

    public Picked this[Selector selector] => picks[selector];

    public int FirstStaticStep => Design.Heat.Count > 0 ? 1 : 0;

    public Recovery Recovery =>
        Mesh.Blocks.All(block => block.Shape == CellShape.Triangle6) ? Recovery.Patch : Recovery.Averaged;

    /// <summary>Those of some frames that belong to static steps.</summary>
    public Frame[] Increments(IEnumerable<Frame> frames) => [.. frames.Where(frame => Steps[frame.Step] is StaticStep)];

    public int[] BlocksOf(string part) =>
        [.. Enumerable.Range(0, Parts.Count).Where(block => Parts[block].Name == part)];

    public CellId[] Cells(IEnumerable<int> blocks) =>
        [.. blocks.SelectMany(
            block => Enumerable.Range(0, Mesh.Blocks[block].CellCount).Select(cell => new CellId(block, cell)))];

    /// <exception cref="DesignException">The selector picks only edges or points.</exception>
    public Facet[] Faces(Selector selector, string what) =>
        this[selector].Facets is [_, ..] facets && new FaceSamples(Drawn, facets).Area > 0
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
        Design.AllSupports.LastOrDefault(support => support.Name == failure.Subject)?.Key
            ?? Design.Heat.OfType<HeldTemperature>().LastOrDefault(held => held.Name == failure.Subject)?.Key
            ?? Design.Contacts.FirstOrDefault(contact => contact.Name == failure.Subject)?.Key
            ?? (failure.Cells.Count > 0 ? "mesh" : "parts"),
        failure.Message);

    private static Material MaterialOf(PartMaterial material)
    {
        static Table? Constant(double? value) => value is { } number ? Table.Constant(number) : null;
        Material elastic = !double.IsFinite(material.YoungsModulus)
            ? new Material(material.Name)
            : Material.Isotropic(material.Name, material.YoungsModulus, material.PoissonsRatio);
        return elastic with
        {
            Plasticity = material.Hardening?.Plasticity,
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

    private CellLocator Locator(string part) => new(Mesh with
    {
        Blocks = [.. Mesh.Blocks.Select(block => block.Name == part ? block : block with { Connectivity = [] })],
    });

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
                $"{Design.Describe(probe.At)} is outside the {probe.Part ?? "parts"}; "
                + $"the nearest node is at {Design.Describe(nearest)}");
    }

    private void ThrowFaults()
    {
        if (faults.Count > 0)
        {
            throw new DesignException([.. faults.Distinct()]);
        }
    }
}
