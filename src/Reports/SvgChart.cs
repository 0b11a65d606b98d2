using System.Globalization;
using System.Text.RegularExpressions;
using Lifetime.Descriptions;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace Lifetime.Reports;

/// <summary>Draws a chart with OxyPlot. It sees only places from 0 to 1, so no unit of time can upset it.</summary>
internal static partial class SvgChart
{
    private const int Width = 480,
        Height = 380,
        LegendLine = 19;

    /// <summary>Along each axis there are this many spots, of about a marker's radius.</summary>
    private const int Spots = 150;

    /// <summary>More points than this overlap, and their titles would only swell the page.</summary>
    private const int MostTitles = 400;
    private static readonly MarkerType[] Markers =
    [
        MarkerType.Circle,
        MarkerType.Square,
        MarkerType.Triangle,
        MarkerType.Diamond,
    ];

    public static string Render(Chart chart, string name, string? unit)
    {
        var model = new PlotModel
        {
            Title = Label(chart.Title, 56),
            TitleFontSize = 15,
            DefaultFont = "Helvetica, Arial, sans-serif",
            DefaultFontSize = 13,
            Background = OxyColors.White,
            PlotAreaBorderColor = OxyColors.Gray,
            Padding = new(8, 8, 20, 8),
            Axes =
            {
                new PlacedAxis(chart.X, AxisPosition.Bottom, unit),
                new PlacedAxis(chart.Y, AxisPosition.Left, unit),
            },
            Legends =
            {
                new Legend
                {
                    LegendPlacement = LegendPlacement.Outside,
                    LegendPosition = LegendPosition.BottomLeft,
                    LegendOrientation = LegendOrientation.Horizontal,
                    LegendItemSpacing = 14,
                    LegendMargin = 2,
                    LegendPadding = 4,
                },
            },
        };
        foreach (Mark mark in chart.Marks)
        {
            Series series = SeriesOf(mark, chart);
            series.Title = mark.Label is null ? null : Label(mark.Label, 44);
            model.Series.Add(series);
        }

        int height =
            Height + (LegendLine * (chart.Marks.Sum(mark => mark.Label is null ? 0 : mark.Label.Length + 8) / 50));
        string svg = OxyPlot.SvgExporter.ExportToString(model, Width, height, isDocument: false, new TextRuler());

        // Several plots share a page, so each needs its own clip ids; a viewBox lets the page scale them.
        string body = svg[(svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1)..]
            .Replace("id=\"clipPath", $"id=\"{name}-")
            .Replace("url(#clipPath", $"url(#{name}-")
            .Replace("</svg>", $"{HoverTitles(chart, model.PlotArea, unit)}</svg>");
        return string.Create(
            CultureInfo.InvariantCulture,
            $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{Width}\" height=\"{height}\" viewBox=\"0 0 {Width} "
                + $"{height}\" role=\"img\"><title>{HtmlPage.Escape(chart.Title)}</title>{Gaps().Replace(body, "><")}"
        );
    }

    /// <summary>Short, printable, and with OxyPlot's marks for sub- and superscripts broken up.</summary>
    private static string Label(string text, int most) =>
        Format.Printable(text.Length > most ? text[..most] + "..." : text).Replace("_{", "_ {").Replace("^{", "^ {");

    /// <summary>Points on one spot are drawn once, which keeps a million rows small and loses no outlier.</summary>
    private static IEnumerable<(double X, double Y, DataPoint Place)> Visible(Dots dots, Chart chart) =>
        dots
            .Points.Select(p => (p.X, p.Y, Place: new DataPoint(chart.X.Place(p.X), chart.Y.Place(p.Y))))
            .Where(p => p.Place is { X: >= 0 and <= 1, Y: >= 0 and <= 1 })
            .DistinctBy(p => ((int)(p.Place.X * Spots), (int)(p.Place.Y * Spots)));

    /// <summary>An unseen circle over each point, whose title a browser shows under the pointer.</summary>
    private static string HoverTitles(Chart chart, OxyRect area, string? unit) =>
        string.Concat(
            from dots in chart.Marks.OfType<Dots>()
            from p in Visible(dots, chart).ToArray().Thin(MostTitles)
            let title = $"{(dots.Label is null ? "" : $"{dots.Label}: ")}{chart.X.TitleIn(unit)} {chart.X.Read(p.X)}, {chart.Y.TitleIn(unit)} {chart.Y.Read(p.Y)}"
            select string.Create(
                CultureInfo.InvariantCulture,
                $"<circle cx=\"{area.Left + (p.Place.X * area.Width):F1}\" "
                    + $"cy=\"{area.Bottom - (p.Place.Y * area.Height):F1}\" r=\"5\" "
                    + $"fill=\"transparent\"><title>{HtmlPage.Escape(title)}</title></circle>"
            )
        );

