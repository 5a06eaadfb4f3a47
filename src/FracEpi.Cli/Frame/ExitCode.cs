namespace FracEpi.Cli;

internal enum ExitCode
{
    Success = 0,
    ComputationFailed = 1,
    BadInput = 2,
    Interrupted = 130,
}
