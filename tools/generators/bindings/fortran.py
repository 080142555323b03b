"""The Fortran module: nfwfast.f90.in, with the header's constants, types and interfaces.

Every function gets an interface body of its own. gfortran 12 passes the `value` arguments of a
`procedure(...), bind(c)` by address from its second call in a source file on.
"""

from __future__ import annotations

from .header import C_SOURCES, NOTICE, Api, Function, Variable, wrapped

TYPES = {"double": "real(c_double)", "float": "real(c_float)", "int": "integer(c_int)", "size_t": "integer(c_size_t)",
         "int64_t": "integer(c_int64_t)", "uint64_t": "integer(c_int64_t)", "bool": "logical(c_bool)",
         "char": "character(kind=c_char)"}

# Parameters of these names may be NULL in C, and those of the next two hold three numbers for each point.
OPTIONAL = {"options", "radius_options", "galaxy_options", "shape", "velocities"}
VECTORS = {"positions", "velocities"}

# The library keeps these pointers, or only hands them on.
ADDRESSES = {"context", "flag"}

# The rest is part of the released API, and never grows.
# A constructor must give this many fields. Any other field defaults to 0, unless it has a default here.
REQUIRED_FIELDS = dict(profile=4, ellipsoid=3, catalogue=6, zheng07_model=5, radius_options=2, profiles=5, vectors=8,
                       columns=13, mock_options=11, size_options=7, equilibrium_options=8, profile_options=12,
                       component_options=10, profile_summary=8)
DEFAULTS = dict(population_options=dict(outer_radius=1, concentration_bias=1, velocity_bias=1, scale_factor=1))

# Each abstract interface is that of one function.
ABSTRACT = dict(of_profile="quantile", of_each="quantile_each", of_equilibrium="equilibrium_total_mass",
                at_radii="equilibrium_density", from_table="radial_profile_from_densities",
                from_function="radial_profile_from_function")


def module(api: Api) -> str:
    text_functions = [function for function in api.functions.values() if function.result.base == "char"]
    interfaces = [_interface(api, function, function.name)
                  for function in api.functions.values() if function not in text_functions]
    abstract = [_interface(api, api.functions[f"nfwfast_{model}"], f"nfwfast_{name}")
                for name, model in ABSTRACT.items()]
    declarations = [
        "\n".join([*(_constant(*one) for one in api.constants.items()), *(_enum(api, tag) for tag in api.enums)]),
        *(_type(api, name) for name in api.structs),
        "  abstract interface\n" + "\n\n".join(abstract) + "\n  end interface",
        "  interface\n" + "\n\n".join(interfaces) + "\n  end interface",
    ]
    return ((C_SOURCES / "nfwfast.f90.in").read_text()
            .replace("@GENERATED@", NOTICE.format(source="nfwfast.h and nfwfast.f90.in"))
            .replace("@DECLARATIONS@", "\n\n".join(declarations))
            .replace("@TEXT_FUNCTIONS@", "\n\n".join(_text_function(api, function) for function in text_functions)))


def _constant(name: str, value: str) -> str:
    kind, suffix = ("int", "") if value.isdigit() else ("double", "_c_double")
    return f"  {TYPES[kind]}, parameter :: {name.lower()} = {value}{suffix}"


def _enum(api: Api, tag: str) -> str:
    """Its kind is that of the parameter or field whose name ends its tag, as `method` ends nfwfast_method.

    Fortran ignores case, so if a member is named as a function is, all members take the tag as their prefix.
    """
    variables = [*(one for function in api.functions.values() for one in function.parameters),
                 *(one for fields in api.structs.values() for one in fields)]
    holder = max((one for one in variables if tag.endswith(f"_{one.name}")), key=lambda one: len(one.name))
    members = {name.lower(): value for name, value in api.enums[tag].items()}
    prefix = tag if members.keys() & api.functions.keys() else "nfwfast"
    items = [f"{name.replace('nfwfast', prefix)} = {value}" for name, value in members.items()]
    return wrapped(f"  {_type_of(api, holder)}, parameter :: ", items, "", "    ", " &")


