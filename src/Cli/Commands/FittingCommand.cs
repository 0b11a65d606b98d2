namespace Lifetime.Cli;

/// <summary>A command that fits one family to a table.</summary>
internal abstract class FittingCommand : Verb
{
    protected FittingCommand(string name, string description, string example, bool dated = true, bool saves = true)
        : base(name, description, example)
    {
        (Model, Limits, Input) = (new(Command), new(Command), new(Command, ages: dated, dates: dated));
        (Work, Output) = (new(Command), new(Command, Input));
        if (saves)
        {
            Output.OfferSaving();
        }
    }

    protected ModelOptions Model { get; }

    protected LimitOptions Limits { get; }

    protected InputOptions Input { get; }

    protected WorkOptions Work { get; }

    protected OutputOptions Output { get; }
}
