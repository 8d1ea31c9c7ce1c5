/* Turns what a user typed, a name or a place, into subjects. docs/questions.md has the rules. */
#ifndef CPA_TOOL_QUERY_RESOLVE_H
#define CPA_TOOL_QUERY_RESOLVE_H

#include "support/error.h"
#include "tool/query/subject.h"

/* Whether the text is `FILE:LINE` or `FILE:LINE:COLUMN`, rather than a name. */
bool is_place(const char *text);

/* Fills an empty `found` with one or more subjects of the given kinds, in source order. A name
 * gives several when it is an expression or call that one function repeats, a struct with
 * several pointers, or an ifunc; a place does when a line or a macro holds several. On failure the
 * error, which may have several lines, lists the candidates or suggests near names. */
bool subjects_resolve(Sources *sources, const char *text, unsigned kinds, Subjects *found,
                      Error *error);

/* The same for a question that needs one thing. Of `c->read->handler` on a line it keeps the whole,
 * and a line with several things is ambiguous. */
bool subjects_resolve_one(Sources *sources, const char *text, unsigned kinds, Subjects *found,
                          Error *error);
/* Prints an error of several lines, and gives the exit status. */
int resolve_print_error(const Error *error);

/* The two halves of subjects_resolve. */
bool subjects_named(Sources *sources, const char *name, unsigned kinds, Subjects *found,
                    Error *error);
bool subjects_placed(Sources *sources, const char *text, unsigned kinds, Subjects *found,
                     Error *error);

/* Fails with `headline`, and under it the first few subjects with their places. */
bool fail_with_candidates(Sources *sources, const char *headline, const Subjects *candidates,
                          Error *error);
/* Such as "pointer or call". */
void subject_kinds_add(Text *out, unsigned kinds);

#endif
