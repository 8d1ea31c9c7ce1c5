# shellcheck shell=bash
# shellcheck disable=SC2086 # A command is split into its words on purpose.
export HOME=$PWD GIT_CONFIG_NOSYSTEM=1 GIT_PAGER=cat GIT_EDITOR=true PATH=${EXE%/*}:$PATH
git config --global user.name Test && git config --global user.email test@example.invalid
git init -b main repo && cd repo || exit
cp "$SRC"/xdiff/* . && git add . && git commit -m first
git checkout -b side && echo one >>xdiffi.c && git mv xemit.c moved.c && git commit -am side
git checkout main && sed -i 1d xdiffi.c && git commit -am main && echo two >>xutils.c
for command in status 'diff --patience --word-diff' stash 'merge side' 'log --graph --stat -p --decorate' 'blame xdiffi.c' \
    'grep -n xdl' 'tag -a v1 -m v1' describe for-each-ref 'branch -vv' 'reset --hard HEAD~' 'cherry-pick side' 'rebase side' \
    'format-patch -1' 'notes add -m note' reflog 'shortlog HEAD' gc fsck 'archive -o a.zip HEAD' 'bundle create b --all' \
    'clone b ../copy' 'fast-export --all' 'commit-graph write' 'worktree add ../tree' 'range-diff side...main' 'stash pop' 'log -Sxdl'; do
  git $command
done
