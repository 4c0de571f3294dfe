namespace FemEngine.Formats.Msh;

internal enum MshVersion
{
    V22,
    V41,
}
