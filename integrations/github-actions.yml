# Copy to .github/workflows/cpa.yml, set BUILD, and set the repository variable CPA_REPOSITORY to
# the git URL of cpa. Pushes to main fill the cache, and pull requests are compared with their base.
name: cpa

on:
  push:
    branches: [main]
  pull_request:

permissions:
  actions: read
  contents: read
  security-events: write

env:
  BUILD: bear -- make -j"$(nproc)"
  FAIL_ON: new-target

jobs:
  cpa:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0

      - name: Install cpa
        env:
          CPA_REPOSITORY: ${{ vars.CPA_REPOSITORY }}
        run: |
          sudo apt-get update
          sudo apt-get install -y bear # and whatever else BUILD needs
          git clone --depth 1 "$CPA_REPOSITORY" "$RUNNER_TEMP/cpa"
          "$RUNNER_TEMP/cpa/scripts/build"
          printf '%s\n' "$RUNNER_TEMP/cpa/build" "$RUNNER_TEMP/cpa/integrations" >>"$GITHUB_PATH"

      - uses: actions/cache@v4
        with:
          path: ~/.cache/cpa-ci
          key: cpa-${{ github.sha }}
          restore-keys: |
            cpa-${{ github.event.pull_request.base.sha }}
            cpa-

      - name: Compare with the base branch
        run: |
          status=0
          cpa-ci --build "$BUILD" --fail-on "$FAIL_ON" --cache ~/.cache/cpa-ci \
            --base "${GITHUB_BASE_REF:+origin/$GITHUB_BASE_REF}" || status=$?
          if [ -f cpa-results/diff.md ]; then cat cpa-results/diff.md >>"$GITHUB_STEP_SUMMARY"; fi
          exit "$status"

      - name: Annotate the pull request
        if: ${{ !cancelled() && hashFiles('cpa-results/diff.sarif') != '' }}
        continue-on-error: true # Code scanning may be off for this repository.
        uses: github/codeql-action/upload-sarif@v4
        with:
          sarif_file: cpa-results/diff.sarif
          category: cpa

      - uses: actions/upload-artifact@v4
        if: ${{ !cancelled() }}
        with:
          name: cpa-results
          path: cpa-results
