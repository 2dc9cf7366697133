using Microsoft.Win32.SafeHandles;

namespace Inventory.Tables;

/// <summary>
/// Bytes that several readers can go through independently, which is how a file's style is decided before its rows
/// are used. A pipe is copied to a temporary file, only as far as it has been read.
/// </summary>
internal sealed class ByteSource : IDisposable
{
    private readonly Lock gate = new();
    private readonly FileStream file;
    private readonly SafeFileHandle handle;
    private Stream? pipe;
    private long copied;

    private ByteSource(string name, FileStream file, Stream? pipe)
    {
        (Name, this.file, this.pipe, handle) = (name, file, pipe, file.SafeFileHandle);
        KnownLength = pipe is null ? file.Length : null;
    }

    /// <summary>What messages call the source.</summary>
    public string Name { get; }

    /// <summary>The size of a file; a pipe has none.</summary>
    public long? KnownLength { get; }

    /// <summary>Opens a file, a named pipe, or standard input for <c>-</c>.</summary>
    public static ByteSource Open(string path)
    {
        try
        {
            if (path == "-")
            {
                return Of(Console.OpenStandardInput(), "standard input");
            }

            // Excel keeps an open workbook locked for writing.
            var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, 0);
            return file.CanSeek ? new ByteSource(path, file, null) : Of(file, path);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            var cause = e switch
            {
                _ when Directory.Exists(path) => "is a folder, not a file",
                FileNotFoundException or DirectoryNotFoundException or ArgumentException => "no such file",
                _ => $"cannot be read: {e.Message}",
            };
            throw new TableException(path, cause, e);
        }
    }

    /// <summary>Takes over a stream, and closes it when done.</summary>
    public static ByteSource Of(Stream stream, string name) => new(name, ScratchFile.Create(), stream);

    public Stream OpenStream() => new View(this);

    /// <summary>Up to <paramref name="count"/> bytes from the start.</summary>
    public byte[] Head(int count)
    {
        var bytes = new byte[count];
        using var stream = OpenStream();
        return bytes[..stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false)];
    }

    /// <summary>The size, or a figure above <paramref name="most"/> if it is larger than that.</summary>
    public long Measure(long most = long.MaxValue - 1) => KnownLength ?? CopyUpTo(most + 1);

    public void Dispose()
    {
        pipe?.Dispose();
        file.Dispose();
    }

    private long CopyUpTo(long end)
    {
        lock (gate)
        {
            Span<byte> buffer = stackalloc byte[1 << 16];
            while (pipe is not null && copied < end)
            {
                var count = pipe.Read(buffer);
                RandomAccess.Write(handle, buffer[..count], copied);
                copied += count;
                if (count == 0)
                {
                    pipe.Dispose();
                    pipe = null;
                }
            }

            return copied;
        }
    }

    private int Read(long offset, Span<byte> buffer)
    {
        try
        {
            if (KnownLength is null)
            {
                CopyUpTo(offset + buffer.Length);
            }

            return RandomAccess.Read(handle, buffer, offset);
        }
        catch (IOException e)
        {
            throw new TableException(Name, $"cannot be read: {e.Message}", e);
        }
    }

    private sealed class View(ByteSource source) : Stream
    {
        public override bool CanRead => true;

        public override bool CanSeek => true;

        public override bool CanWrite => false;

        public override long Length => source.Measure();

        public override long Position { get; set; }

        public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

        public override int Read(Span<byte> buffer)
        {
            var count = source.Read(Position, buffer);
            Position += count;
            return count;
        }

        public override long Seek(long offset, SeekOrigin origin) =>
            Position = offset + origin switch { SeekOrigin.Begin => 0, SeekOrigin.Current => Position, _ => Length };

        public override void Flush()
        {
        }

        public override void SetLength(long value) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
    }
}
