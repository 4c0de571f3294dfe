using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;

namespace FemEngine.Tests;

/// <summary>
/// Holds the rules of docs/architecture.md against the built assemblies. Each test also shows that its search finds
/// what it looks for, in a place where that is allowed.
/// </summary>
public class LayeringTests
{
    private const string Numerics = "FemEngine.Numerics", Meshing = "FemEngine.Meshing";
    private const string Analysis = "FemEngine.Analysis", Machines = "FemEngine.Machines";
    private const string Formats = "FemEngine.Formats", Library = "FemEngine", Tool = "fem";

    private const BindingFlags Declared = BindingFlags.DeclaredOnly | BindingFlags.Public | BindingFlags.NonPublic
        | BindingFlags.Instance | BindingFlags.Static;

    private static readonly string[] Layers = [Numerics, Meshing, Analysis, Machines, Formats, Library, Tool];

    private static readonly Dictionary<string, string[]> UsersOfPackage = new()
    {
        ["MathNet.Numerics"] = [Numerics, Meshing, Analysis, Machines],
        ["CSparse"] = [Numerics],
        ["PureHDF"] = [Formats],
        ["Sep"] = [Formats],
        ["YamlDotNet"] = [Library],
        ["UnitsNet"] = [Library],
        ["System.CommandLine"] = [Tool],
        ["Spectre.Console"] = [Tool],
        ["Spectre.Console.Ansi"] = [Tool],
    };

    [Fact]
    public void EachProjectReferencesOnlyThoseBeforeIt()
    {
        Assert.Equal([Numerics], References(Meshing).Where(IsOurs));
        Assert.All(Layers, (layer, place) => Assert.Empty(References(layer).Where(IsOurs).Except(Layers[..place])));
    }

    [Fact]
    public void EachPackageStaysInItsLayers()
    {
        Assert.Contains("CSparse", Packages(Numerics));
        Assert.Empty(
            from layer in Layers
            from package in Packages(layer)
            where !UsersOfPackage.GetValueOrDefault(package, []).Contains(layer)
            select $"{layer} uses {package}");
    }

    [Fact]
    public void OnlyTheOuterLayersTouchFilesProcessesOrTheNetwork()
    {
        static bool ReachesOut(string type) => type.StartsWith("System.IO.", StringComparison.Ordinal)
            || type.StartsWith("System.Net.", StringComparison.Ordinal) || type == "System.Diagnostics.Process";

        Assert.Superset(
            new HashSet<string> { "System.IO.File", "System.Diagnostics.Process" },
            TypesUsedBy(Formats).Where(ReachesOut).ToHashSet());
        Assert.All(Layers.Except([Formats, Library, Tool]),
            layer => Assert.DoesNotContain(TypesUsedBy(layer), ReachesOut));
    }

    [Fact]
    public void OnlyTheToolTouchesTheConsole() =>
        Assert.Equal([Tool], Layers.Where(layer => TypesUsedBy(layer).Contains("System.Console")));

    [Fact]
    public void NoStaticFieldCanBeAssigned()
    {
        Assert.Single(AssignableStatics([typeof(Counter)]));
        Assert.Empty(AssignableStatics(Layers.SelectMany(layer => Assembly.Load(layer).GetTypes())));
    }

    [Fact]
    public void UnsafeCodeStaysInTheKernels()
    {
        Assert.Equal(
            [Numerics],
            Layers.Where(layer => TypesUsedBy(layer).Contains("System.Security.UnverifiableCodeAttribute")));
        Assert.Equal(
            ["FemEngine.Numerics.Kernels"],
            Assembly.Load(Numerics).GetTypes().Where(HasPointers).Select(type => type.Namespace).Distinct());
    }

    private static bool IsOurs(string assembly) =>
        assembly == Tool || assembly.StartsWith(Library, StringComparison.Ordinal);

    private static IEnumerable<string> References(string layer) =>
        Assembly.Load(layer).GetReferencedAssemblies().Select(reference => reference.Name);

    // The framework's assemblies are not copied beside the tests, and those of packages are.
    private static IEnumerable<string> Packages(string layer) =>
        References(layer).Where(name => !IsOurs(name) && File.Exists(PathOf(name)));

    private static string PathOf(string assembly) => Path.Combine(AppContext.BaseDirectory, assembly + ".dll");

    private static List<string> TypesUsedBy(string layer)
    {
        using var file = new PEReader(File.OpenRead(PathOf(layer)));
        MetadataReader metadata = file.GetMetadataReader();
        return [.. metadata.TypeReferences.Select(metadata.GetTypeReference)
            .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}")];
    }

    // The compiler keeps delegates in types of its own, whose names start with a character that ours cannot.
    private static IEnumerable<string> AssignableStatics(IEnumerable<Type> types) =>
        from type in types
        where !type.FullName.Contains('<')
        from field in type.GetFields(Declared)
        where field is { IsStatic: true, IsInitOnly: false, IsLiteral: false }
        select $"{type.FullName}.{field.Name}";

    private static bool HasPointers(Type type) => type.GetMethods(Declared)
        .Concat<MethodBase>(type.GetConstructors(Declared))
        .SelectMany(method => method.GetParameters().Select(parameter => parameter.ParameterType)
            .Concat(method.GetMethodBody()?.LocalVariables.Select(local => local.LocalType) ?? []))
        .Concat(type.GetFields(Declared).Select(field => field.FieldType))
        .Any(used => used.IsPointer || used.IsFunctionPointer);

    private static class Counter
    {
        public static int Count { get; set; }
    }
}
