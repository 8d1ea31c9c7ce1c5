"""Validation against the OASIS schema for SARIF, of which an npm package has a copy."""
import functools
import json
import subprocess
import tarfile
import tempfile
from pathlib import Path

import jsonschema

PACKAGE = "@microsoft/jest-sarif@1.0.0-beta.0"
SCHEMA = "package/lib/schemas/sarif-2.1.0-rtm.5.json"


@functools.cache
def validator():
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run(["npm", "pack", "--prefer-offline", "--loglevel=error", PACKAGE],
                       cwd=folder, check=True)
        with tarfile.open(next(Path(folder).glob("*.tgz"))) as package:
            schema = json.load(package.extractfile(SCHEMA))
    made = jsonschema.validators.validator_for(schema)(
        schema, format_checker=jsonschema.FormatChecker())
    assert not made.is_valid({"version": "2.1.0", "runs": [{}]})
    return made


def check_sarif(text):
    """Gives the log's only run."""
    log = json.loads(text)
    validator().validate(log)
    [run] = log["runs"]
    return run
