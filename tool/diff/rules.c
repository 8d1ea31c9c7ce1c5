/* The rules' names, and which of them a diff breaks. */
#include "tool/diff/rules.h"

#include <string.h>

const DiffRule diff_rules[RULE_COUNT] = {
    {"new-target", "An indirect call has a new target", DIFF_INDIRECT, DIFF_ADDED,
     "A call through a pointer, or a library's callback, may reach a function that it could not "
     "reach before this change.",
     "Check that the call is meant to reach the function. The result is on the edited line that "
     "most likely takes its address or passes it on. `cpa why FILE:LINE FUNCTION`, with the place "
     "of the call, shows the whole route."},
    {"lost-target", "An indirect call has lost a target", DIFF_INDIRECT, DIFF_REMOVED,
     "A call through a pointer, or a library's callback, can no longer reach a function that it "
     "could reach before this change.",
     "Check that the function was not dropped by mistake. The result is where its address was "
     "most likely taken or passed on. `cpa callees FILE:LINE` lists what the call still reaches."},
    {"new-call", "A direct call is new", DIFF_DIRECT, DIFF_ADDED,
     "A function has a call by name that it did not have before this change.",
     "Check that the caller may use this function. `cpa callers FUNCTION` lists its other "
     "callers."},
    {"lost-call", "A direct call is gone", DIFF_DIRECT, DIFF_REMOVED,
     "A function no longer has a call by name that it had before this change.",
     "Check that the call is not needed. The result is where it was. `cpa callers FUNCTION` lists "
     "the callers that remain."},
    {"new-points-to", "A pointer has a new target", DIFF_POINTS_TO, DIFF_ADDED,
     "A pointer may point to an object that it could not point to before this change.",
     "Check that the pointer's users can cope with the object's type and lifetime. `cpa why "
     "POINTER OBJECT` shows how its address gets there."},
    {"lost-points-to", "A pointer has lost a target", DIFF_POINTS_TO, DIFF_REMOVED,
     "A pointer can no longer point to an object that it could point to before this change.",
     "Check that no assignment was dropped by mistake. `cpa points-to POINTER` lists what it may "
     "still point to."},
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
