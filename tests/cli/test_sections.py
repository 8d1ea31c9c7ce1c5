"""Whatever sits in a named section is a root, however it got there."""
import pytest

PROGRAM = """typedef void (*fn)(void);
static void early(void) {}
static void late(void) {}
static fn volatile next = early;
#include <placed.h>
void unused(void) {}
int main(void) { next(); }
"""
HANDLER = "static void handler(void) { next = late; }\n"
SECTION = '__attribute__((section(".isr_vector")))'
WINDOWS = ["--target=x86_64-pc-windows-msvc"]


@pytest.mark.parametrize("search", ["-I", "-isystem"])
@pytest.mark.parametrize("placed, flags", [
    (f"{HANDLER}{SECTION} const fn table[] = {{handler}};", []),
    (f"{HANDLER}{SECTION} static fn entry = handler;", []),
    (f"{HANDLER}{SECTION} const struct {{ long top; fn all[1]; }} t = {{0, {{handler}}}};", []),
    (f"{HANDLER}{SECTION} unsigned long table[] = {{(unsigned long)handler}};", []),
    (f"{HANDLER}extern fn t[]; extern {SECTION} fn t[]; fn t[] = {{handler}};", []),
    (f"{HANDLER}void never(void) {{ {SECTION} static fn entry = handler; }}", []),
    (f'{HANDLER}[[gnu::section("vectors")]] fn entry = handler;', ["-std=c2x"]),
    (f'{HANDLER}__attribute__((section("t"))) fn entry = handler;\n'
     "extern fn __start_t[]; fn *never(void) { return __start_t; }", []),
    (f"{SECTION} {HANDLER}", []),
    (f"{SECTION} static void handler(void);\n{HANDLER}", []),
    (f'{HANDLER}#pragma clang section rodata=".v" relro=".v"\nstatic const fn t[] = {{handler}};\n'
     '#pragma clang section rodata="" relro=""', []),
    (f'#pragma clang section text=".boot"\n{HANDLER}#pragma clang section text=""', []),
    (f'{HANDLER}#define IN(x) _Pragma(#x)\nIN(clang section data=".v") fn entry = handler;', []),
    (f'{HANDLER}#pragma section(".CRT$XCU", read)\n'
     '__declspec(allocate(".CRT$XCU")) static fn entry = handler;', WINDOWS),
    (f'{HANDLER}#pragma data_seg(".CRT$XCU")\nstatic fn entry = handler;\n#pragma data_seg()',
     WINDOWS),
])
def test_a_handler_that_only_a_section_leads_to(cpa, placed, flags, search):
    report = cpa.analyse({"a.c": PROGRAM, "inc/placed.h": placed}, "--", search, "inc", *flags)
    reachable = {item["name"] for item in report["functions"] if item["reachable"]}
    assert reachable == {"main", "early", "late", "handler"}
    assert report.indirect_targets("main") == {"early", "late"}
