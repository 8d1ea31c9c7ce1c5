"""The built-in models compile for every target, and agree with the system's headers."""
import re

import pytest

from cpa_testing import REPOSITORY
from program_case import run

MODELS = REPOSITORY / "analysis" / "models"
ISO_HEADERS = """assert complex ctype fenv inttypes locale math setjmp signal stdio stdlib string
    threads time uchar wchar wctype""".split()
POSIX_HEADERS = """aio arpa/inet dirent dlfcn fcntl fmtmsg fnmatch ftw glob grp iconv langinfo
    libgen monetary mqueue net/if netdb nl_types poll pthread pwd regex sched search semaphore spawn
    strings sys/ipc sys/mman sys/msg sys/resource sys/select sys/sem sys/shm sys/socket sys/stat
    sys/statvfs sys/time sys/times sys/uio sys/utsname sys/wait syslog termios ulimit unistd utime
    utmpx wordexp""".split()
GNU_HEADERS = """argp argz envz err error execinfo fts ifaddrs libintl link malloc mntent obstack
    shadow sys/epoll ucontext""".split()


@pytest.fixture(scope="module")
def joined(tmp_path_factory):
    """All the models as one file, in the order of the build."""
    names = re.findall(r"libc/\w+\.[ch]", (MODELS / "models.cmake").read_text())
    assert sorted(MODELS / name for name in names) == sorted((MODELS / "libc").iterdir())
    path = tmp_path_factory.mktemp("models") / "models.c"
    path.write_text("".join(f'#include "{MODELS / name}"\n' for name in ["cpa_model.h", *names]))
    return path


def signatures(source, *flags):
    """For each function of a file, whether each of its parameters is a pointer."""
    listing = source.with_suffix(".txt")
    run(["gcc", "-w", "-fsyntax-only", "-fno-builtin", "-aux-info", listing, *flags, source])
    found = {}
    for name, parameters in re.findall(r"extern [^(]*?(\w+) \((.*?)\);", listing.read_text()):
        parameters = re.sub(r"\([^()]*\)", "*", re.sub(r"/\*.*?\*/", "", parameters))
        found[name] = [bool(re.search(r"\*|Callback", each)) for each in parameters.split(",")]
    return found


def declared(folder, headers, feature):
    source = folder / "headers.c"
    source.write_text("".join(f"#include <{header}.h>\n" for header in headers))
    return signatures(source, f"-D{feature}")


@pytest.mark.parametrize("target", ["x86_64-linux-gnu", "arm-none-eabi", "mips-linux-gnu",
                                    "arm64-apple-darwin", "x86_64-pc-windows-msvc", "msp430"])
def test_models_compile_without_warnings(joined, target):
    run(["clang-19", f"--target={target}", "-fsyntax-only", "-ffreestanding", "-fno-builtin",
         "-Wall", "-Werror", "-Wno-deprecated-non-prototype", joined])


def test_every_standard_function_has_a_model(joined, tmp_path):
    standard = declared(tmp_path, ISO_HEADERS + POSIX_HEADERS, "_XOPEN_SOURCE=700")
    public = {name for name in standard if not name.startswith("_")}
    assert len(public) > 1000
    assert public - set(signatures(joined)) == set()


def test_models_take_pointers_wherever_the_real_functions_do(joined, tmp_path):
    """A model's parameter that is off by one would most often be a number."""
    real = declared(tmp_path, ISO_HEADERS + POSIX_HEADERS + GNU_HEADERS, "_GNU_SOURCE")
    wrong = {name for name, model in signatures(joined).items()
             if any(model) and name in real
             and (len(model) > len(real[name])
                  or any(theirs and not ours for ours, theirs in zip(model, real[name])))}
    assert wrong == {"syscall"}  # Its model names some of what the ellipsis takes.