def _type(api: Api, name: str) -> str:
    short = name.removeprefix("nfwfast_")
    lines = [f"  type, bind(c) :: {name}"]
    for place, one in enumerate(api.structs[name]):
        shape = f"({one.length})" if one.is_array else ""
        zero = "c_null_ptr" if one.pointers else f"{one.base}()" if one.base in api.structs else 0
        default = f" = {DEFAULTS.get(short, {}).get(one.name, zero)}" if place >= REQUIRED_FIELDS.get(short, 0) else ""
        lines.append(f"    {'type(c_ptr)' if one.pointers else _type_of(api, one)} :: {one.name}{shape}{default}")
    return "\n".join([*lines, "  end type"])


def _interface(api: Api, function: Function, name: str, label: str = "", indent: str = "    ") -> str:
    result = function.result
    kind = "subroutine" if result.base == "void" else "function"
    result_type = "" if kind == "subroutine" else "type(c_ptr) " if result.pointers else f"{TYPES[result.base]} "
    names = [one.name for one in function.parameters]
    heading = wrapped(f"{indent}{result_type}{kind} {name}(", names, f") bind(c{label})", indent + "    ", " &")
    return "\n".join([heading, f"{indent}  import", *_dummies(api, function, indent + "  "), f"{indent}end {kind}"])


def _text_function(api: Api, function: Function) -> str:
    """A function that gives a C string is wrapped in one that gives a Fortran string."""
    arguments = ", ".join(one.name for one in function.parameters)
    return "\n".join([
        f"  function {function.name}({arguments}) result(string)",
        *_dummies(api, function, "    "),
        "    character(:), allocatable :: string",
        "    interface",
        _interface(api, function, "in_c", label=f', name="{function.name}"', indent="      "),
        "    end interface",
        "",
        f"    string = string_at(in_c({arguments}))",
        "  end function"])


def _dummies(api: Api, function: Function, indent: str) -> list[str]:
    """One line for the arguments of each type and attributes."""
    lines: dict[str, list[str]] = {}
    for one in function.parameters:
        is_array = one.is_array or (one.base == "void" and one.name not in ADDRESSES)
        shape = "" if not is_array else "(3, *)" if one.name in VECTORS else "(*)"
        lines.setdefault(_dummy_type(api, one), []).append(one.name + shape)
    return [f"{indent}{attributes} :: {', '.join(names)}" for attributes, names in lines.items()]


def _dummy_type(api: Api, one: Variable) -> str:
    if one.base in api.callbacks:
        return "type(c_funptr), value"
    if one.name in ADDRESSES or (one.base in api.handles and one.pointers == 1 and not one.is_array):
        return "type(c_ptr), value"
    if one.is_by_value:
        return f"{_type_of(api, one)}, value"

    # The library may write through a struct's pointers. From intent(in), a compiler may conclude that it does not.
    # An array of results may be the argument's own, or may be read first, so it has no intent either.
    is_input = one.is_const and not _holds_pointer(api, one.base)
    is_output = not (one.is_const or one.is_array or one.base == "void")
    intent = ", intent(in)" if is_input else ", intent(out)" if is_output else ""
    return _type_of(api, one) + intent + (", optional" if one.name in OPTIONAL and one.base != "char" else "")


def _holds_pointer(api: Api, struct: str) -> bool:
    return any(one.pointers or _holds_pointer(api, one.base) for one in api.structs.get(struct, []))


def _type_of(api: Api, one: Variable) -> str:
    """Of the value, or of what it points to."""
    if one.base in api.handles:
        return "type(c_ptr)"
    if one.base in api.structs:
        return f"type({one.base})"
    return "type(*)" if one.base == "void" else TYPES["int" if one.base in api.enums else one.base]
