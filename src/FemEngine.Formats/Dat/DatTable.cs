using FemEngine.Formats.Inp;
using FemEngine.Formats.Text;

namespace FemEngine.Formats.Dat;

/// <summary>The layout that the tables of one request share.</summary>
internal sealed record DatTable(ColumnWriter Text, OutputRequest Request, double Time)
{
    public bool WantsRows => Request.Totals != OutputTotals.Only;

    public bool WantsTotals => Request.Totals != OutputTotals.No;

    private string SetName => Request.SetName ?? (Request.Target == OutputTarget.NodePrint ? "NALL" : "EALL");

    public void Title(string what, string gap = " ") =>
        Text.Text($"\n {what} for set{gap}{SetName} and time ").Fraction(Time, 14, 7).Line("\n");

    /// <summary>The rest of a row.</summary>
    public void Values(ReadOnlySpan<double> values, string ending = "")
    {
        foreach (double value in values)
        {
            Text.Scientific(value, 14, 6);
        }

        Text.Line(ending);
    }

    public void Total(string what, params ReadOnlySpan<double> values)
    {
        Title(what);
        Text.Blank(6);
        Values(values);
    }
}
