/* The text of a ReportOutline, from which `cpa diff` tells which lines of a file were edited.
 *
 * It has an entry for each line that uses a pointer, with a space between entries. An entry such as
 * "3kQz!,0,7" holds the distance from the last entry's line, a digest of the names on the line, the
 * mark for macros if it applies, and indices into the outline's names. */
#ifndef CPA_ANALYSIS_RESULTS_OUTLINE_H
#define CPA_ANALYSIS_RESULTS_OUTLINE_H

#define OUTLINE_DIGEST_LETTERS "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
enum { OUTLINE_DIGEST_SIZE = 3 };

/* A macro on the line names several functions, so its definition may be what was edited. */
#define OUTLINE_MACRO '!'

/* A name is the id of a static variable or of a function whose address is taken, unless it starts
 * with one of these. */
#define OUTLINE_IN_FILE ':' /* An id without the outline's file at its start. */
#define OUTLINE_LOCAL '%'
#define OUTLINE_MEMBER '.'

#endif
