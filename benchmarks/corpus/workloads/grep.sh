# shellcheck shell=bash
# shellcheck disable=SC2086 # The flags are split into words on purpose.
for locale in C C.UTF-8; do
  for flags in -E -F -G -Ei -Fi -Fw -Ec -rl '-Eo --color=always' '-r --include=*.c --exclude-dir=t*' -Rx; do
    for pattern in static 'k(w)set.*\1' '[[:alpha:]]+_t' $'grep\ndfa'; do
      LC_ALL=$locale "$EXE" -r $flags -e "$pattern" "$SRC/src"
    done
  done
done
