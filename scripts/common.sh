# shellcheck shell=bash
# What the scripts share: where the project is, and installing the packages that it needs.

project=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
# Debian's own, which sees Debian's modules; the first python3 on PATH may not.
python=${PYTHON:-/usr/bin/python3}
build_dir=${BUILD_DIR:-$project/build}
[[ $build_dir == /* ]] || build_dir=$PWD/$build_dir
# shellcheck disable=SC2034 # The scripts that source this file use them.
readonly project python build_dir

say() { printf '%s: %s\n' "${0##*/}" "$*" >&2; }

# Prints the names in scripts/packages/LIST.txt for each LIST.
listed_packages() {
  local list
  for list in "$@"; do
    sed -e 's/#.*//' -e '/^[[:space:]]*$/d' "$project/scripts/packages/$list.txt"
  done | sort -u
}

# Prints the installed packages, and the names that they stand in for.
installed_packages() {
  dpkg-query -W -f '${db:Status-Status} ${Package}, ${Provides}\n' |
    sed -n -e 's/([^)]*)//g' -e 's/^installed //p' | tr -s ', ' '\n' | sort -u
}

# Installs whatever is missing from the given lists.
install_packages() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    say "this system has no apt; if a step fails, install its equivalents of these Debian" \
      "packages: $(listed_packages "$@" | xargs)"
    return
  fi
  local missing apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300)
  mapfile -t missing < <(comm -23 <(listed_packages "$@") <(installed_packages))
  ((${#missing[@]})) || return 0
  if ((EUID == 0)); then
    say "installing ${missing[*]}"
  elif command -v sudo >/dev/null; then
    say "using sudo to install ${missing[*]}"
    apt=(sudo "${apt[@]}")
  else
    say "sudo is missing; as root, run: apt-get install ${missing[*]}"
    return 1
  fi
  "${apt[@]}" update >&2 || say "could not refresh every package list; trying with the old ones"
  if ! "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >&2; then
    say "apt failed; install these Debian 12 packages, or their equivalents: ${missing[*]}"
    return 1
  fi
}

# Runs the script of this name in each npm package that has one, installing its modules if needed.
npm_run() {
  local manifest folder
  while IFS= read -r -d '' manifest; do
    folder=$(dirname "$manifest")
    grep -q "\"$1\":" "$manifest" || continue
    if [[ ! $folder/node_modules/.package-lock.json -nt $folder/package-lock.json ]]; then
      npm --prefix "$folder" ci --no-audit --no-fund --ignore-scripts </dev/null || return
    fi
    npm --prefix "$folder" run "$1" </dev/null || return
  done < <(find "$project" \( -name node_modules -o -path "$project/build*" \) -prune -o \
    -name package.json -print0)
}
