"""Databases that CMake, Meson and Bear really write, for a project with a precompiled header."""
import os
import subprocess

import pytest
from cpa_testing import write_files

PROJECT = {
    "pch/common.h": "#include <stdio.h>\ntypedef struct { void (*run)(void); } Task;\n",
    "src/main.c": "extern Task task;\nint main(void) { task.run(); return 0; }\n",
    "src/task.c": "static void slow(void) {}\nstatic void fast(void) { puts(TITLE); }\n"
                  "Task task = {CHOICE}, spare = {slow};\n",
    "CMakeLists.txt": """
cmake_minimum_required(VERSION 3.20)
project(app C)
add_executable(app src/main.c src/task.c)
target_compile_definitions(app PRIVATE CHOICE=fast TITLE="it's a test")
target_precompile_headers(app PRIVATE pch/common.h)
""",
    "meson.build": """
project('app', 'c')
executable('app', 'src/main.c', 'src/task.c', c_pch: 'pch/common.h',
           c_args: ['-DCHOICE=fast', '-DTITLE="it\\'s a test"'])
""",
    "Makefile": """
CFLAGS = -O2 -MMD -include pch/common.h -DCHOICE=fast '-DTITLE="a test"'
app: pch/common.h.gch src/main.o src/task.o
\t$(CC) -o $@ src/main.o src/task.o
pch/common.h.gch: pch/common.h
\t$(CC) -O2 -o $@ $<
""",
}
CMAKE = ["cmake", "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON", "-S", ".", "-B"]
# The steps that make a database, and the folder that then holds it.
BUILDS = {
    "cmake inside": ([[*CMAKE, "build", "-GNinja"], ["ninja", "-C", "build"]], "build"),
    "cmake beside, unbuilt": ([[*CMAKE, "../out", "-GUnix Makefiles"]], "../out"),
    "meson": ([["meson", "setup", "build"], ["ninja", "-C", "build"]], "build"),
    "meson beside, unbuilt": ([["meson", "setup", "../out"]], "../out"),
    "bear": ([["bear", "--", "make"]], "."),
}


@pytest.mark.parametrize("compiler", ["gcc", "clang-19"])
@pytest.mark.parametrize("build", BUILDS)
def test_real_database(cpa, tmp_path, build, compiler):
    root = write_files(tmp_path / "my app", PROJECT)
    steps, folder = BUILDS[build]
    # Bear's wrapper reports over local HTTP/2, which a proxy would intercept.
    env = {name: value for name, value in os.environ.items() if "proxy" not in name.lower()}
    for step in steps:
        subprocess.run(step, cwd=root, env={**env, "CC": compiler}, check=True)
    report = cpa.report(root / folder)
    assert report["root"] == str(root)
    assert [d for d in report["diagnostics"] if d["severity"] != "note"] == []
    assert [call["targets"] for call in report.indirect_calls()] == [["src/task.c::fast"]]