    private static Series SeriesOf(Mark mark, Chart chart)
    {
        OxyColor colour = OxyColor.Parse(Styles.Colours[mark.Style % Styles.Colours.Length]);
        DataPoint At(double x, double y) => new(chart.X.Place(x), chart.Y.Place(y));
        switch (mark)
        {
            case Line line:
                var path = new LineSeries
                {
                    Color = colour,
                    StrokeThickness = 2,
                    LineStyle = line.Dashed ? LineStyle.Dash : LineStyle.Solid,
                    MinimumSegmentLength = 0.5,
                    EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
                };
                path.Points.AddRange(line.Points.Select(p => At(p.X, p.Y)));
                return path;
            case Dots dots:
                var scatter = new ScatterSeries
                {
                    MarkerFill = colour,
                    MarkerSize = 3.2,
                    MarkerType = mark.Style == Styles.Black ? MarkerType.Circle : Markers[mark.Style % Markers.Length],
                };

                scatter.Points.AddRange(Visible(dots, chart).Select(p => new ScatterPoint(p.Place.X, p.Place.Y)));
                return scatter;
            default:
                var area = new AreaSeries
                {
                    Color = OxyColors.Transparent,
                    Color2 = OxyColors.Transparent,
                    Fill = OxyColor.FromAColor(50, colour),
                    MinimumSegmentLength = 0.5,
                    EdgeRenderingMode = EdgeRenderingMode.PreferGeometricAccuracy,
                };
                var edges = ((Band)mark)
                    .Points.Select(p => (Low: At(p.X, p.Low), High: At(p.X, p.High)))
                    .Where(p => p.Low.IsDefined() && p.High.IsDefined())
                    .ToList();
                area.Points.AddRange(edges.Select(p => p.Low));
                area.Points2.AddRange(edges.Select(p => p.High));
                return area;
        }
    }

    [GeneratedRegex(@">\s+<")]
    private static partial Regex Gaps();

    /// <summary>
    /// Generous widths for text. OxyPlot's own are those of a narrower font, and leave labels clipped.
    /// </summary>
    private sealed class TextRuler : PdfRenderContext
    {
        public TextRuler()
            : base(Width, Height, OxyColors.White) { }

        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(
                fontSize
                    * (
                        0.3
                        + text.Sum(c =>
                            c > 0x2000 ? 1.05
                            : char.IsUpper(c) || c is '%' or 'm' or 'w' ? 0.8
                            : 0.54
                        )
                    ),
                1.2 * fontSize
            );
    }

    /// <summary>An axis with a scale's ticks, less those whose labels would touch.</summary>
    private sealed class PlacedAxis : LinearAxis
    {
        private readonly List<(double Place, string Label)> ticks = [];

        public PlacedAxis(Scale scale, AxisPosition position, string? unit)
        {
            (Position, Title, Minimum, Maximum, AxisTitleDistance) = (
                position,
                Label(scale.TitleIn(unit), 44),
                0,
                1,
                8
            );
            (MajorGridlineStyle, MajorGridlineColor, TicklineColor) = (
                LineStyle.Solid,
                OxyColor.FromRgb(228, 228, 228),
                OxyColors.Gray
            );
            double Room(string label) => position == AxisPosition.Left ? 0.034 : (3.8 * label.Length + 5) / 390;
            foreach (
                (double place, string label) in scale.Ticks.Select(tick =>
                    (Math.Clamp(tick.Place, 0, 1), Label(tick.Label, 16))
                )
            )
            {
                if (ticks.All(other => Math.Abs(other.Place - place) > Room(label) + Room(other.Label)))
                {
                    ticks.Add((place, label));
                }
            }

            LabelFormatter = place => ticks.Find(tick => tick.Place == place).Label ?? "";
        }

        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        ) =>
            (majorLabelValues, majorTickValues, minorTickValues) = (
                [.. ticks.Select(t => t.Place).Order()],
                [.. ticks.Select(t => t.Place).Order()],
                []
            );
    }
}
