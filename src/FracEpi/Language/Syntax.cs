namespace FracEpi.Language;

/// <summary>A model file's statements as typed, before any name is looked up.</summary>
internal sealed class Syntax
{
    public string? Title { get; set; }

    public DerivativeKind Derivative { get; set; }

    public Written? Normalization { get; set; }

    public TimeSyntax? Time { get; set; }

    public Written? Objective { get; set; }

    public List<Declaration> Declarations { get; } = [];

    public List<Token> Infected { get; } = [];

    public List<LetSyntax> Lets { get; } = [];

    public List<Assignment> Equations { get; } = [];

    public List<FlowSyntax> Flows { get; } = [];

    public List<Assignment> Infections { get; } = [];

    public List<Assignment> Observables { get; } = [];

    public List<ScenarioSyntax> Scenarios { get; } = [];

    /// <summary>
    /// The words of statements that could not be read. Nothing is said of these being undeclared or undefined,
    /// since that would only echo the first mistake.
    /// </summary>
    public HashSet<string> Unread { get; } = new(StringComparer.OrdinalIgnoreCase);
}

internal sealed record TimeSyntax(Written Start, Written End, string? Unit);

internal sealed record RangeSyntax(Written Lower, Written Upper);

internal sealed record LetSyntax(Token Name, List<Token> Arguments, Written Body);

internal sealed record FlowSyntax(Token? From, Token? To, Written Rate);

internal sealed record ScenarioSyntax(Token Name, List<Assignment> Assignments);

internal sealed record Assignment(Token Name, Written Value);

internal sealed record Declaration(
    QuantityKind Kind, Token Name, Written Value, RangeSyntax? Range, List<Token> States, string? Comment);
