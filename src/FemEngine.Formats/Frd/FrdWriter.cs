using System.Globalization;
using FemEngine.Analysis.Results;
using FemEngine.Analysis.Steps;
using FemEngine.Formats.Inp;
using FemEngine.Formats.Text;
using static System.FormattableString;

namespace FemEngine.Formats.Frd;

/// <summary>Writes CalculiX's .frd file, as long text: the mesh, then a block for each field of each frame.</summary>
internal sealed class FrdWriter
{
    private const int RecordWidth = 66;

    private readonly ColumnWriter text;
    private readonly InpJob job;
    private readonly ParallelOptions parallel;
    private readonly FrdMesh mesh;
    private int blockCount;
    private int frameCount;

    public FrdWriter(Stream stream, InpJob job, string program, ParallelOptions parallel)
    {
        (text, this.job, this.parallel, mesh) = (new ColumnWriter(stream), job, parallel, new FrdMesh(job.Model));
        WriteHeader(program);
        mesh.Write(text, parallel);
    }

    public void Add(Frame frame, Step step, IReadOnlyList<OutputRequest> requests)
    {
        int blocksBefore = blockCount;
        foreach (FrdField field in FrdField.All)
        {
            if (requests.LastOrDefault(each => each.Variables.Contains(field.Variable)) is { } request
                && field.Values(job.Model, frame, request.IsGlobal, parallel) is { } values)
            {
                frameCount += blockCount++ == blocksBefore ? 1 : 0;
                int[] nodes = request.Nodes is { } set ? mesh.Among(set) : mesh.Nodes;
                WriteParameters(frame);
                WriteFrameLine(frame, step, nodes.Length);
                WriteComponents(field);
                WriteRows(nodes, values, field.Width);
            }
        }

        text.Flush();
    }

    public void Close()
    {
        text.Line(" 9999");
        text.Flush();
    }

    private void WriteHeader(string program)
    {
        DateTime now = DateTime.Now;
        (string Key, string Value)[] facts =
        [
            ("USER", ""),
            ("DATE", now.ToString("dd.MMMM.yyyy", CultureInfo.InvariantCulture).ToLowerInvariant()),
            ("TIME", now.ToString("HH:mm:ss", CultureInfo.InvariantCulture)),
            ("HOST", ""), ("PGM", program), ("VERSION", "Version 2.20"), ("DIR", ""), ("DBN", ""),
        ];
        string[] records =
        [
            .. job.Heading.Split('\n', StringSplitOptions.RemoveEmptyEntries),
            .. facts.Select(fact => fact.Key.PadRight(18) + fact.Value),
            .. mesh.Materials.Select((name, i) => Invariant($"MAT{i + 1,5}{name.ToUpperInvariant()}")),
        ];
        text.Line("    1C");
        Array.ForEach(records, record => text.Text("    1U").Text(record, RecordWidth).Line());
    }

    private void WriteParameters(Frame frame)
    {
        ColumnWriter Key(string name) => text.Text($"    1P{name}", 24);
        Key("STEP").Integer(blockCount, 12).Integer(frame.IsShape() ? 1 : frame.Increment, 12);
        text.Integer(frame.Step + 1, 12).Blank(10).Line();
        if (frame.Mode is { } mode)
        {
            // The modal mass and stiffness; no nodal diameter; no subcase.
            Key("GM").Scientific(1, 12, 6).Blank(34).Line();
            Key("GK").Scientific(Math.Max(mode.Eigenvalue, 0), 12, 6).Blank(34).Line();
            Key("HID").Integer(-1, 12).Blank(34).Line();
            Key("SUBC").Integer(0, 12).Blank(34).Line();
            Key("MODE").Integer(frame.Increment, 12).Blank(34).Line();
        }
    }

    private void WriteFrameLine(Frame frame, Step step, int nodeCount)
    {
        const int Counts = 100_000;
        double value = frame.Mode?.Frequency ?? frame.BucklingFactor ?? frame.TotalTime;
        text.Text("  100CL").Integer((100 + frameCount) % Counts, 5);
        if (value is >= 1 and < 9e8)
        {
            // Ten digits, so that close times and frequencies stay apart.
            int decimals = 9 - (int)Math.Log10(value);
            text.Text(value.ToString($"F{decimals}", CultureInfo.InvariantCulture).PadLeft(12));
        }
        else
        {
            text.Scientific(value, 12, 5);
        }

        int kind = step switch { FrequencyStep => 2, BuckleStep => 4, HeatStep { Transient: not null } => 1, _ => 0 };
        text.Integer(nodeCount, 12).Integer(kind, 22).Integer(frameCount % Counts, 5);
        text.Text(frame.Mode is null ? "" : "MODAL", 10).Line(" 1");
    }

    private void WriteComponents(FrdField field)
    {
        (string Suffix, int Row, int Column)[] parts = field.Width switch
        {
            1 => [("", 0, 0)],
            3 => [("1", 1, 0), ("2", 2, 0), ("3", 3, 0)],
            _ => [("XX", 1, 1), ("YY", 2, 2), ("ZZ", 3, 3), ("XY", 1, 2), ("YZ", 2, 3), ("ZX", 3, 1)],
        };
        text.Text(" -4  ").Text(field.Name, 8).Integer(field.Width == 3 ? 4 : field.Width, 5).Integer(1, 5).Line();
        foreach ((int index, (string suffix, int row, int column)) in parts.Index())
        {
            text.Text(" -5  ").Text(field.Components?[index] ?? field.Prefix + suffix, 8).Integer(1, 5);
            text.Integer(field.Width switch { 1 => 1, 3 => 2, _ => 4 }, 5).Integer(row, 5).Integer(column, 5).Line();
        }

        text.Text(field.Width == 3 ? " -5  ALL         1    2    0    0    1ALL\n" : "");
    }

    private void WriteRows(int[] nodes, double[] values, int width)
    {
        text.Rows(nodes.Length, parallel, (row, i) =>
        {
            row.Text(" -1"u8).Integer(job.Model.Mesh.NodeNumber(nodes[i]), 10);
            foreach (double value in values.AsSpan(width * nodes[i], width))
            {
                row.Scientific(value, 12, 5);
            }

            row.Line();
        });
        text.Line(" -3");
    }
}
