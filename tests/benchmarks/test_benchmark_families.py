"""The generated families: the reductions against brute force, and the shape of the others."""
import itertools
import random
import re
from collections import Counter, defaultdict

import pytest
from cpabench.families import (FAMILIES, count_variables, sparse, triangle, triangle_reduction,
                               vectors_reduction)


def least_solution(statements):
    sets, next_slot, assignments = defaultdict(set), {}, []
    for statement in statements:
        if statement.startswith("block "):
            next_slot.update(itertools.pairwise(statement.split()[1:]))
        else:
            assignments.append(
                re.fullmatch(r"(\*?)(\w+) = ([&*]?)\(?(\w+)( \+ 1\))?", statement).groups())
    size = None
    while size != (size := sum(map(len, sets.values()))):
        for store, left, operator, right, offset in assignments:
            sources = list(sets[right]) if operator == "*" else [right]
            if offset:
                sources = [next_slot[source] for source in sources]
            flowing = {right} if operator == "&" else set().union(*(sets[s] for s in sources))
            for target in list(sets[left]) if store else [left]:
                sets[target] |= flowing
    return sets


def test_the_triangle_reduction_on_every_graph_of_five_nodes():
    pairs = list(itertools.combinations(range(1, 6), 2))
    for chosen in itertools.product([False, True], repeat=len(pairs)):
        edges = set(itertools.compress(pairs, chosen))
        expected = any({(i, j), (j, k), (i, k)} <= edges
                       for i, j, k in itertools.combinations(range(1, 6), 3))
        assert ("s" in least_solution(triangle_reduction(5, edges))["c1"]) == expected, edges


def test_the_triangle_family_has_no_triangle():
    assert "s" not in least_solution(triangle(80, random.Random(1)))["c1"]


def has_orthogonal_pair(left, right):
    return any(not any(map(min, x, y)) for x in left for y in right)


def test_the_vectors_reduction_on_every_pair_of_length_four():
    for x, y in itertools.product(itertools.product([0, 1], repeat=4), repeat=2):
        found = "s" in least_solution(vectors_reduction([x], [y]))["t"]
        assert found == has_orthogonal_pair([x], [y]), (x, y)


def test_the_vectors_reduction_on_random_sets():
    rng, answers = random.Random(1), Counter()
    for _ in range(200):
        left, right = ([[int(rng.random() < 0.6) for _ in range(6)] for _ in range(4)]
                       for _ in range(2))
        found = "s" in least_solution(vectors_reduction(left, right))["t"]
        assert found == has_orthogonal_pair(left, right), (left, right)
        answers[found] += 1
    assert min(answers[True], answers[False]) > 20


def test_the_sparse_family_has_few_statements_and_facts():
    statements = sparse(2000, random.Random(1))
    assert len(statements) < 2 * 2000
    assert sum(map(len, least_solution(statements).values())) < 2 * 2000
    for pattern in r"\*(\w+)", r"(\w+) = &":
        assert max(Counter(re.findall(pattern, "\n".join(statements))).values()) <= 2


@pytest.mark.parametrize("name", FAMILIES)
def test_a_family_has_about_the_size_asked_for(name):
    statements = FAMILIES[name].generate(256, random.Random(1))
    assert 0.75 * 256 <= count_variables(statements) <= 1.5 * 256


@pytest.mark.parametrize("name", FAMILIES)
def test_cpa_solves_a_family_as_the_naive_fixpoint_does(cpa, name):
    statements = FAMILIES[name].generate(64, random.Random(1))
    report = cpa.report("solve", "-", input="\n".join(statements))
    found = {pointer["name"]: {target["name"] for target in report.objects_of(pointer)}
             for pointer in report["pointers"]}
    expected = {name: members for name, members in least_solution(statements).items() if members}
    assert {name: members for name, members in found.items() if members} == expected
