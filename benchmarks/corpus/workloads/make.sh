# shellcheck shell=bash
cat >Makefile <<'MAKE'
vpath %.c .
w := b.c a.c a.c
$(info $(sort $w) $(subst a,b,$w) $(patsubst %.c,%.o,$w) $(filter a%,$w) $(filter-out a%,$w) $(words $w) $(word 1,$w) $(wordlist 1,2,$w))
$(info $(dir $w) $(notdir $w) $(basename $w) $(suffix $w) $(addprefix x,$w) $(join $w,$w) $(firstword $w) $(lastword $w) $(findstring a,$w))
$(info $(foreach x,$w,$x) $(if $w,1) $(or 1) $(and 1) $(call strip,$w) $(origin w) $(flavor w) $(value w) $(shell echo 1) $(eval y = 1))
$(info $(wildcard *) $(abspath .) $(realpath .) $(file >out,1))
all: one.o | two.o ; @echo $^ $+ $?
%.o: ; @touch $@
MAKE
"$EXE" -j2 -p
timeout 20 "$EXE" -q -p -C "$SRC"
