"""The Python package's view of the header, for ctypes."""

from __future__ import annotations

from .header import NOTICE, Api, Function, Variable, wrapped

TYPES = {"double": "c_double", "int": "c_int", "size_t": "c_size_t", "int64_t": "c_int64", "uint64_t": "c_uint64",
         "bool": "c_bool", "void": "None"}


def module(api: Api) -> str:
    imports = ["CFUNCTYPE", "Structure", *sorted({*TYPES.values(), "c_char_p", "c_void_p"} - {"None"})]
    start = [f'"""{NOTICE.format(source="nfwfast.h")}"""', "",
             wrapped("from ctypes import (", imports, ")", " " * 20), "from enum import IntEnum", "",
             *(f"{name.removeprefix('NFWFAST_')} = {value}" for name, value in api.constants.items())]
    callbacks = [wrapped(f"{_class_name(name)} = CFUNCTYPE(", _signature(api, callback), ")", "    ")
                 for name, callback in api.callbacks.items()]
    keys = [f'    "{name.removeprefix("nfwfast_")}": [' for name in api.functions]
    signatures = [wrapped(key, _signature(api, function), "],", " " * len(key))
                  for key, function in zip(keys, api.functions.values())]
    end = [*callbacks, "", "# The type of each function's result, and then those of its parameters.",
           "SIGNATURES: dict[str, list[object]] = {", *signatures, "}"]
    enums = [_enum(tag, members) for tag, members in api.enums.items()]
    structs = [_struct(api, name) for name in api.structs]
    return "\n\n\n".join("\n".join(lines) for lines in (start, *enums, *structs, end)) + "\n"


def _class_name(c_name: str) -> str:
    return c_name.removeprefix("nfwfast_").title().replace("_", "")


def _enum(tag: str, members: dict[str, int]) -> list[str]:
    """Members lose the prefix that all of them have."""
    words = [name.split("_") for name in members]
    shared = next(place for place, column in enumerate(zip(*words)) if len(set(column)) > 1)
    return [f"class {_class_name(tag)}(IntEnum):",
            *(f"    {'_'.join(name[shared:])} = {value}" for name, value in zip(words, members.values()))]


def _struct(api: Api, name: str) -> list[str]:
    def type_of(one: Variable) -> str:
        return f"{TYPES[one.base]} * {one.length}" if one.is_array else _type_of(api, one)

    return [f"class {_class_name(name)}(Structure):", f'    c_name = "{name.removeprefix("nfwfast_")}"',
            "    _fields_ = [", *(f'        ("{one.name}", {type_of(one)}),' for one in api.structs[name]), "    ]"]


def _signature(api: Api, function: Function) -> list[str]:
    return [_type_of(api, one) for one in (function.result, *function.parameters)]


def _type_of(api: Api, one: Variable) -> str:
    if not one.is_by_value:
        return "c_char_p" if one.base == "char" else "c_void_p"
    return _class_name(one.base) if one.base in api.structs else TYPES["int" if one.base in api.enums else one.base]
