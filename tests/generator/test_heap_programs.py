"""On programs without casts, cpa's answer can be compared with the textbook's."""
import pytest

from .heap_programs import HeapProgram, Solution

TEXTBOOK = ("--without", "wrappers,pools,helpers")
SEEDS = range(25)


def variables(report):
    """For each variable that points anywhere, the records of its objects."""
    return {pointer["id"]: found for pointer in report["pointers"]
            if pointer.get("function") and pointer["name"] in "abxy"
            and (found := report.objects_of(pointer))}


def lines(report):
    """The line of each object, once for each of its heap contexts."""
    return {name: sorted(place["line"] for place in places)
            for name, places in variables(report).items()}


def solved_lines(program, call_sites, heap_sites):
    return {name: sorted(line for line, _ in found)
            for name, found in Solution(program, call_sites, heap_sites).objects().items()}


@pytest.mark.parametrize("call_sites, heap_sites", [(2, 1), (1, 1), (0, 0)])
def test_contexts_give_what_tekle_and_lius_rules_give(cpa, call_sites, heap_sites):
    for seed in SEEDS:
        program = HeapProgram(seed)
        report = cpa.analyse({"p.c": program.text(list(program.bodies))}, *TEXTBOOK,
                             "--context", f"{call_sites},{heap_sites}")
        assert lines(report) == solved_lines(program, call_sites, heap_sites), f"seed {seed}"


def test_the_programs_tell_the_kinds_of_context_apart():
    answers = [[{name: set(found) for name, found in solved_lines(HeapProgram(seed), *kind).items()}
                for seed in SEEDS] for kind in [(2, 1), (1, 1), (0, 0)]]
    assert answers[0] != answers[1] != answers[2]


def test_contexts_cover_the_rules_where_calls_are_indirect(cpa):
    """cpa takes the targets of such a call from a run without contexts, so it may find more."""
    for seed in SEEDS:
        program = HeapProgram(seed, has_indirect_calls=True)
        found = lines(cpa.analyse({"p.c": program.text(list(program.bodies))}, *TEXTBOOK,
                                  "--context", "2,1"))
        coarse = solved_lines(program, 0, 0)
        for name, least in solved_lines(program, 2, 1).items():
            assert set(least) <= set(found[name]) <= set(coarse[name]), f"seed {seed}: {name}"


def test_a_library_alone_covers_its_results_with_a_client(cpa):
    """An object of the client, or one that the client has held, may show as unknown."""
    for seed in SEEDS:
        program = HeapProgram(seed, has_indirect_calls=True)
        library = {"library.c": program.text(program.names)}
        whole = variables(cpa.analyse({**library, "client.c": program.text(["main"])}, *TEXTBOOK))
        alone = variables(cpa.analyse(library, *TEXTBOOK))
        for name, places in whole.items():
            if not name.startswith("main::"):
                covering = alone[name]
                assert (any(place["kind"] == "unknown" for place in covering)
                        or {place["base"] for place in places}
                        <= {place["base"] for place in covering}), f"seed {seed}: {name}"
