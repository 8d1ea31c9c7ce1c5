"""Makes up reports, for tests that need exact or hostile contents rather than an analysis."""
import json

from report_schema import validator

HOSTILE = "</script><!--<img src=x onerror=alert(1)>\"'\\&amp;`|*@all](x){0}\x1b[2J\n```"


def place(file, line, column=1):
    return {"file": file, "line": line, "column": column}


def call(call_id, targets=(), indirect=True, file="a.c", line=1, **more):
    return {"id": call_id, "caller": call_id.rsplit("::", 1)[0], "indirect": indirect,
            "targets": list(targets), "unknown": False, **place(file, line), "end_line": line,
            **more}


def build_report(calls=(), pointers=None, **header):
    """`pointers` maps ids to lists of object ids. A set extends the one before it if it can."""
    pointers = pointers or {}
    names = list(dict.fromkeys(name for targets in pointers.values() for name in targets))
    index = {name: i for i, name in enumerate(names)}
    sets, previous = [], set()
    for targets in pointers.values():
        members = {index[name] for name in targets}
        if previous and previous <= members:
            sets.append({"objects": sorted(members - previous), "extends": len(sets) - 1})
        else:
            sets.append({"objects": sorted(members)})
        previous = members
    report = {
        "format": "cpa-report", "version": 1, "root": "/src/app", "complete": True,
        "objects": [{"id": name, "name": name, "kind": "global", "base": name, "offset": 0,
                     **place("a.c", 1)} for name in names],
        "sets": sets,
        "pointers": [{"id": name, "name": name, "function": None, "type": "void *",
                      **place("a.c", i + 1), "points_to": i} for i, name in enumerate(pointers)],
        "calls": list(calls), "diagnostics": [], **header}
    return validator()(report)


def save_report(path, *arguments, **options):
    path.write_text(json.dumps(build_report(*arguments, **options)))
    return path
