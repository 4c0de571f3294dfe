using FemEngine.Analysis.Results;
using FemEngine.Formats.Text;

namespace FemEngine.Formats.Dat;

/// <summary>The tables that open a step of modes in a .dat file, with CalculiX's headings to the letter.</summary>
internal static class ModeTables
{
    public static void Write(ColumnWriter text, IReadOnlyList<Frame> frames)
    {
        if (frames[0].Mode is not null)
        {
            WriteFrequencies(text, [.. frames.Select(frame => frame.Mode!)]);
            return;
        }

        Title(text, "B U C K L I N G   F A C T O R   O U T P U T");
        text.Line(" MODE NO       BUCKLING\n                FACTOR\n");
        foreach (Frame frame in frames)
        {
            Values(text.Integer(frame.Increment, 7), [frame.BucklingFactor!.Value]);
        }
    }

    private static void WriteFrequencies(ColumnWriter text, IReadOnlyList<Mode> modes)
    {
        Title(text, "E I G E N V A L U E   O U T P U T");
        text.Line(" MODE NO    EIGENVALUE                       FREQUENCY   ");
        text.Line("                                     REAL PART            IMAGINARY PART");
        text.Line("                           (RAD/TIME)      (CYCLES/TIME     (RAD/TIME)\n");
        Rows(text, modes, mode =>
            [mode.Eigenvalue, Math.Tau * mode.Frequency, mode.Frequency, Math.Sqrt(Math.Max(-mode.Eigenvalue, 0))]);

        MotionTitle(text, "P A R T I C I P A T I O N   F A C T O R S");
        Rows(text, modes, mode => mode.Participation);

        MotionTitle(text, "E F F E C T I V E   M O D A L   M A S S");
        Rows(text, modes, EffectiveMass);
        Values(text.Text("TOTAL", 7), Enumerable.Range(0, 6).Select(i => modes.Sum(mode => EffectiveMass(mode)[i])));

        MotionTitle(text, "T O T A L   E F F E C T I V E   M A S S");
        Values(text.Blank(7), modes[0].TotalMass);
        text.Line();
    }

    private static double[] EffectiveMass(Mode mode) => Array.ConvertAll(mode.Participation, factor => factor * factor);

    private static void Title(ColumnWriter text, string title) => text.Line($"\n     {title}\n");

    private static void MotionTitle(ColumnWriter text, string title)
    {
        Title(text, title);
        text.Text("MODE NO.   X-COMPONENT     Y-COMPONENT     Z-COMPONENT");
        text.Line("     X-ROTATION      Y-ROTATION      Z-ROTATION\n");
    }

    private static void Rows(ColumnWriter text, IReadOnlyList<Mode> modes, Func<Mode, double[]> values)
    {
        for (int i = 0; i < modes.Count; i++)
        {
            Values(text.Integer(i + 1, 7), values(modes[i]));
        }
    }

    private static void Values(ColumnWriter text, IEnumerable<double> values)
    {
        foreach (double value in values)
        {
            text.Fraction(value, 16, 7);
        }

        text.Line();
    }
}
