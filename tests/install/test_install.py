"""Installs from a clone and from its .deb, then uses each copy with the clone and build gone."""
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest
from cpa_testing import REPOSITORY, Cpa, write_files

pytestmark = pytest.mark.xdist_group("install")  # They share one build.


def run(*command, cwd=None, **environment):
    return subprocess.run([str(word) for word in command], cwd=cwd, stdout=subprocess.PIPE,
                          env={**os.environ, **environment}, text=True, check=True).stdout


@pytest.fixture(scope="module")
def products(tmp_path_factory):
    """A folder with the installed `prefix` and the package. It holds the last commit's code."""
    if not (REPOSITORY / ".git").exists():
        pytest.skip("the sources are not a git checkout")
    top = tmp_path_factory.mktemp("install")
    clone = top / "clone"
    run("git", "clone", "--quiet", REPOSITORY.as_uri(), clone)
    run(clone / "scripts/build", cwd=top, BUILD_DIR="clone/build")
    run("cmake", "--install", clone / "build", "--prefix", top / "prefix")
    run("cpack", "-B", top / "packages", cwd=clone / "build")
    for package in top.glob("packages/*.deb"):
        package.rename(top / "cpa.deb")
    shutil.rmtree(top / "packages")
    shutil.rmtree(clone)
    return top


def install_package(package, root):
    """Installs under `root`; a copy of the machine's package list lets dpkg check dependencies."""
    write_files(root, {"var/lib/dpkg/status": Path("/var/lib/dpkg/status").read_bytes(),
                       "stubs/ldconfig": "#!/bin/sh\n"})  # The real one would act on the machine.
    (root / "stubs/ldconfig").chmod(0o755)
    for folder in ("info", "updates"):
        (root / "var/lib/dpkg" / folder).mkdir()
    run("dpkg", f"--root={root}", f"--log={root}/log", "--force-not-root", "--force-bad-path",
        "--force-script-chrootless", "--install", package,
        PATH=f"{root}/stubs:{os.environ['PATH']}")
    return root / "usr"


@pytest.fixture(scope="module", params=["cmake --install", "dpkg --install"])
def prefix(request, products):
    if request.param == "cmake --install":
        return products / "prefix"
    return install_package(products / "cpa.deb", products / "root")


@pytest.fixture
def example(prefix):
    return prefix / "share/doc/cpa/solver-example"


def test_analyses_a_project(prefix, tmp_path):
    cpa = Cpa(prefix / "bin/cpa", prefix / "share/doc/cpa/example", tmp_path)
    report = cpa.report("main.c", "circle.c", "square.c")
    assert report.indirect_targets("main") == {"circle_name"}
    assert not report.diagnostics("unmodelled-function")


def test_has_the_manual_completions_and_schema(prefix):
    zsh = "vendor-completions" if prefix.name == "usr" else "site-functions"
    for name in ("man/man1/cpa.1", "bash-completion/completions/cpa", f"zsh/{zsh}/_cpa",
                 "cpa/report.schema.json", "cpa/cpa_model.h", "cpa/shards",
                 "doc/cpa/install.md"):
        assert (prefix / "share" / name).stat().st_size > 0


def test_library_with_pkg_config(prefix, example, tmp_path):
    flags = run("pkg-config", "--cflags", "--libs", "cpa-solver",
                PKG_CONFIG_PATH=str(prefix / "lib/pkgconfig"))
    run("cc", example / "example.c", *flags.split(), "-o", tmp_path / "example")
    assert run(tmp_path / "example", LD_LIBRARY_PATH=str(prefix / "lib")) == "q -> x\n"


def test_library_with_cmake(prefix, example, tmp_path):
    run("cmake", "-S", example, "-B", tmp_path, "-GNinja", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", tmp_path)
    assert run(tmp_path / "example") == "q -> x\n"


def test_library_exports_its_header_and_nothing_else(prefix):
    symbols = run("nm", "--dynamic", "--defined-only", "--format=just-symbols",
                  prefix / "lib/libcpa-solver.so")
    header = (prefix / "include/cpa_solver.h").read_text()
    assert set(symbols.split()) == set(re.findall(r"(cpa_solver_\w+)\(", header))


def test_package_depends_on_its_libraries_and_headers(products):
    depends = run("dpkg-deb", "--field", products / "cpa.deb", "Depends")
    for package in (r"libclang1-\d+", r"libclang-common-\d+-dev", "libcjson1", "libc6-dev"):
        assert re.search(package, depends)
