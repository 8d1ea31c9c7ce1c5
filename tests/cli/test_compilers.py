"""What a compiler and its flags mean to the parse, and what is said when cpa cannot tell."""
import json
import os
import platform
import re
import subprocess

import pytest
from cpa_testing import write_files

on_x86 = pytest.mark.skipif(platform.machine() != "x86_64", reason="uses flags of x86-64")


def write_database(cpa, commands, files):
    """`commands` has a compiler with its flags for each source."""
    entries = [{"file": name, "command": f"{command} -c {name}"}
               for name, command in commands.items()]
    write_files(cpa.folder, {**files, "compile_commands.json": json.dumps(entries)})


def report_on(cpa, command, source, files=None):
    write_database(cpa, {"a.c": command}, {"a.c": source, **(files or {})})
    return cpa.report(".")


def warnings(report):
    return [d["message"] for d in report["diagnostics"] if d["severity"] != "note"]


def require(condition):
    return f'_Static_assert({condition}, "");\n'


def defined(condition):
    return f"#if !({condition})\n#error\n#endif\n"


PAIR = "struct pair { char c; long long n; };\n"
MEANINGS = {
    "clang-cl /DA -MT /Zp2 /J /std:c11": (
        PAIR + require("sizeof(struct pair) == 10 && (char)-1 > 0")
        + defined("_WIN64 && _MSC_VER && A && _MT && __STDC_VERSION__ == 201112L")),
    "cl.exe /nologo /FIa.h /MDd": defined("_DLL && _DEBUG && A") + "__int64 __cdecl f(void);",
    "emcc -s WASM=1": defined("__EMSCRIPTEN__ && __wasm32__"),
    "x86_64-w64-mingw32-gcc": (
        "struct a { int x; };\nstruct b { struct a; };\n" + require("sizeof(struct b) == 4")),
    "gcc-15": "bool b = true;\n" + defined("__STDC_VERSION__ > 201710L"),
    "gcc-4.8": defined("!defined __STDC_VERSION__"),
    "gcc --std c2x": defined("__STDC_VERSION__ > 201710L"),
    "gcc -specs=a.specs": defined("A"),
    "clang --config ./a.cfg": defined("A"),
    "clang -Xclang -include-pch -Xclang gone.pch -Xclang -include -Xclang a.h": defined("A"),
    "gcc -Ifred's": '#include "b.h"\n',
    "gcc -include -a.h": defined("A"),
}
FILES = {"a.h": "#define A 1\n", "-a.h": "#define A 1\n", "fred's/b.h": "", "a.cfg": "-DA\n",
         "a.specs": "*cpp:\n+ -DA\n"}


@pytest.mark.parametrize("command", MEANINGS)
def test_meaning_of_a_command(cpa, command):
    report = report_on(cpa, command, MEANINGS[command], FILES)
    assert report["files"] == 1 and warnings(report) == []


@on_x86
def test_intel_processor_flag_is_no_language(cpa):
    assert warnings(report_on(cpa, "icx -xCORE-AVX2", defined("__AVX2__"))) == []


def test_specs_give_the_macros_that_gcc_gives(cpa):
    specs = ("%rename cpp old\n\n*mine:\n%{static:-DA=1;:-DA=2} %{!p:-DB=1} -DC=1 -DD=1\n\n"
             "*cpp:\n%(old) %(mine)\n\n*cc1:\n+ -UD -DD=3\n")
    source = defined("A == 1 && B == 1 && C == 2 && D == 3")
    command = "gcc -specs=a.specs -static -UC -DC=2 -UD -DD=2"
    assert warnings(report_on(cpa, command, source, {"a.specs": specs})) == []
    subprocess.run([*command.split(), "-fsyntax-only", "a.c"], cwd=cpa.folder, check=True)


def test_relative_macro_headers_differ_by_folder(cpa):
    entries = [{"directory": name, "file": "../m.c", "command": "cc -imacros c.h -c ../m.c"}
               for name in "ab"]
    write_files(cpa.folder, {
        "m.c": "void a(void) {}\nvoid b(void) {}\nvoid (*p)(void) = F;\nint main(void) { p(); }",
        "a/c.h": "#define F a\n", "b/c.h": "#define F b\n",
        "compile_commands.json": json.dumps(entries)})
    assert cpa.report(".").indirect_targets() == {"a", "b"}


