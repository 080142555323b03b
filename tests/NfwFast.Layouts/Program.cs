using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Json;

// For installed/test_layouts.py: prints the struct, name, offset and kind of each field of the structs that are named.
foreach (string name in args)
{
    Type type = Type.GetType(name, throwOnError: true)!;
    foreach (FieldInfo field in type.GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic))
    {
        string fieldName = JsonNamingPolicy.SnakeCaseLower.ConvertName(field.Name);
        Console.WriteLine($"{name} {fieldName} {Marshal.OffsetOf(type, field.Name)} {Kind(field.FieldType)}");
    }
}

static string Kind(Type type) =>
    type.IsPointer || type == typeof(nint) ? "pointer"
    : type.IsEnum ? Kind(Enum.GetUnderlyingType(type))
    : type == typeof(double) ? "double"
    : type.IsPrimitive ? $"int{Marshal.SizeOf(type)}"
    : $"block{Marshal.SizeOf(type)}";
