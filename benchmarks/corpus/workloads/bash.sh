# shellcheck shell=bash
cp -r "$SRC/tests" . && cd tests || exit
for name in alias arith array assoc braces builtins case cond dollar-at-star exp extglob func getopts glob heredoc \
            history nameref new-exp printf quote redir set-e shopt type varenv complete; do
  [ -e $name.tests ] && THIS_SH=$EXE timeout 5 "$EXE" ./$name.tests
done
printf 'echo one\n\020\001\005\002\013\031\nech\t two\n\022one\nexit\n' | HISTFILE=/dev/null timeout 5 "$EXE" --norc -i
