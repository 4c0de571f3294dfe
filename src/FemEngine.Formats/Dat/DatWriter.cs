using FemEngine.Analysis.Model;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Formats.Inp;
using FemEngine.Formats.Text;

namespace FemEngine.Formats.Dat;

/// <summary>Writes CalculiX's .dat file: the tables that the PRINT cards ask for.</summary>
internal sealed class DatWriter(Stream stream, FiniteElementModel model)
{
    private readonly ColumnWriter text = new(stream);
    private readonly List<Frame> modes = [];

    public void Add(Frame frame, Step step, IReadOnlyList<OutputRequest> requests)
    {
        if (!frame.IsShape())
        {
            Print(frame, frame.TotalTime, requests);
        }
        else
        {
            modes.Add(frame);
        }

        // The table of every eigenvalue comes before the first shape.
        if (frame.EndsStep && modes.Count > 0)
        {
            ModeTables.Write(text, modes);
            foreach (Frame mode in requests.Count > 0 ? modes : [])
            {
                text.Text("\n").Blank(20).Text("E I G E N V A L U E    N U M B E R");
                text.Integer(mode.Increment, 6).Line("\n");
                Print(mode, mode.TotalTime + (mode.Mode is null ? 0 : step.Period), requests);
            }

            modes.Clear();
        }

        text.Flush();
    }

    private void Print(Frame frame, double time, IReadOnlyList<OutputRequest> requests)
    {
        foreach (OutputRequest request in requests)
        {
            var table = new DatTable(text, request, time);
            foreach (string variable in request.Variables)
            {
                if (request.Target == OutputTarget.NodePrint)
                {
                    NodeTables.Write(table, model, frame, variable);
                }
                else if (request.Target == OutputTarget.ContactPrint)
                {
                    if (frame.Equilibrium?.Contacts is [_, ..] contacts)
                    {
                        new ContactTables(table, model, contacts).Write(variable);
                    }
                }
                else if (PointValues.Has(frame, variable))
                {
                    new ElementTables(table, model, frame).Write(variable);
                }
            }
        }
    }
}
