using System.Text;
using Inventory.Planning;

namespace Inventory.Cli;

/// <summary>Saves an HTML page whole or not at all.</summary>
internal static class ReportFile
{
    public static void Write(string path, Func<string> page, params IEnumerable<string?> inputs)
    {
        var bytes = Encoding.UTF8.GetBytes(page());
        using var file = new AtomicFile(path, inputs);
        file.Stream.Write(bytes);
        file.Commit();
    }
}
