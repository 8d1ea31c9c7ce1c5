/* The kinds of change that --fail-on can name. They are also the rules of the SARIF output. */
#ifndef CPA_TOOL_DIFF_RULES_H
#define CPA_TOOL_DIFF_RULES_H

#include "support/error.h"
#include "tool/diff/diff.h"

typedef struct {
  const char *name, *meaning;
  DiffKind kind;
  DiffSign sign;
  const char *description, *advice; /* For SARIF. They hold nothing that JSON escapes. */
} DiffRule;

enum { RULE_COUNT = (int)DIFF_KIND_COUNT * (int)DIFF_SIGN_COUNT };
extern const DiffRule diff_rules[RULE_COUNT];

typedef unsigned RuleSet; /* Bit i stands for `diff_rules[i]`. */
enum { RULES_DEFAULT = 1, RULES_ANY = (1 << RULE_COUNT) - 1 };

static inline bool rules_have(RuleSet rules, unsigned rule) { return rules >> rule & 1; }

/* Adds the rules of a comma-separated list. On failure the error says what a list may hold. */
bool rules_parse(const char *list, RuleSet *rules, Error *error);
/* Those of `rules` that the diff has a change for. */
RuleSet rules_broken(const Diff *diff, RuleSet rules);

#endif
