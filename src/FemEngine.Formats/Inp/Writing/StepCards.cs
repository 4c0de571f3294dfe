using FemEngine.Analysis.Model;
using FemEngine.Analysis.Steps;
using FemEngine.Meshing.Geometry;
using FemEngine.Meshing.Meshes;

namespace FemEngine.Formats.Inp.Writing;

/// <summary>Writes the steps, each of which replaces all earlier loads, and the cards that they rest on.</summary>
internal sealed class StepCards(
    CardWriter cards,
    MeshCards meshCards,
    FiniteElementModel model,
    IReadOnlyList<Step> steps)
{
    // Larger than any step's count of increments, so that only its end is written.
    private const int Many = 1_000_000;

    private const double BucklingAccuracy = 1e-6;

    private readonly SupportAxes axes = new(model, steps);
    private readonly ContactCards contacts = new(cards, meshCards, model);
    private double[]? lastTemperatures;
    private bool isLarge;

    private Mesh Mesh => model.Mesh;

    private Radiation? Radiation => steps.OfType<HeatStep>().SelectMany(step => step.Radiation).FirstOrDefault();

    public void Write()
    {
        foreach (IGrouping<Axes, int> group in axes.Groups)
        {
            (Point3 x, Point3 y) = (group.Key.X, group.Key.Y);
            cards.Keyword($"*TRANSFORM, NSET={meshCards.NodeSet("SLANTED", group)}");
            cards.Constants(x.X, x.Y, x.Z, y.X, y.Y, y.Z);
        }

        new EquationCards(cards, model, steps, axes).Write();
        contacts.Write(steps);
        WriteThermalStart();
        var loads = new LoadCards(cards, meshCards, model, axes);
        HeatCards?[] heat =
            [.. steps.Select(step => step is HeatStep each ? new HeatCards(cards, Mesh, meshCards, each) : null)];
        foreach ((Step step, HeatCards? heatCards) in steps.Zip(heat))
        {
            cards.Line($"*STEP, INC={Many}{Options(step)}");
            if (heatCards is not null)
            {
                lastTemperatures = null;
                heatCards.WriteProcedure();
                heatCards.WriteLoads(radiates: Radiation is not null);
                WriteRequests("NT", "NT, RFL", "HFL");
            }
            else
            {
                WriteMechanical(step, loads);
            }

            cards.Keyword("*END STEP");
        }
    }

    private void WriteThermalStart()
    {
        if (model.InitialTemperatures is not null
            || steps.Any(step => step is HeatStep or StaticStep { Temperatures: not null }))
        {
            cards.Keyword("*INITIAL CONDITIONS, TYPE=TEMPERATURE");
            WriteTemperatures(model.InitialTemperatures ?? [0]);
        }

        if (Radiation is { } radiation)
        {
            cards.Keyword($"*PHYSICAL CONSTANTS, ABSOLUTE ZERO={CardWriter.Number(radiation.AbsoluteZero)}, "
                + $"STEFAN BOLTZMANN={CardWriter.Number(radiation.StefanBoltzmann)}");
        }
    }

    private void WriteTemperatures(double[] temperatures)
    {
        if (temperatures.All(temperature => temperature == temperatures[0]))
        {
            cards.Data($"{meshCards.AllNodes}", temperatures[0]);
            return;
        }

        for (int node = 0; node < temperatures.Length; node++)
        {
            cards.Data($"{Mesh.NodeNumber(node)}", temperatures[node]);
        }
    }

    private string Options(Step step)
    {
        if (step is FrequencyStep { IsPreloaded: true } or BuckleStep { IsPreloaded: true }
            or StaticStep { IsPerturbation: true })
        {
            return ", PERTURBATION";
        }

        bool wasLarge = isLarge;
        isLarge = (step as StaticStep)?.IsLargeDisplacement ?? isLarge;
        return step is not StaticStep ? "" : isLarge ? ", NLGEOM" : wasLarge ? ", NLGEOM=NO" : "";
    }

    private void WriteProcedure(Step step)
    {
        (string Keyword, double[] Values) card = step switch
        {
            FrequencyStep modes => ("*FREQUENCY", double.IsFinite(modes.Highest)
                ? [modes.Count, modes.Lowest, modes.Highest]
                : modes.Lowest > 0 ? [modes.Count, modes.Lowest] : [modes.Count]),
            BuckleStep buckle => ("*BUCKLE", [buckle.Count, BucklingAccuracy]),
            StaticStep { Increments: { AreFixed: true } each } => ("*STATIC, DIRECT", [each.First, step.Period]),
            StaticStep { Increments: { } each } => ("*STATIC", [each.First, step.Period, each.Least, each.Most]),
            _ => ("*STATIC", [step.Period, step.Period]),
        };
        cards.Keyword(card.Keyword);
        cards.Constants(card.Values);
    }

    private void WriteMechanical(Step step, LoadCards loads)
    {
        WriteProcedure(step);
        cards.Keyword("*BOUNDARY, OP=NEW");
        foreach ((Dof dof, double value) in axes.Displacements(step))
        {
            cards.Data($"{Mesh.NodeNumber(dof.Node)}, {dof.Direction + 1}, {dof.Direction + 1}", value);
        }

        if (((step as BuckleStep)?.Loading ?? step) is StaticStep loaded)
        {
            loads.Write(loaded);
            WriteWarming(loaded, isGeneral: step is StaticStep { IsPerturbation: false });
        }

        if (step is StaticStep { IsPerturbation: false } general && model.Contacts.Count > 0)
        {
            contacts.WriteChanges(general);
            contacts.WriteRequests(Many);
        }

        bool yields = step is StaticStep && model.Sections.Any(section => section?.Material.Plasticity is not null);
        WriteRequests("U", step is StaticStep ? "U, RF" : "U", yields ? "S, E, PEEQ" : "S, E");
    }

    // A perturbation takes CalculiX back to the initial temperatures, so each general step gives them all again.
    private void WriteWarming(StaticStep step, bool isGeneral)
    {
        lastTemperatures = isGeneral ? step.Temperatures ?? lastTemperatures : lastTemperatures;
        if ((isGeneral ? lastTemperatures : step.Temperatures) is { } given)
        {
            cards.Keyword("*TEMPERATURE");
            WriteTemperatures(given);
        }
    }

    private void WriteRequests(string printed, string atNodes, string inElements)
    {
        cards.Line($"*NODE PRINT, NSET={meshCards.AllNodes}, GLOBAL=YES, FREQUENCY={Many}\n{printed}");
        cards.Line($"*NODE FILE\n{atNodes}\n*EL FILE\n{inElements}");
    }
}
