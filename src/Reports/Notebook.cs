namespace Lifetime.Reports;

/// <summary>
/// .NET notebooks find a type's formatter through an attribute of this name and shape, so nothing of theirs is needed.
/// </summary>
[AttributeUsage(AttributeTargets.Class)]
internal sealed class TypeFormatterSourceAttribute(Type formatterSourceType) : Attribute
{
    public Type FormatterSourceType => formatterSourceType;

    /// <summary>The same, under the name that some versions read.</summary>
    public Type TypeFormatterSourceType => formatterSourceType;

    public string[] PreferredMimeTypes { get; set; } = [NotebookFormatter.Html];
}

/// <summary>Something that a notebook shows as a report.</summary>
internal interface IHasReport
{
    Report Report { get; }
}

/// <summary>A source of formatters, and its only formatter.</summary>
internal sealed class NotebookFormatter
{
    public const string Html = "text/html";

    public string MimeType { get; } = Html;

    public IEnumerable<object> CreateTypeFormatters() => [this];

    public bool Format(object instance, TextWriter writer)
    {
        Report? report = (instance as IHasReport)?.Report;
        writer.Write(report?.ToFragment());
        return report is not null;
    }
}