def test_file_name_that_python_escaped(cpa):
    name = os.fsdecode(b"caf\xe9.c")
    write_database(cpa, {name: "cc"}, {name: "int x;\n"})
    assert cpa.report(".")["files"] == 1


# The model of sendmsg must find the buffer where the program puts it.
MESSAGE = """
struct iovec { void *base; __SIZE_TYPE__ size; };
struct msghdr { void *name; unsigned length; struct iovec *iov; __SIZE_TYPE__ count; };
long sendmsg(int, struct msghdr *, int), read(int, void *, __SIZE_TYPE__);
void sent(void) {}
void (*from)(void) = sent, (*to)(void);
struct iovec part = {&from, sizeof from};
struct msghdr message = {0, 0, &part, 1};
int main(void) { sendmsg(0, &message, 0); read(0, &to, sizeof to); to(); }
"""


@pytest.mark.parametrize("command, size", [
    pytest.param("gcc -mx32", 4, marks=on_x86),
    pytest.param("gcc -m16", 4, marks=on_x86),
    pytest.param("gcc -mx32 -m64", 8, marks=on_x86),
    ("mips64-linux-gnuabi64-gcc -mabi=32", 4),
    ("mips64-elf-gcc -mabi=n32", 4),
    ("mips-linux-gnu-gcc -mabi=64", 8),
    ("aarch64-linux-gnu-gcc -mabi=ilp32", 4),
    ("s390x-linux-gnu-gcc -m31", 4),
    ("powerpc64le-linux-gnu-gcc -m32", 4),
    ("riscv64-unknown-elf-gcc -mabi=ilp32", 4),
    ("emcc -sMEMORY64", 8),
])
def test_models_have_the_width_of_the_program(cpa, command, size):
    source = require(f"sizeof(void *) == {size}") + MESSAGE
    assert report_on(cpa, command, source).indirect_targets() == {"sent"}


@pytest.mark.parametrize("flags, files", [
    ("--target=x86_64-pc-linux-gnu/x", {"x86_64-pc-linux-gnu/x.cfg": "-DLEAKED"}),
    ("--target=amdgcn-a/b-amdhsa", {"amdgcn-a/b-amdhsa.cfg": "-nogpulib -DLEAKED"}),
    ("--config ./a.cfg", {"a.cfg": "-ivfsoverlay absent.yaml -MD -MF written"}),
    ("-imacros --driver-mode=x", {"inc/--driver-mode=x": ""}),
    ("-imacros --", {"inc/--": ""}),
    ("-include@rest", {"inc/@rest": "", "rest": "a.h -DLEAKED"}),
])
def test_no_flag_passes_the_filter(cpa, flags, files):
    report = report_on(cpa, f"clang -Iinc {flags}", defined("!defined LEAKED"), files)
    assert report["complete"] and not (cpa.folder / "written").exists()


@pytest.mark.parametrize("command, code, cause", [
    ("gcc -fsso-struct=big-endian", "ignored-flag", "-fsso-struct=big-endian"),
    ("gcc -fnever-heard-of", "ignored-flag", "-fnever-heard-of"),
    ("arm-none-eabi-gcc -mfpu=unheard", "ignored-flag", "-mfpu=unheard"),
    ("gcc -specs=absent.specs", "ignored-flag", "absent.specs"),
    ("iccarm", "unknown-compiler", "iccarm"),
    ("v850-elf-gcc", "unknown-target", "v850-elf"),
])
def test_what_is_not_understood_is_said_once(cpa, command, code, cause):
    sources = {"a.c": "int a;\n", "b.c": "int b;\n"}
    write_database(cpa, dict.fromkeys(sources, command), sources)
    for _ in ("cold", "cached"):
        run = cpa(".")
        assert run.stderr.count(cause) == 1
        assert [d["code"] for d in json.loads(run.stdout)["diagnostics"]
                if d["severity"] != "note"] == [code]


