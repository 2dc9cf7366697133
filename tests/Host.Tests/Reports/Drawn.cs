using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Inventory.Reports;

namespace Host.Tests.Reports;

/// <summary>A chart read back from its SVG, as a person would read it: through its labels and axes.</summary>
internal sealed partial class Drawn(string svg)
{
    private readonly XElement root = XElement.Parse(svg);

    public Drawn(Chart chart)
        : this(chart.ToSvg())
    {
    }

    public string Title => Named("title").Single().Value;

    public List<string> Texts => [.. Named("text").Select(text => text.Value)];

    public static List<Drawn> In(string html) => [.. Pictures().Matches(html).Select(match => new Drawn(match.Value))];

    /// <summary>The points of the longest line of one colour, in the units of the axes.</summary>
    public List<(double X, double Y)> Line(string colour) =>
        [.. Named("polyline").Where(line => (string?)line.Attribute("stroke") == colour).Select(Points).MaxBy(points => points.Count)!.Select(Read)];

    /// <summary>The horizontal extent of each shaded stretch, in the units of the axis.</summary>
    public List<(double From, double To)> Shaded() =>
    [
        .. Named("rect")
            .Where(box => (string?)box.Attribute("fill") == Palette.Hex(Palette.Shade) && (double)box.Attribute("height")! > 50)
            .Select(box => (Read(((double)box.Attribute("x")!, 0)).X, Read(((double)box.Attribute("x")! + (double)box.Attribute("width")!, 0)).X)),
    ];

    /// <summary>No label touches another or leaves the picture, and no shape does either.</summary>
    public void AssertLegible()
    {
        var (width, height) = ((double)root.Attribute("width")!, (double)root.Attribute("height")!);
        var boxes = Named("text").Select(Box).ToList();
        Assert.DoesNotContain(boxes, box => box.Left < 0 || box.Top < 0 || box.Right > width || box.Bottom > height);
        Assert.DoesNotContain(
            boxes.SelectMany((a, index) => boxes.Skip(index + 1).Select(b => (A: a, B: b))),
            pair => pair.A.Right > pair.B.Left && pair.B.Right > pair.A.Left && pair.A.Bottom > pair.B.Top && pair.B.Bottom > pair.A.Top);
        Assert.DoesNotContain(Named("polyline").SelectMany(Points), at => at.X < 0 || at.Y < 0 || at.X > width || at.Y > height);
        Assert.DoesNotMatch("NaN|Infinity|exception", svg);
    }

    private static double Number(string text) => double.Parse(text.Replace('−', '-').TrimEnd('%'), NumberStyles.Any, CultureInfo.InvariantCulture);

    private static List<(double X, double Y)> Points(XElement line) =>
        [.. line.Attribute("points")!.Value.Split(' ').Select(pair => pair.Split(',')).Select(pair => (Number(pair[0]), Number(pair[1])))];

    private static (string Text, double Left, double Top, double Right, double Bottom) Box(XElement text)
    {
        var transform = text.Attribute("transform")!.Value;
        var at = Place().Match(transform).Groups;
        var (x, y, size) = (Number(at[1].Value), Number(at[2].Value), (double?)text.Attribute("font-size") ?? 14);
        var length = Lettering.Width(text.Value, size) * (text.Attribute("font-weight") is null ? 1 : 1.08);
        var before = length * (string?)text.Attribute("text-anchor") switch { "middle" => 0.5, "end" => 1, _ => 0 };
        return transform.Contains("rotate")
            ? (text.Value, x - size, y + before - length, x, y + before)
            : (text.Value, x - before, y - size, x - before + length, y);
    }

    private IEnumerable<XElement> Named(string name) => root.Elements().Where(element => element.Name.LocalName == name);

    /// <summary>Interpolates between the first and last grid lines, whose labels are drawn in the same order.</summary>
    private (double X, double Y) Read((double X, double Y) pixel)
    {
        var grid = Named("polyline").Where(line => (string?)line.Attribute("stroke") == Palette.Hex(Palette.Grid)).Select(Points).ToList();

        double Along(string anchor, double at, List<double> lines)
        {
            var labels = Named("text").Where(text => (string?)text.Attribute("text-anchor") == anchor && Tick().IsMatch(text.Value)).ToList();
            Assert.Equal(lines.Count, labels.Count);
            var (first, last) = (Number(labels[0].Value), Number(labels[^1].Value));
            return first + ((last - first) * (at - lines[0]) / (lines[^1] - lines[0]));
        }

        return (
            Along("middle", pixel.X, [.. grid.Where(line => line[0].X == line[1].X).Select(line => line[0].X)]),
            Along("end", pixel.Y, [.. grid.Where(line => line[0].Y == line[1].Y).Select(line => line[0].Y)]));
    }

    [GeneratedRegex("<svg.*?</svg>")]
    private static partial Regex Pictures();

    [GeneratedRegex(@"translate\(([-0-9.]+),([-0-9.]+)\)")]
    private static partial Regex Place();

    [GeneratedRegex("^[+−]?[0-9.,]+%?$")]
    private static partial Regex Tick();
}
