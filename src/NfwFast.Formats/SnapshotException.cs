using System.Diagnostics.CodeAnalysis;

namespace NfwFast.Formats;

/// <summary>Why a system cannot be written as it was asked for.</summary>
public enum SnapshotFault
{
    /// <summary>An option is out of its range.</summary>
    Other,

    /// <summary>The format lacks the precision.</summary>
    Precision,

    /// <summary>The format has no box.</summary>
    Box,

    /// <summary>The format's header is fixed.</summary>
    Header,

    /// <summary>The format cannot number so many particles.</summary>
    Total,

    /// <summary>One file cannot hold so many particles.</summary>
    FileSize,

    /// <summary>The box would cut a member.</summary>
    SmallBox,

    /// <summary>The precision would blur a part's cusp, or lose its particles' mass.</summary>
    Unresolved,

    /// <summary>A particle of this seed lies outside the box. This shows only while the file is written.</summary>
    OutsideBox,

    /// <summary>A part's own GADGET type cannot be stored.</summary>
    GadgetType,
}

/// <summary>A system cannot be written as it was asked for.</summary>
[SuppressMessage("Design", "CA1032", Justification = "Only the library makes one, and always with its fault.")]
public sealed class SnapshotException : ArgumentException
{
    internal SnapshotException(SnapshotFault fault, string sentence, SnapshotHeader header, ParticleBlock? block = null)
        : base($"{sentence}.") => (Fault, Header, Block) = (fault, header, block);

    /// <summary>Its kind.</summary>
    public SnapshotFault Fault { get; }

    /// <summary>That of the file, with the box and the precision that were chosen.</summary>
    public SnapshotHeader Header { get; }

    /// <summary>The block that it is about, if any.</summary>
    public ParticleBlock? Block { get; }
}
