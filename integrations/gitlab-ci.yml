# Add to .gitlab-ci.yml, set BUILD, and set the CI/CD variable CPA_REPOSITORY to the git URL of cpa.
# Merge requests are compared with their base. The default branch fills the cache for them.
cpa:
  stage: test
  image: debian:12
  variables:
    BUILD: bear -- make
    FAIL_ON: new-target
    GIT_DEPTH: "0"
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
  cache:
    key: cpa-shared
    paths: [.cpa-cache/]
    unprotect: true
    policy: pull
  before_script:
    - apt-get update
    - apt-get install -y bear build-essential git # and whatever else BUILD needs
    - git clone --depth 1 "$CPA_REPOSITORY" /opt/cpa
    - /opt/cpa/scripts/build
    - export PATH="/opt/cpa/build:/opt/cpa/integrations:$PATH"
  script:
    - >-
      cpa-ci --build "$BUILD" --fail-on "$FAIL_ON" --cache .cpa-cache --html
      --base "${CI_MERGE_REQUEST_DIFF_BASE_SHA:-}"
  artifacts:
    when: always
    expose_as: Pointer analysis
    paths: [cpa-results/]

# GitLab keeps a protected branch's cache from other branches, so this job also writes a copy that
# they can read. Any branch could overwrite that copy, so this job never reads it.
cpa-base:
  extends: cpa
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  cache:
    - key: cpa-default-branch
      paths: [.cpa-cache/]
    - key: cpa-shared
      paths: [.cpa-cache/]
      unprotect: true
      policy: push
