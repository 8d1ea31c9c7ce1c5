/* The file that `cpa lower` writes and `cpa link` reads: the units of one shard of an input. */
#ifndef CPA_ANALYSIS_FRONTEND_UNIT_FILE_H
#define CPA_ANALYSIS_FRONTEND_UNIT_FILE_H

#include <stdio.h>

#include "analysis/commands/commands.h"
#include "analysis/unit/unit.h"
#include "support/digest.h"

typedef struct {
  Digest input;                /* The same for all shards of one input. */
  uint32_t shard, shard_count; /* The shard counts from 0. */
  char *root;
  Diagnostics diagnostics; /* About the input as a whole. */
} UnitFileHeader;

/* Tells one list of commands from another. */
Digest digest_commands(const CompileCommands *commands);

/* False, with errno set, when a write failed. */
bool unit_file_write(const UnitFileHeader *header, const UnitList *units, FILE *out);
/* Appends to `units`. Any bytes are safe to read. The caller frees the header and the units,
 * even after a failure. `name` stands for the file in messages. */
bool unit_file_read(FILE *in, const char *name, UnitFileHeader *header, UnitList *units,
                    Error *error);
void unit_file_header_free(UnitFileHeader *header);

#endif
