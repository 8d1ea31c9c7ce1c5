"""Validation against docs/report.schema.json, which the `cpa` fixture applies to every report."""
import functools
import json
from pathlib import Path

import fastjsonschema

SCHEMA = Path(__file__).resolve().parent.parent / "docs" / "report.schema.json"
REPORT_START = b'{\n"format":"cpa-report"'


@functools.cache
def validator():
    """Stricter than the published schema: a field or value that it does not list is an error."""
    schema = json.loads(SCHEMA.read_text())
    for record in (schema, *schema["definitions"].values()):
        if "properties" in record:
            record["additionalProperties"] = False
        for field in record.get("properties", {}).values():
            if "examples" in field:
                field["enum"] = field["examples"]
    return fastjsonschema.compile(schema)


def check_if_report(output):
    if isinstance(output, str):
        output = output.encode(errors="surrogateescape")
    if output and output.startswith(REPORT_START):
        validator()(json.loads(output.decode()))


def check_reports_of(run, folder):
    """Validates what a finished run wrote to standard output or to its -o file."""
    if run.returncode not in (0, 3):
        return
    check_if_report(run.stdout)
    for option, value in zip(run.args, run.args[1:]):
        if option in ("-o", "--output") and not value.startswith(("/dev/", "/proc/")):
            if Path(folder, value).is_file():
                check_if_report(Path(folder, value).read_bytes())
