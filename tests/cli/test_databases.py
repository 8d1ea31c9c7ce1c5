"""One small project under compilation databases in the forms that real builds write."""
import json
import platform

import pytest
from cpa_testing import write_files

HEADER = "typedef void (*Hook)(void);\nextern Hook current;\nvoid slow(void), fast(void);\n"
HOOKS = '#include "hook.h"\nvoid slow(void) {}\nvoid fast(void) {}\nHook current = CHOICE;\n'
MAIN = '#include <stddef.h>\n#include "hook.h"\nint main(void) { current(); return 0; }\n'
SOURCES = {"inc/hook.h": HEADER, "src/main.c": MAIN, "src/hook.c": HOOKS}
FLAGS = "-Iinc -DCHOICE=fast"
on_x86 = pytest.mark.skipif(platform.machine() != "x86_64", reason="uses flags of x86-64")


def entry(file, command=f"gcc {FLAGS}"):
    return {"file": file, "command": f"{command} -c {file} -o {file}.o"}


def both(command=f"gcc {FLAGS}"):
    return [entry("src/main.c", command), entry("src/hook.c", command)]


def after_hooks(text):
    return {"src/hook.c": HOOKS + text}


@pytest.fixture
def project(tmp_path):
    """Writes the project and gives its database."""
    def write(entries, files=None, encoding="utf-8", folder="project"):
        root = tmp_path / folder
        text = json.dumps([{"directory": str(root), **e} for e in entries], ensure_ascii=False)
        write_files(root, {**SOURCES, **(files or {}),
                           "compile_commands.json": text.encode(encoding)})
        return root / "compile_commands.json"
    return write


FORMS = {
    "command": (both(), {}),
    "arguments": ([{"file": e["file"], "arguments": e["command"].split()} for e in both()], {}),
    "relative directory": ([{**e, "directory": "."} for e in both()], {}),
    "quoting": (both("""gcc -I "inc" '-DTITLE="a b"' -DCHOICE=\\(fast\\)"""), {}),
    "launchers": (both(f"env LANG=C /usr/bin/ccache distcc cc {FLAGS}"), {}),
    "response file": (both("gcc @flags"), {"flags": "-Iinc\r\n'-DCHOICE=fast'\r\n"}),
    "files written": (both(f"gcc {FLAGS} -Wp,-MMD,src/.d -MD -MF y.d -MT y -save-temps"), {}),
    "errors for warnings": (both(f"gcc {FLAGS} -Wall -Werror -pedantic-errors -std=c89"),
                            after_hooks("static int unused; long long wide;\n")),
    "repeated for a library": (both() + both(f"gcc {FLAGS} -fPIC -DPIC"), {}),
    "front end too": (both() + [entry("src/hook.c", "clang -cc1 -Iinc -DCHOICE=slow")], {}),
    "front end alone": (both(f"clang -cc1 -triple aarch64-linux-gnu -emit-obj {FLAGS} -x c"), {}),
    "several sources": ([{"file": "src/main.c",
                          "command": f"cc {FLAGS} src/main.c src/hook.c -o app"}], {}),
    "precompiled header": (both("gcc -Iinc -Winvalid-pch -include pre.h"),
                           {"pre.h": "#define CHOICE fast\n", "pre.h.gch": "gpch+014",
                            "pre.h.pch": "CPCH"}),
    "only GCC accepts": (both(), after_hooks(
        "old(x) { char *p = 5; Hook k = old; int *q = p; return undeclared(p, k, q); }\n"
        "int nothing(void) { return; }\nvoid something(void) { return 1; }\n")),
    "deep brackets": (both(), after_hooks(f"int deep = {'(' * 400}1{')' * 400};\n")),
    "optimised": (both(f"gcc {FLAGS} -O2 -D_FORTIFY_SOURCE=2"), after_hooks(
        "#if !defined __OPTIMIZE__ || defined _FORTIFY_SOURCE\n#error\n#endif\n")),
    "headers of GCC": (both(f"gcc {FLAGS} -fopenmp"), after_hooks(
        "#include <omp.h>\n_Static_assert(_OPENMP > 0, \"\");\n")),
    "Latin-1 source": (both(), {"src/hook.c": (HOOKS + 'char *s = "é"; /* é */\r\n')
                                .encode("latin-1")}),
}
X86_FORMS = {
    "Linux kernel": (both(
        f"gcc -nostdinc -isystem /usr/lib/gcc/x86_64-linux-gnu/12/include {FLAGS} -std=gnu11 "
        "-fshort-wchar -mno-sse -mno-3dnow -mno-80387 -mno-fp-ret-in-387 -mskip-rax-setup "
        "-mpreferred-stack-boundary=3 -mcmodel=kernel -mindirect-branch=thunk-extern "
        "-mindirect-branch-register -fconserve-stack -fno-allow-store-data-races "
        "-ftrivial-auto-var-init=zero -Wimplicit-fallthrough=5 -fplugin=./absent.so"),
        after_hooks("#include <stdatomic.h>\n_Static_assert(sizeof L'a' == 2, \"\");\n"
                    "int get(atomic_int *n) { return atomic_load(n); }\n")),
    "processor that clang lacks": (both(f"gcc {FLAGS} -march=nano-x4"), {}),
}


@pytest.mark.parametrize("form", [*FORMS, *(pytest.param(f, marks=on_x86) for f in X86_FORMS)])
def test_form_of_entry(cpa, project, form):
    database = project(*{**FORMS, **X86_FORMS}[form])
    before = sorted(database.parent.rglob("*"))
    report = cpa.report(database)
    assert report.indirect_targets() == {"fast"}
    assert report["root"] == str(database.parent)
    assert sorted(database.parent.rglob("*")) == before


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_encoding_of_database(cpa, project, encoding):
    database = project(both(), encoding=encoding, folder='my "pröject" (1)')
    assert cpa.report(database).indirect_targets() == {"fast"}


