using FemEngine.Analysis.Constraints;
using FemEngine.Analysis.Model;
using FemEngine.Analysis.Procedures;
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

    private readonly SupportAxes axes = new(model, steps);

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
        WriteThermalStart();
        HeatCards?[] heat =
            [.. steps.Select(step => step is HeatStep each ? new HeatCards(cards, Mesh, meshCards, each) : null)];
        foreach ((Step step, HeatCards? heatCards) in steps.Zip(heat))
        {
            cards.Line($"*STEP, INC={Many}");
            if (heatCards is not null)
            {
                heatCards.WriteProcedure();
                heatCards.WriteLoads(radiates: Radiation is not null);
                WriteRequests("NT", "NT, RFL", "HFL");
            }
            else
            {
                WriteMechanical(step);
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

    private void WriteMechanical(Step step)
    {
        if (step is FrequencyStep modes)
        {
            cards.Keyword("*FREQUENCY");
            cards.Constants(double.IsFinite(modes.Highest) ? [modes.Count, modes.Lowest, modes.Highest]
                : modes.Lowest > 0 ? [modes.Count, modes.Lowest] : [modes.Count]);
        }
        else
        {
            cards.Keyword("*STATIC");
            cards.Constants(step.Period, step.Period);
        }

        cards.Keyword("*BOUNDARY, OP=NEW");
        foreach ((Dof dof, double value) in axes.Displacements(step))
        {
            cards.Data($"{Mesh.NodeNumber(dof.Node)}, {dof.Direction + 1}, {dof.Direction + 1}", value);
        }

        if (step is StaticStep loaded)
        {
            WriteLoads(loaded);
        }

        WriteRequests("U", step is StaticStep ? "U, RF" : "U", "S, E");
    }

    // Tractions and body forces can be any function of position, so all are written as the nodal forces they come to.
    private void WriteLoads(StaticStep step)
    {
        var layout = new DofLayout(model, Field.Displacement);
        double[] forces = new LoadVector(model, layout, step, step.Temperatures).Build();
        cards.Keyword("*CLOAD, OP=NEW");
        for (int node = 0; node < Mesh.NodeCount; node++)
        {
            Point3 force = axes.ToLocal(node, Point3.Read(forces, node));
            foreach (int axis in Enumerable.Range(0, Mesh.Dimension).Where(axis => force[axis] != 0))
            {
                cards.Data($"{Mesh.NodeNumber(node)}, {axis + 1}", force[axis]);
            }
        }

        if (step.Temperatures is { } temperatures)
        {
            cards.Keyword("*TEMPERATURE");
            WriteTemperatures(temperatures);
        }
    }

    private void WriteRequests(string printed, string atNodes, string inElements)
    {
        cards.Line($"*NODE PRINT, NSET={meshCards.AllNodes}, GLOBAL=YES, FREQUENCY={Many}\n{printed}");
        cards.Line($"*NODE FILE\n{atNodes}\n*EL FILE\n{inElements}");
    }
}
