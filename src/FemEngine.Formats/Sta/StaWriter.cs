using FemEngine.Analysis.Results;
using FemEngine.Formats.Text;

namespace FemEngine.Formats.Sta;

/// <summary>Writes CalculiX's .sta file: a line for each finished increment.</summary>
internal sealed class StaWriter
{
    private readonly ColumnWriter text;
    private double stepTime;

    public StaWriter(Stream stream)
    {
        text = new ColumnWriter(stream);
        text.Line("SUMMARY OF JOB INFORMATION");
        text.Line("  STEP      INC     ATT  ITRS     TOT TIME     STEP TIME      INC TIME");
        text.Flush();
    }

    public void Add(Frame frame)
    {
        if (!frame.IsShape())
        {
            text.Integer(frame.Step + 1, 6).Integer(frame.Increment, 11).Integer(1, 6).Integer(frame.Iterations, 6);
            text.Fraction(frame.TotalTime, 14, 6).Fraction(frame.StepTime, 14, 6);
            text.Fraction(frame.StepTime - stepTime, 14, 6).Line();
            text.Flush();
        }

        stepTime = frame.EndsStep ? 0 : frame.StepTime;
    }
}
