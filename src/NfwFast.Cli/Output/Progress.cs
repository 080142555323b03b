using Spectre.Console;

namespace NfwFast.Cli;

/// <summary>A bar on standard error, for runs that last and only on a terminal.</summary>
internal static class Progress
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(0.5), Refresh = TimeSpan.FromSeconds(0.1);

    /// <summary>
    /// Does the work, and polls <paramref name="fraction"/> meanwhile. No bar is drawn over data that goes to the same
    /// terminal.
    /// </summary>
    public static void Run(string label, bool writesToStandardOutput, Func<double> fraction, Action work)
    {
        if (Console.IsErrorRedirected || (writesToStandardOutput && !Console.IsOutputRedirected))
        {
            work();
            return;
        }

        var running = new Task(work, TaskCreationOptions.LongRunning);
        running.Start();
        if (Task.WaitAny([running], Patience) < 0)
        {
            Draw(label, fraction, running);
        }

        running.GetAwaiter().GetResult();
    }

    private static void Draw(string label, Func<double> fraction, Task running)
    {
        var standardError = new AnsiConsoleOutput(Console.Error);
        IAnsiConsole console = AnsiConsole.Create(new() { Out = standardError, Interactive = InteractionSupport.Yes });
        Console.CancelKeyPress += (_, _) => console.Cursor.Show();
        ProgressColumn[] bar = [new TaskDescriptionColumn(), new ProgressBarColumn()];
        console.Progress().AutoClear(true)
            .Columns([.. bar, new PercentageColumn(), new RemainingTimeColumn()])
            .Start(context =>
            {
                ProgressTask task = context.AddTask(label, maxValue: 1);
                do
                {
                    task.Value = fraction();
                }
                while (Task.WaitAny([running], Refresh) < 0);
            });
    }
}
