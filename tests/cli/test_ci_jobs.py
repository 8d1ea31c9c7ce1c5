"""integrations/cpa-ci, and the steps of the ready jobs that call it, on a small git repository."""
import json
import shutil
import subprocess

import pytest
import yaml
from cpa_testing import REPOSITORY, write_files

INTEGRATIONS = REPOSITORY / "integrations"
MAIN = """\
static void greet(void) {}
static void wipe(void) {}
void run(void (*hook)(void));
int main(void) { run(greet); return 0; }
"""
NEW_TARGET = MAIN.replace("run(greet);", "run(greet); run(wipe);")
BUILD = """\
echo built >> "$BUILD_LOG"
printf '[{"directory": "%s", "file": "main.c", "command": "cc -c main.c"},
         {"directory": "%s", "file": "run.c", "command": "cc -c run.c"}]' "$PWD" "$PWD" \\
  > compile_commands.json
"""


class Repository:
    """A project in the folder `app` of a repository, on a branch off `main`."""

    def __init__(self, cpa, folder):
        self.top, self.project = folder / "my repo", folder / "my repo" / "app"
        self.log, self.results = folder / "builds", self.project / "cpa-results"
        self.env = {**cpa.env, "HOME": str(folder), "CPA": str(cpa.binary), "FAIL_ON": "new-target",
                    "PATH": f"{INTEGRATIONS}:{cpa.env['PATH']}", "BUILD_LOG": str(self.log),
                    "BUILD": "sh build.sh"}
        self.project.mkdir(parents=True)
        self.shell("git init -qb main .. && git config user.name Test && "
                   "git config user.email test@example.invalid")
        self.commit({"main.c": MAIN, "run.c": "void run(void (*hook)(void)) { hook(); }\n",
                     "build.sh": BUILD})
        self.shell("git checkout -qb topic")

    def shell(self, script, status=0, **env):
        run = subprocess.run(["bash", "-ec", script], cwd=self.project, env={**self.env, **env},
                             capture_output=True, text=True, timeout=120)
        assert run.returncode == status, run.stderr
        return run

    def commit(self, files):
        write_files(self.project, files)
        self.shell(f"git add {' '.join(files)} && git commit -qm change")

    def check(self, options="", status=0):
        return self.shell(f'cpa-ci --build "$BUILD" --base main {options}', status)

    def builds(self):
        return len(self.log.read_text().split())


@pytest.fixture
def repository(cpa, tmp_path):
    return Repository(cpa, tmp_path)


def alert_places(repository):
    [run] = json.loads((repository.results / "diff.sarif").read_text())["runs"]
    places = (result["locations"][0]["physicalLocation"] for result in run["results"])
    return [(place["artifactLocation"]["uri"], place["region"]["startLine"]) for place in places]


def test_a_new_target_fails_and_the_tree_is_left_alone(repository):
    repository.commit({"main.c": NEW_TARGET})
    assert "app/run.c:1:32: run::hook#1\n  + main.c::wipe\n" in repository.check(status=1).stdout
    for name in ("diff.txt", "diff.md", "diff.json", "diff.sarif"):
        assert "main.c::wipe" in (repository.results / name).read_text()
    assert alert_places(repository) == [("app/main.c", 4)]
    assert repository.shell("git status --porcelain").stdout == "?? app/cpa-results/\n"
    assert len(repository.shell("git worktree list").stdout.splitlines()) == 1
    repository.check("--fail-on=lost-target")
    assert repository.builds() == 2


@pytest.mark.parametrize("options", ["", "-- --only calls"])
def test_the_page_has_the_source_wherever_the_cache_is(repository, options):
    repository.check(f"--html {options}")
    assert "run(greet);" in (repository.results / "report.html").read_text()


def test_no_alert_is_in_a_generated_file(repository):
    repository.commit({"main.in": MAIN, "build.sh": "cp main.in main.c\n" + BUILD})
    repository.shell("git rm -q main.c && git commit -qm generate && git branch -f main")
    repository.commit({"main.in": NEW_TARGET})
    repository.check(status=1)
    assert alert_places(repository) == [("app/run.c", 1)]


def test_moved_lines_and_later_work_on_the_base_are_no_change(repository):
    repository.commit({"main.c": "/* A new comment. */\n\n" + MAIN})
    repository.shell("git checkout -q main")
    repository.commit({"main.c": NEW_TARGET})
    repository.shell("git checkout -q topic")
    assert repository.check("--fail-on any").stdout == "No changes.\n"


def test_the_base_report_is_reused_only_with_the_same_options(repository):
    repository.shell('cpa-ci --build "$BUILD"')
    write_files(repository.project, {"main.c": NEW_TARGET})
    assert "reusing" in repository.check(status=1).stderr
    assert repository.builds() == 2
    assert (repository.project / "main.c").read_text() == NEW_TARGET
    repository.check("-- --only calls", status=1)
    assert repository.builds() == 4
    assert json.loads((repository.results / "diff.json").read_text())["points_to"] is None


