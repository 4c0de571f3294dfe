using FemEngine.Fuzz;
using SharpFuzz;

// Usage: FemEngine.Fuzz TARGET SCRATCH-FOLDER [FILE...]
// With files it says how each one fails, and otherwise it serves afl-fuzz.
if (args.Length == 2)
{
    Fuzzer.OutOfProcess.Run(stream =>
    {
        using var bytes = new MemoryStream();
        stream.CopyTo(bytes);
        new Targets(args[1]).Try(args[0], bytes.ToArray());
    });
}

foreach (string file in args[2..])
{
    try
    {
        new Targets(args[1]).Try(args[0], File.ReadAllBytes(file));
    }
    catch (Exception fault)
    {
        Console.WriteLine($"{file}\n{string.Join('\n', fault.ToString().Split('\n').Take(5))}");
    }
}
