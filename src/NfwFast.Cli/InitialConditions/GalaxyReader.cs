using NfwFast.Haloes;

namespace NfwFast.Cli;

/// <summary>Joins the rows of one galaxy into a member. The first row places it.</summary>
internal sealed class GalaxyReader(ModelFlags model, ComponentFlags components, char? decimalMark)
{
    public (SystemMember Member, ComponentRow[] Rows) Read(List<TableRow> rows)
    {
        TableRow first = rows[0];
        Placement placement = Placements.Coordinates(first);
        List<TableRow> bodies = rows.FindAll(row => !components.IsPointMass(row));
        HaloMember? loneHalo =
            rows is [_] && components.IsHaloInWindow(first) ? first.Origin.Guard(() => model.ReadHalo(first)) : null;
        foreach (TableRow row in rows)
        {
            if (loneHalo is null)
            {
                model.RequireNoBulge(row);
            }

            bool isPlacedAgain = row != first && (Placements.Orbit(row) is not null
                || (Placements.Coordinates(row) != default && Placements.Coordinates(row) != placement));
            if (isPlacedAgain)
            {
                throw row.Origin.Fault(
                    $"row {first.Origin.Index} places this galaxy, so leave its place and orbit empty.");
            }
        }

        TableRow[] withHole = [.. rows.Where(row => row.Cell(model.BlackHole) is not (null or 0))];
        TableRow holder = withHole.Length > 1
            ? throw withHole[1].Origin.Fault("a galaxy has one black hole, so give it in only one of its rows.")
            : withHole.FirstOrDefault(first);
        double blackHole = holder.Given(model.BlackHole) ?? 0;
        TableRow chooser = rows.Find(row => row.Cell("black_hole_particle") is not (null or 0)) ?? holder;
        ComponentRow[] parts = [.. bodies.Select(row => row.Origin.Guard(() => components.Read(row, decimalMark)))];
        ComponentParticles[] particles = [.. bodies.Select(ParticlesOf)];
        if (loneHalo?.Profile.Options.BulgeMass > 0)
        {
            double? softening = loneHalo.BulgeSoftening ?? loneHalo.Softening;
            parts = [.. parts, components.ReadBulge(first, loneHalo.Profile)];
            particles = [.. particles, new(ParticleType.Star, loneHalo.BulgeParticles, softening)];
        }

        Galaxy galaxy = Join(parts, blackHole, holder.Origin);
        particles = [.. particles.Select((one, i) => one with { Window = WindowOf(parts[i], galaxy.Components[i]) })];
        var member = new GalaxyMember(galaxy, particles)
        {
            Placement = placement,
            Stream = (ulong)first.Origin.Index,
            HasBlackHoleParticle = components.IsPointMass(holder)
                ? model.ReadPointMass(holder).IsParticle
                : model.ReadBlackHoleParticle(chooser, first.Call, blackHole > 0),
        };
        return (member, parts);
    }

    private ComponentParticles ParticlesOf(TableRow row)
    {
        ParticleType type = components.TypeOf(row);
        return new(type, row.Count("particles"), row.Given(model.Softening))
        {
            GadgetType = model.GadgetTypeOf(row, takesFlag: type != ParticleType.Gas),
        };
    }

    private static GalaxyComponent? WindowOf(ComponentRow part, GalaxyComponent component) =>
        part.SampleWithin is { } radius ? part.Origin.Guard(() => component.Within(radius)) : null;

    private static Galaxy Join(ComponentRow[] parts, double blackHole, RowOrigin holder)
    {
        try
        {
            return new(parts.Select((part, index) => KeyValuePair.Create($"{index}", part.Component)), blackHole);
        }
        catch (ArgumentException error) when (RefusedArgument.Of(error) is { } refused)
        {
            throw (refused.Component is { } index ? parts[index].Origin : holder).Refused(refused);
        }
    }
}
