# shellcheck shell=bash
# shellcheck disable=SC2086 # A command is split into its words on purpose.
export CVSROOT=$PWD/repo CVS_SERVER=$EXE
"$EXE" init
cp -r "$SRC/diff" seed && (cd seed && "$EXE" import -m first module vendor start)
for root in "$CVSROOT" ":fork:$CVSROOT"; do
  rm -rf module && "$EXE" -z3 -d "$root" checkout module && cd module || exit
  echo more >>diff.c && echo new >"new$$.c"
  for command in "add new$$.c" 'diff -u' status 'commit -m second' log annotate 'tag -F one' 'update -j start' \
                 'rdiff -r start module' 'rlog module' 'history -a -e' ls 'watch on' editors 'admin -l diff.c' 'remove -f io.c'; do
    "$EXE" -z3 -d "$root" $command
  done
  cd .. || exit
done
