namespace Inventory.Tables;

/// <summary>A table file cannot be used as a whole. The message names the file, the place and the cause.</summary>
public sealed class TableException : IOException
{
    internal TableException(string file, string cause, Exception? inner = null)
        : base($"{file}: {cause}", inner)
    {
    }
}
