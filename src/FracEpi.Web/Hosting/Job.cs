using System.Text.Json;
using FracEpi.Reporting;
using Microsoft.AspNetCore.Http;

namespace FracEpi.Web;

/// <summary>
/// The work for one request. The reply is a line of JSON for each report of progress, and a last with the answer or
/// the error. The page cancels by dropping the connection.
/// </summary>
internal sealed class Job(CancellationToken cancellation) : IProgress<double>
{
    // The stack of a process's main thread and more, so that a model too deep for one platform's pool is not fatal.
    private const int StackBytes = 16 << 20;

    private static readonly TimeSpan Pulse = TimeSpan.FromMilliseconds(150);

    private double fraction;

    public CancellationToken Cancellation => cancellation;

    public void Report(double value) => Volatile.Write(ref fraction, value);

    /// <summary>Runs the work on a thread of its own, so that however long it takes, other requests go on.</summary>
    public static async Task Run(HttpContext context, Action<Utf8JsonWriter, Job> work)
    {
        var job = new Job(context.RequestAborted);
        var answer = new TaskCompletionSource<ReadOnlyMemory<byte>>(TaskCreationOptions.RunContinuationsAsynchronously);
        new Thread(() => answer.SetResult(job.Attempt(work)), StackBytes) { IsBackground = true }.Start();
        while (await Task.WhenAny(answer.Task, Task.Delay(Pulse)) != answer.Task)
        {
            if (job.Cancellation.IsCancellationRequested) return;
            await Send(context.Response, json => json.Number("progress", Volatile.Read(ref job.fraction)));
        }
        await Send(context.Response, await answer.Task);
    }

    /// <summary>Sends one line, whose members the action writes.</summary>
    public static Task Send(HttpResponse response, Action<Utf8JsonWriter> members) => Send(response, Line(members));

    private static async Task Send(HttpResponse response, ReadOnlyMemory<byte> line)
    {
        if (!response.HasStarted) response.ContentType = "application/json; charset=utf-8";
        await response.Body.WriteAsync(line);
    }

    private static ReadOnlyMemory<byte> Line(Action<Utf8JsonWriter> members)
    {
        using var line = new MemoryStream();
        Json.WriteObject(line, members);
        return line.GetBuffer().AsMemory(0, (int)line.Length);
    }

    private static void WriteProblem(Utf8JsonWriter json, Exception problem)
    {
        json.WriteString("error", problem switch
        {
            InputException or ComputationException or OperationCanceledException => problem.Message,
            OutOfMemoryException => "The memory ran out. Ask for fewer runs, or a shorter time.",
            _ => $"FracEpi met a fault of its own: {problem.Message} Please report it, with the model.",
        });
        json.Objects("mistakes", (problem as InputException)?.Diagnostics ?? [], mistake =>
        {
            json.WriteNumber("line", mistake.Line);
            json.WriteNumber("column", mistake.Column);
            json.WriteNumber("length", mistake.Length);
            json.WriteString("message", mistake.Message);
            json.WriteString("fix", mistake.Fix);
        });
    }

    private ReadOnlyMemory<byte> Attempt(Action<Utf8JsonWriter, Job> work)
    {
        try
        {
            return Line(json => work(json, this));
        }
        catch (Exception e)
        {
            return Line(json => WriteProblem(json, e is AggregateException ? e.GetBaseException() : e));
        }
    }
}
