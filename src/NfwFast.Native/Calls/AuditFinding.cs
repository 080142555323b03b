namespace NfwFast.Native;

/// <summary>One fault of the audit in words, which are ASCII.</summary>
internal unsafe struct AuditFinding : ICall
{
    public long Fault;
    public byte* Text;
    public long Size;

    public readonly Refusal? Run()
    {
        string words = HaloAudit.Finding((AuditFaults)Fault);
        Refusal? refusal = words.Length == 0 ? new("fault", "one of the audit's", Fault)
            : Text is null ? Refusal.Null("text")
            : Refusal.Outside(Size, words.Length + 1, long.MaxValue, "size", "enough for the words, as 128 is");
        for (int i = 0; refusal is null && i <= words.Length; i++)
        {
            Text[i] = i < words.Length ? (byte)words[i] : (byte)0;
        }

        return refusal;
    }
}
