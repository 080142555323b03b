namespace NfwFast.Native;

/// <summary>A <see cref="Refusal"/> as a format for printf, and the numbers that it takes.</summary>
internal unsafe struct Report : ISharedWithC, Refusal.IMessage
{
    private const int Ok = 0, BadArgument = 1, Internal = 4, Cancelled = 5;
    private const long CancelledIndex = -3;

    public fixed byte Format[640];
    public fixed double Numbers[4];
    public int Length, NumberCount;

    /// <summary>What a call returns if its caller's flag stopped it.</summary>
    public static Refusal? Cancellation => new("", "", 0, CancelledIndex);

    /// <summary>Runs the body of an export, so that no exception crosses into C.</summary>
    public static int Of<TCall>(Report* report, TCall* call) where TCall : unmanaged, ICall
    {
        try
        {
            return call->Run() is { } refusal ? report->Describe(refusal) : Ok;
        }
        catch (Exception)
        {
            return Internal;
        }
    }

    public void Append(ReadOnlySpan<char> text)
    {
        foreach (char letter in text)
        {
            AppendToFormat(letter == '%' ? "%%" : new ReadOnlySpan<char>(in letter));
        }
    }

    public void Append(double number, int digits)
    {
        Numbers[NumberCount++] = number;
        AppendToFormat(['%', '.', (char)('0' + (digits / 10)), (char)('0' + (digits % 10)), 'g']);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private int Describe(in Refusal refusal)
    {
        if (refusal.Index == CancelledIndex)
        {
            return Cancelled;
        }

        (Length, NumberCount) = (0, 0);
        foreach (char letter in refusal.Parameter is "sigmaLogM" ? "sigma_logm" : refusal.Parameter)
        {
            AppendToFormat(char.IsAsciiLetterUpper(letter) ? ['_', (char)(letter - 'A' + 'a')] : [letter]);
        }

        if (refusal.Index >= 0)
        {
            Append("[");
            Append(refusal.Index.Value, Refusal.AllDigits);
            Append("]");
        }

        Append(" ");
        refusal.AppendPredicate(ref this);
        if (refusal.HasValue)
        {
            Append("; it is ");
            Append(refusal.Value, Refusal.AllDigits);
        }

        refusal.AppendAdvice(ref this);
        return BadArgument;
    }

    private void AppendToFormat(scoped ReadOnlySpan<char> ascii)
    {
        Span<byte> format = MemoryMarshal.CreateSpan(ref Format[0], 640);
        System.Text.Ascii.FromUtf16(ascii, format[Length..], out int written);
        Length += written;
        format[Length] = 0;
    }
}
