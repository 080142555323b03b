"""Each struct at the C boundary has the same fields, of the same kinds and at the same offsets, in every language."""

import ctypes
import re

import pytest
from nfwfast import _c_api, _outputs

from programs import ROOT

SOURCES = ROOT / "src/NfwFast.Native/c"

# Those in engine_calls.h need no entry: each has its twin's name. The fixed ones are copied into a growable one.
CSHARP = {
    "nfwfast_profile": "NfwFast.Native.Profile,NfwFast.Native",
    "nfwfast_ellipsoid": "NfwFast.Native.Ellipsoid,NfwFast.Native",
    "nfwfast_zheng07_model": "NfwFast.Native.Zheng07Model,NfwFast.Native",
    "nfwfast_radius_options": "NfwFast.Native.RadiusOptions,NfwFast.Native",
    "nfwfast_values": "NfwFast.Column,NfwFast",
    "nfwfast_profiles": "NfwFast.ProfileColumns,NfwFast",
    "nfwfast_profile_options": "NfwFast.ProfileParameters,NfwFast",
    "nfwfast_component_options": "NfwFast.Haloes.ComponentParameters,NfwFast.Haloes",
    "nfwfast_galaxy_options": "NfwFast.Haloes.GalaxyParameters,NfwFast.Haloes",
    "nfwfast_equilibrium_report": "NfwFast.Native.ComponentReport+Figures,NfwFast.Native",
    "nfwfast_table_report": "NfwFast.Native.TableDescription+Figures,NfwFast.Native",
    "nfwfast_profile_summary": "NfwFast.Native.ProfileDescription+Summary,NfwFast.Native",
    "nfwfast_vectors": "NfwFast.Haloes.VectorLayout,NfwFast.Haloes",
    "nfwfast_columns": "NfwFast.Native.Columns,NfwFast.Native",
    "nfwfast_mock_options": "NfwFast.Haloes.PopulationOptions+Values,NfwFast.Haloes",
    "nfwfast_size_options": "NfwFast.Haloes.SizeOptions+Values,NfwFast.Haloes",
    "nfwfast_equilibrium_options": "NfwFast.Haloes.EquilibriumOptions+Values,NfwFast.Haloes",
}
FIXED = {"nfwfast_catalogue": "nfwfast_columns", "nfwfast_population_options": "nfwfast_mock_options"}

KIND_IN_C = """#define KIND(x) _Generic(&(x), \\
    double *: "double", int64_t *: "int8", uint64_t *: "int8", int *: "int4", \\
    default: sizeof(x) == sizeof(void *) ? "pointer" : "block")"""


def declared(headers):
    text = "".join(header.read_text() for header in SOURCES.glob(headers))
    text = re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)
    structs = dict(re.findall(r"struct (\w+) \{(.*?)\}", text, re.DOTALL))
    return {name: re.findall(r"(\w+)(?:\[\d+\])?[,;]", body) for name, body in structs.items()}


def parsed(outcome):
    layouts = {}
    for struct, field, offset, kind in map(str.split, outcome.stdout.decode().splitlines()):
        layouts.setdefault(struct, []).append((field, int(offset), kind))
    return layouts


def after_size(fields):
    return [(name, offset - 8, kind) for name, offset, kind in fields[1:]] if fields[0][0] == "size" else fields


@pytest.fixture
def in_c(shell, tmp_path):
    lines = [f'{{ struct {struct} s; show("{struct} {field}", offsetof(struct {struct}, {field}), '
             f"KIND(s.{field}), sizeof s.{field}); }}"
             for struct, fields in {**declared("nfwfast*.h"), **declared("engine_calls.h")}.items() for field in fields]
    (tmp_path / "layouts.c").write_text(f"""#include <stdio.h>
        #include "engine.h"
        {KIND_IN_C}
        static void show(const char *name, size_t offset, const char *kind, size_t size) {{
            printf(*kind == 'b' ? "%s %zu %s%zu\\n" : "%s %zu %s\\n", name, offset, kind, size);
        }}
        int main(void) {{ {" ".join(lines)} }}""")
    return parsed(shell(f'cc -I"{SOURCES}" layouts.c -o layouts; ./layouts'))


def test_csharp_matches_c(shell, in_c):
    twins = {name: f"NfwFast.Native.{name.title().replace('_', '')},NfwFast.Native"
             for name in declared("engine_calls.h")}
    twins.update(CSHARP)
    assert set(twins) | set(FIXED) == set(in_c)
    program = ROOT / "tests/NfwFast.Layouts/bin/Release/net10.0/NfwFast.Layouts.dll"
    in_csharp = parsed(shell(f'dotnet "{program}" {" ".join(twins.values())}'))
    assert {name: in_csharp[twin] for name, twin in twins.items()} == {name: after_size(in_c[name]) for name in twins}


def test_each_fixed_struct_is_the_start_of_its_growable_one(in_c):
    for fixed, growable in FIXED.items():
        assert in_c[fixed] == after_size(in_c[growable])[:len(in_c[fixed])]


def test_fortran_matches_c(shell, tmp_path, in_c):
    kinds = {"real(c_double)": "double", "type(c_ptr)": "pointer",
             "integer(c_int64_t)": "int8", "integer(c_int)": "int4", "type(nfwfast_values)": "block24"}
    module = (SOURCES / "nfwfast.f90").read_text().replace("&\n", "")
    blocks = []
    for struct, body in re.findall(r"type, bind\(c\) :: (\w+)\n(.*?)end type", module, re.DOTALL):
        blocks += ["block", f"type({struct}), target :: s"]
        for kind, name, length in re.findall(r"^ *(\S+) :: (\w+)(?:\((\d+)\))?", body, re.MULTILINE):
            offset = f"transfer(c_loc(s%{name}), 0_c_intptr_t) - transfer(c_loc(s), 0_c_intptr_t)"
            word = f"block{8 * int(length)}" if length else kinds[kind]
            blocks.append(f"print '(a, i0, a)', '{struct} {name} ', {offset}, ' {word}'")
        blocks.append("end block")
    (tmp_path / "layouts.f90").write_text("\n".join(["use nfwfast", *blocks, "end"]))
    outcome = shell(f"""gfortran -ffree-line-length-none "{SOURCES}/nfwfast.f90" layouts.f90 \
        $(pkg-config --libs nfwfast) -o fortran; ./fortran""")
    assert parsed(outcome) == {name: in_c[name] for name in declared("nfwfast*.h")}


def test_python_matches_c(in_c):
    kinds = {ctypes.c_double: "double", ctypes.c_int64: "int8", ctypes.c_uint64: "int8",
             ctypes.c_int: "int4", ctypes.c_void_p: "pointer"}
    in_python = {
        f"nfwfast_{struct.c_name}": [
            (name, getattr(struct, name).offset, kinds.get(kind, f"block{ctypes.sizeof(kind)}"))
            for name, kind in struct._fields_]
        for struct in vars(_c_api).values() if hasattr(struct, "c_name")}
    assert in_python == {name: in_c[name] for name in declared("nfwfast*.h")}

    # For speed, nfwfast_vectors is packed by a format string.
    codes = {"int8": "q", "pointer": "P", "double": "d", "block24": "ddd"}
    packed = re.sub(r"(\d)(\w)", lambda run: int(run[1]) * run[2], _outputs._VECTORS.format)
    assert packed == "".join(codes[kind] for _, _, kind in in_c["nfwfast_vectors"])
