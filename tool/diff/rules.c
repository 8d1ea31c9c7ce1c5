/* The rules' names, and which of them a diff breaks. */
#include "tool/diff/rules.h"

#include <string.h>

const DiffRule diff_rules[RULE_COUNT] = {
    {"new-target", "An indirect call has a new target", DIFF_INDIRECT, DIFF_ADDED},
    {"lost-target", "An indirect call has lost a target", DIFF_INDIRECT, DIFF_REMOVED},
    {"new-call", "A direct call is new", DIFF_DIRECT, DIFF_ADDED},
    {"lost-call", "A direct call is gone", DIFF_DIRECT, DIFF_REMOVED},
    {"new-points-to", "A pointer has a new target", DIFF_POINTS_TO, DIFF_ADDED},
    {"lost-points-to", "A pointer has lost a target", DIFF_POINTS_TO, DIFF_REMOVED},
};

static bool spells(const char *word, size_t length, const char *name) {
  return strlen(name) == length && memcmp(word, name, length) == 0;
}

static bool add_rule(const char *word, size_t length, RuleSet *rules, Error *error) {
  RuleSet named = spells(word, length, "any") ? RULES_ANY : 0;
  for (unsigned i = 0; i < RULE_COUNT; i++)
    if (spells(word, length, diff_rules[i].name)) named = 1U << i;
  *rules |= named;
  if (named || spells(word, length, "none")) return true;
  error_set(error, "a list of ");
  for (unsigned i = 0; i < RULE_COUNT; i++)
    error_set(error, "%s%s, ", error->message, diff_rules[i].name);
  return fail(error, "%sany or none", error->message);
}

bool rules_parse(const char *list, RuleSet *rules, Error *error) {
  for (;; list++) {
    size_t length = strcspn(list, ",");
    if (!add_rule(list, length, rules, error)) return false;
    list += length;
    if (!*list) return true;
  }
}

RuleSet rules_broken(const Diff *diff, RuleSet rules) {
  RuleSet found = 0;
  for (unsigned i = 0; i < RULE_COUNT; i++)
    if (diff->sections[diff_rules[i].kind].facts[diff_rules[i].sign]) found |= 1U << i;
  return found & rules;
}
