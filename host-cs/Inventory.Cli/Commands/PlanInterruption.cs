using System.Runtime.InteropServices;
using Inventory.Planning;

namespace Inventory.Cli;

/// <summary>
/// Removes unfinished files when Ctrl-C or a kill ends the process. Doing it in the handler, rather than by cancelling,
/// works at once, even while the main thread waits for a pipe.
/// </summary>
internal sealed class PlanInterruption : IDisposable
{
    /// <summary>SIGXFSZ, on Linux and macOS alike.</summary>
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    private readonly Lock gate = new();
    private readonly List<AtomicFile> files = [];
    private readonly List<PosixSignalRegistration> registrations;
    private bool interrupted;

    public PlanInterruption()
    {
        PosixSignal[] endings = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];
        registrations = [.. endings.Select(signal => PosixSignalRegistration.Create(signal, Discard))];
        if (!OperatingSystem.IsWindows())
        {
            // Ignored, the signal becomes a failed write, which is reported.
            registrations.Add(PosixSignalRegistration.Create(FileTooLarge, context => context.Cancel = true));
        }
    }

    public AtomicFile Guard(AtomicFile file)
    {
        lock (gate)
        {
            files.Add(file);
            return file;
        }
    }

    /// <summary>Puts all files in place, with no signal in between.</summary>
    public void Commit()
    {
        lock (gate)
        {
            files.ForEach(interrupted ? throw new OperationCanceledException() : file => file.Commit());
            files.Clear();
        }
    }

    public void Dispose() => registrations.ForEach(registration => registration.Dispose());

    private void Discard(PosixSignalContext context)
    {
        lock (gate)
        {
            interrupted = true;
            files.ForEach(file => file.Discard());
            if (files.Count > 0 && context.Signal != PosixSignal.SIGHUP)
            {
                Console.Error.WriteLine($"{(Console.IsErrorRedirected ? "" : "\n")}Interrupted. No file was written.");
            }

            // The progress bar hides the cursor.
            Console.Error.Write(Console.IsErrorRedirected || context.Signal == PosixSignal.SIGHUP ? "" : "\e[?25h");
        }
    }
}
