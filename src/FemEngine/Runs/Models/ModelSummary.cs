using FemEngine.Analysis.Fatigue;
using FemEngine.Analysis.Results;
using FemEngine.Meshing.Geometry;

namespace FemEngine.Runs.Models;

/// <summary>A solved model's keys in <c>summary.json</c>.</summary>
internal sealed class ModelSummary(SummaryWriter summary, UnitSystem units)
{
    public void Write(ModelResult result)
    {
        summary.Text("units", units.Description);
        summary.Section("mesh", () =>
        {
            summary.Count("nodes", result.Run.Model.Mesh.NodeCount);
            summary.Count("elements", result.Run.Model.Mesh.CellCount);
        });
        Quantity("volume", Unit.Volume, result.Bulk.Volume);
        Quantity("mass", Unit.Mass, result.Bulk.Mass);
        summary.Text("nonlinearity", Nonlinearities.Of(result.Run.Model, result.Run.Steps).Words());
        summary.List("steps", result.Steps, step => WriteStep(result, step));
    }

    private void WriteStep(ModelResult result, StepResult step)
    {
        summary.Text("procedure", step.Procedure);
        summary.Section("solver", () => WriteSolver(step.Last.Solver));
        if (step.Last.Mode is not null)
        {
            summary.Numbers("natural_frequencies" + units[Unit.Frequency].Ending, step.Frequencies);
            return;
        }

        if (step.Last.BucklingFactor is not null)
        {
            summary.Numbers("buckling_factors", step.BucklingFactors);
            return;
        }

        Quantity("time", Unit.Time, step.Last.TotalTime);
        summary.Count("increments", step.Last.Increment);
        if (step.Last.Equilibrium is { } forces)
        {
            summary.List("reactions", forces.Reactions, reaction =>
            {
                summary.Text("name", reaction.Name);
                WriteWrench(result.About(reaction.Centre, reaction.Resultant));
            });
            summary.Section("load", () => WriteWrench(result.About(default, forces.Applied)));
            summary.List("contacts", ContactFigures.Of(result, forces), pair => WriteContact(result, pair));
            summary.Number("balance_error", forces.Residual);
            summary.Number("energy_error", step.EnergyError);
        }

        if (step.Last.Heat is { } heat)
        {
            WriteHeat(heat);
        }

        summary.Section("extremes", () =>
        {
            foreach (Extreme extreme in step.Extremes)
            {
                WriteExtreme(extreme, step.SpansTime);
            }
        });
        summary.Text("fields_file", FieldFiles.VtuName(step.Last));
    }

    private void WriteSolver(SolverReport solver)
    {
        summary.Text("method", solver.Name);
        summary.Count("iterations", solver.Iterations);
        summary.Number("residual", solver.Residual);
        summary.Flag("fell_back", solver.FellBack);
    }

    private void WriteContact(ModelResult result, ContactFigures pair)
    {
        summary.Text("name", pair.Contact.Name);
        Quantity("force", Unit.Force, pair.Force.Length);
        Components("f", Unit.Force, pair.Force);
        Quantity("normal_force", Unit.Force, pair.Contact.NormalForce);
        Quantity("area", Unit.Area, pair.Contact.Area);
        Quantity("peak_pressure", Unit.Stress, pair.Contact.PeakPressure);
        if (pair.Peak is { } peak)
        {
            summary.Section("peak_pressure_at", () =>
            {
                summary.Count("node", result.Run.Model.Mesh.NodeNumber(peak.Node));
                Components("", Unit.Length, result.Run.Model.Mesh.Location(peak.Node));
            });
        }
        else
        {
            summary.Text("peak_pressure_at", null);
        }

        Quantity("peak_shear", Unit.Stress, pair.PeakShear);
        Quantity("least_gap", Unit.Length, pair.LeastGap);
        Quantity("largest_slip", Unit.Length, pair.Contact.LargestSlip);
        summary.Number("sticking_share", pair.StickingShare);
    }

    private void WriteHeat(HeatState heat)
    {
        summary.List("heat_flows", heat.Reactions, reaction =>
        {
            summary.Text("name", reaction.Name);
            Quantity("flow", Unit.Power, reaction.Flow);
        });
        Quantity("heat_applied", Unit.Power, heat.Applied);
        Quantity("heat_stored", Unit.Power, heat.Stored);
        summary.Number("balance_error", ModelResult.BalanceError(heat));
    }

    public void WriteWrench(Wrench wrench)
    {
        Quantity("force", Unit.Force, wrench.Force.Length);
        Components("f", Unit.Force, wrench.Force);
        Quantity("moment", Unit.Moment, wrench.Moment.Length);
        Components("m", Unit.Moment, wrench.Moment);
        Components("", Unit.Length, wrench.Centre);
    }

    public void WriteExtreme(Extreme extreme, bool withTime)
    {
        Unit unit = units[extreme.Unit];
        summary.Section(extreme.Key + unit.Ending, () =>
        {
            summary.Number("min", unit.Factor * extreme.Least.Value);
            summary.Number("max", unit.Factor * extreme.Greatest.Value);
            summary.Section("min_at", () => WritePlace(extreme.Least, withTime));
            summary.Section("max_at", () => WritePlace(extreme.Greatest, withTime));
        });
    }

    private void WritePlace(Peak peak, bool withTime)
    {
        summary.Text("part", peak.Part);
        summary.Count("node", peak.Node);
        Components("", Unit.Length, peak.Location);
        if (withTime)
        {
            Quantity("time", Unit.Time, peak.Time);
        }
    }

    private void Components(string prefix, Unit unit, Point3 vector)
    {
        for (int axis = 0; axis < 3; axis++)
        {
            Quantity(prefix + "xyz"[axis], unit, vector[axis]);
        }
    }

    private void Quantity(string key, Unit unit, double? value) =>
        summary.Number(key + units[unit].Ending, units[unit].Factor * value);
}