@pytest.mark.parametrize("compiler, size", [
    ("arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb -mfloat-abi=hard --specs=nano.specs", 4),
    ("aarch64-linux-gnu-gcc-12 -mabi=lp64 -march=armv8-a+crc -mgeneral-regs-only", 8),
    ("riscv64-unknown-elf-gcc -march=rv32imac -mabi=ilp32", 4),
    ("x86_64-w64-mingw32-gcc-posix", 8),
    ("avr-gcc -mmcu=atmega328p", 2),
    ("xtensa-esp32-elf-gcc -mlongcalls", 4),
    ("clang --target=wasm32-wasi", 4),
    pytest.param("gcc -m32", 4, marks=on_x86),
])
def test_pointer_size_follows_the_target(cpa, project, compiler, size):
    pair = "struct { Hook a, b; } pair;\nHook *second = &pair.b;\n"
    report = cpa.report(project(both(f"{compiler} {FLAGS}"), after_hooks(pair)))
    second = next(pointer for pointer in report["pointers"] if pointer["name"] == "second")
    assert [place["offset"] for place in report.objects_of(second)] == [size]
    assert report.indirect_targets() == {"fast"}


def test_file_built_two_ways_has_both_targets_in_any_order(cpa, project):
    entries = both() + [entry("src/hook.c", "gcc -Iinc -DCHOICE=slow")]
    report = cpa.report(project(entries))
    assert report.indirect_targets() == {"fast", "slow"}
    assert cpa.report(project(entries[::-1]), "--no-cache") == report


def test_other_languages_are_named_and_left_out(cpa, project):
    run = cpa(project(both() + [entry("src/boot.S")], {"src/boot.S": ".text\n"}))
    assert "boot.S" in run.stderr
    assert json.loads(run.stdout)["complete"]


CALLED_FROM_OUTSIDE = {
    "src/main.c": "void start_engine(void);\nint main(void) { start_engine(); }\n",
    "src/ticks.c": "void on_tick(void) {}\nvoid unused(void) {}\n",
    "src/events.c": "void on_event(void) {}\n",
    "src/probes.c": "void for_tests(void) {}\n",
    "src/vectors.S": ".data\n.quad on_tick\n",
    "src/engine.cpp": 'extern "C" void on_event();\nextern "C" void start_engine() { on_event(); }',
    "src/test.cpp": 'extern "C" void for_tests();\nint main() { for_tests(); }\n',
}


def reachable(report):
    return {function["name"] for function in report["functions"] if function["reachable"]}


def test_other_languages_may_call_what_they_name(cpa, project):
    report = cpa.report(project(map(entry, CALLED_FROM_OUTSIDE), CALLED_FROM_OUTSIDE))
    assert reachable(report) == {"main", "on_tick", "on_event", "for_tests"}
    assert report["complete"] and report["files"] == 4


def test_a_program_takes_assembly_and_the_other_files_that_it_needs(cpa, project):
    database = project(map(entry, CALLED_FROM_OUTSIDE), CALLED_FROM_OUTSIDE)
    report = cpa.report(database, "--program", "src/main.c")
    assert reachable(report) == {"main", "on_tick", "on_event"}


def test_a_program_takes_the_wrappers_of_what_it_needs(cpa, project):
    files = {"src/main.c": "void save(void);\nint main(void) { save(); }\n",
             "src/save.c": "void save(void) {}\n", "src/log.c": "void record(void) {}\n",
             "src/wrap.c": "void __real_record(void);\n"
                           "void __wrap_save(void) { __real_record(); }\n"}
    report = cpa.report(project(map(entry, files), files), "--program", "src/main.c")
    assert reachable(report) == {"main", "save", "__wrap_save", "record"}


def test_unit_files_keep_what_other_languages_name(cpa, project):
    database = project(map(entry, CALLED_FROM_OUTSIDE), CALLED_FROM_OUTSIDE)
    for shard in "12":
        cpa("lower", database, "--shard", f"{shard}/2", "-o", f"{shard}.units")
    assert json.loads(cpa("link", "1.units", "2.units").stdout) == cpa.report(database)


@pytest.mark.parametrize("extra, cause", [
    (entry("src/deleted.c"), "deleted.c"),
    (entry("src/hook.c", f"gcc {FLAGS} @deleted.rsp"), "deleted.rsp"),
    ({"file": "src/other.c", "command": "gcc 'src/other.c"}, "unclosed quote"),
])
def test_bad_entry_costs_only_itself(cpa, project, extra, cause):
    run = cpa(project(both() + [extra]), status=3)
    assert cause in run.stderr
    report = json.loads(run.stdout)
    assert not report["complete"]
    assert any("fast" in call["targets"] for call in report["calls"])


def test_an_odd_command_is_named_beside_a_good_one(cpa):
    entries = [{"file": "a.c", "command": f"gcc{space}-DA{space}-c{space}a.c"}
               for space in " \u00a0"]
    write_files(cpa.folder, {"a.c": "int x;\n", "compile_commands.json": json.dumps(entries)})
    assert "no-break space" in cpa(".").stderr


def test_database_from_a_pipe(cpa, project):
    text = project(both()).read_text()
    assert cpa.report("/dev/stdin", input=text).indirect_targets() == {"fast"}


def test_deleted_build_folder(cpa, project, tmp_path):
    entries = [{**entry(f"../{name}", "gcc -I../inc -DCHOICE=fast"), "directory": "gone"}
               for name in ("src/main.c", "src/hook.c")]
    assert cpa.report(project(entries)).indirect_targets() == {"fast"}
