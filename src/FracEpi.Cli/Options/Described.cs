using System.CommandLine;

namespace FracEpi.Cli;

/// <summary>An option declared in one line, with the name of its value and its help.</summary>
internal class Described<T> : Option<T>
{
    public Described(string name, string helpName, string description) : base(name) =>
        (HelpName, Description) = (helpName, description);
}
