namespace NfwFast.Native;

/// <summary>
/// A C struct that starts with its own size, and goes on with the eight-byte fields of a C# struct.
/// A program that was built against an earlier header passes fewer fields, and the rest keep their defaults.
/// </summary>
internal static unsafe class Growable
{
    private const int Field = sizeof(long);

    /// <summary>A null pointer stands for the defaults.</summary>
    public static Refusal? Read<TFields>(void* given, string sizeName, out TFields fields)
        where TFields : unmanaged, IDefaults<TFields>
    {
        fields = TFields.Defaults;
        if (given is null)
        {
            return null;
        }

        long size = *(long*)given;
        Refusal? refusal = Check<TFields>(size, sizeName);
        if (refusal is null)
        {
            FieldsOf(given, size).CopyTo(MemoryMarshal.AsBytes(new Span<TFields>(ref fields)));
        }

        return refusal;
    }

    public static Refusal? Initialise<TFields>(void* given, long size) where TFields : unmanaged, IDefaults<TFields>
    {
        Refusal? refusal = given is null ? Refusal.Null("the struct") : Check<TFields>(size, nameof(size));
        if (refusal is null)
        {
            TFields defaults = TFields.Defaults;
            Span<byte> fields = FieldsOf(given, size);
            *(long*)given = size;
            new Span<byte>(&defaults, fields.Length).CopyTo(fields);
        }

        return refusal;
    }

    private static Span<byte> FieldsOf(void* given, long size) => new((byte*)given + Field, (int)size - Field);

    private static Refusal? Check<TFields>(long size, string name) where TFields : unmanaged
    {
        const string Rule = "the struct's size, as its initialiser sets it, from a header no newer than the library";
        bool known = size > Field && size <= Field + sizeof(TFields) && size % Field == 0;
        return known ? null : new(name, Rule, size);
    }
}