ORDINARY = {
    "distribution": (
        "gcc -O2 -flto=auto -ffat-lto-objects -fexceptions -g -grecord-gcc-switches -pipe "
        "-Wp,-U_FORTIFY_SOURCE,-D_FORTIFY_SOURCE=3 -fstack-protector-strong -mtune=generic "
        "-specs=/usr/lib/rpm/redhat/redhat-hardened-cc1 -fasynchronous-unwind-tables -fno-plt "
        "-fstack-clash-protection -fcf-protection -mno-omit-leaf-frame-pointer "
        "-ffile-prefix-map=/a=. -fdiagnostics-color=always -MD -MQ a.o -MF a.d"),
    "clang": (
        "clang -fcolor-diagnostics -Qunused-arguments -fsanitize=address,undefined -flto=thin "
        "-fprofile-instr-generate -fcoverage-mapping -fpch-instantiate-templates -gsplit-dwarf "
        "-Xclang -fno-pch-timestamp -mllvm -inline-threshold=1 -fno-semantic-interposition"),
    "x86 kernel": (
        "x86_64-linux-gnu-gcc -nostdinc -fno-PIE -mno-sse -mno-mmx -mno-3dnow -m64 "
        "-falign-jumps=1 -mno-80387 -mno-fp-ret-in-387 -mpreferred-stack-boundary=3 "
        "-mno-red-zone -mskip-rax-setup -mcmodel=kernel -mindirect-branch=thunk-extern "
        "-mharden-sls=all -mfunction-return=thunk-extern -fno-jump-tables "
        "-fpatchable-function-entry=16,16 -pg -fno-delete-null-pointer-checks "
        "-fno-allow-store-data-races -ftrivial-auto-var-init=zero -mrecord-mcount -mfentry "
        "-fmin-function-alignment=16 -fstrict-flex-arrays=3 -fno-strict-overflow "
        "-fno-stack-check -fconserve-stack -fno-builtin-wcslen "
        "-fplugin=./scripts/gcc-plugins/stackleak_plugin.so "
        "-fplugin-arg-stackleak_plugin-arch=x86"),
    "Arm kernel": (
        "aarch64-linux-gnu-gcc -nostdinc -mlittle-endian -mgeneral-regs-only -mabi=lp64 "
        "-mbranch-protection=pac-ret -Wa,-march=armv8.5-a -ffixed-x18 -mno-outline-atomics "
        "-mstack-protector-guard=sysreg -fno-var-tracking -femit-struct-debug-baseonly"),
    "Cortex-M": (
        "arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb -mfpu=fpv4-sp-d16 -mfloat-abi=hard "
        "-mabi=aapcs -mfp16-format=ieee -mtp=soft --specs=nano.specs -ffunction-sections "
        "-fdata-sections -fstack-usage -fcyclomatic-complexity -fsingle-precision-constant "
        "--param=min-pagesize=0 -fno-defer-pop -fmessage-length=0 -nostartfiles -u "
        "_printf_float"),
    "RISC-V": (
        "riscv64-unknown-elf-gcc -march=rv32imac_zicsr -mabi=ilp32 -mcmodel=medany "
        "-msmall-data-limit=8 -mno-save-restore -mstrict-align -mno-relax"),
    "AVR": (
        "avr-gcc -mmcu=atmega328p -funsigned-bitfields -fpack-struct -mrelax -mcall-prologues"),
    "MSVC": (
        "cl /nologo /W3 /WX /wd4996 /Zi /Ob0 /Od /RTC1 /GS /Gy /FS /Fda.pdb /utf-8 -MDd "
        "/showIncludes /Zc:inline /Zc:preprocessor /permissive- /external:W0 "
        "/diagnostics:column"),
}


@pytest.mark.parametrize("build", ORDINARY)
def test_ordinary_builds_get_no_warning(cpa, build):
    assert warnings(report_on(cpa, ORDINARY[build], "int x;\n")) == []


def test_no_optimisation_flag_of_gcc_gets_a_warning(cpa):
    listing = subprocess.run(["gcc", "-Q", "--help=optimizers"], check=True, text=True,
                             capture_output=True).stdout
    flags = re.findall(r"^  (-f[\w-]+)\s+\[(?:en|dis)abled\]", listing, re.MULTILINE)
    assert len(flags) > 100
    assert warnings(report_on(cpa, " ".join(["gcc", *flags]), "int x;\n")) == []