def test_a_report_is_not_reused_after_its_models_change(repository, tmp_path):
    models = tmp_path / "models.c"
    for text, builds in (("void f(void) {}", 1), ("void f(void) {}", 1), ("void g(void) {}", 2)):
        models.write_text(text)
        repository.check(f"-- --models={models}")
        assert repository.builds() == builds


def test_alerts_are_for_indirect_calls_and_what_fails_the_check(repository):
    def rules(options):
        repository.check(options, status=1)
        [run] = json.loads((repository.results / "diff.sarif").read_text())["runs"]
        return {result["ruleId"] for result in run["results"]}

    repository.commit({"main.c": NEW_TARGET})
    assert rules("") == {"new-target"}
    assert rules("--fail-on new-points-to") == {"new-target", "new-call", "new-points-to"}


def test_what_cannot_be_compared_does_not_pass(repository):
    repository.check()
    assert "no commit 'gone'" in repository.check("--base gone", status=2).stderr
    assert not (repository.results / "diff.md").exists()
    assert "build of" in repository.check("--build 'exit 1'", status=2).stderr
    assert "--database" in repository.check("--build true", status=2).stderr
    assert "--fail-on" in repository.check("--fail-on typo", status=2).stderr
    repository.commit({"run.c": '#include "absent.h"\n'})
    assert "incomplete" in repository.check(status=2).stderr
    assert "incomplete" in repository.check("--force --fail-on none").stdout


def test_the_github_job(repository, tmp_path):
    workflow = yaml.safe_load((INTEGRATIONS / "github-actions.yml").read_text())
    steps = workflow["jobs"]["cpa"]["steps"]
    [script] = (step["run"] for step in steps if "cpa-ci" in step.get("run", ""))
    inputs = {step["uses"].split("@")[0]: step["with"] for step in steps if "uses" in step}
    summary = tmp_path / "summary"
    repository.shell(script, GITHUB_BASE_REF="", GITHUB_STEP_SUMMARY=str(summary))
    repository.shell(f"ls {inputs['actions/cache']['path']}/reports/*.json")
    repository.shell("git update-ref refs/remotes/origin/main main")
    repository.commit({"main.c": NEW_TARGET})
    repository.shell(script, 1, GITHUB_BASE_REF="main", GITHUB_STEP_SUMMARY=str(summary))
    assert "+ main.c::wipe" in summary.read_text() and repository.builds() == 2
    assert (repository.project / inputs["github/codeql-action/upload-sarif"]["sarif_file"]).exists()


class GitLab:
    """Runs the ready jobs with caches by GitLab's rules: a key has a suffix for its protection."""

    def __init__(self, repository, store):
        self.repository, self.store = repository, store
        self.jobs = yaml.safe_load((INTEGRATIONS / "gitlab-ci.yml").read_text())

    def job_for(self, variable):
        jobs = ({**self.jobs.get(job.get("extends"), {}), **job} for job in self.jobs.values())
        [job] = (job for job in jobs if any(variable in rule["if"] for rule in job["rules"]))
        return job

    def copy_caches(self, job, protected, direction):
        for cache in job["cache"] if isinstance(job["cache"], list) else [job["cache"]]:
            suffix = "protected" if protected and not cache.get("unprotect") else "non_protected"
            [path] = cache["paths"]
            ends = self.store / f"{cache['key']}-{suffix}", self.repository.project / path
            source, target = ends if direction == "pull" else ends[::-1]
            if direction in cache.get("policy", "pull-push") and source.exists():
                shutil.copytree(source, target, dirs_exist_ok=True)

    def run(self, base=None, status=0, protected=True):
        job = self.job_for("merge_request_event" if base else "CI_DEFAULT_BRANCH")
        self.repository.shell("git clean -qfdx")
        self.copy_caches(job, protected, "pull")
        [script] = job["script"]
        self.repository.shell(script, status, CI_MERGE_REQUEST_DIFF_BASE_SHA=base or "")
        self.copy_caches(job, protected, "push")
        return job


def test_a_gitlab_merge_request_gets_the_report_of_its_base(repository, tmp_path):
    gitlab = GitLab(repository, tmp_path / "caches")
    gitlab.run()
    repository.commit({"main.c": NEW_TARGET})
    job = gitlab.run("main", 1, protected=False)
    assert repository.builds() == 2
    page = repository.project / job["artifacts"]["paths"][0] / "report.html"
    assert "run(wipe);" in page.read_text()


def test_the_gitlab_default_branch_reads_only_its_own_cache(repository, tmp_path):
    gitlab = GitLab(repository, tmp_path / "caches")
    gitlab.run()
    for suffix, name in ("protected", "own"), ("non_protected", "foreign"):
        [cache] = gitlab.store.glob(f"*-{suffix}")
        (cache / name).touch()
    gitlab.run("main", protected=True)  # As when a maintainer starts the pipeline.
    assert (repository.project / ".cpa-cache/foreign").exists()
    gitlab.run()
    assert (repository.project / ".cpa-cache/own").exists()
    assert not (repository.project / ".cpa-cache/foreign").exists()
