/* Holds the text that models.cmake gathers at configuration time. */
#include "analysis/models/models.h"

static const unsigned char HEADER[] = {
#include "model_header.inc"
    0};

static const unsigned char BUILTIN[] = {
#include "builtin_models.inc"
    0};

const char *models_header_text(void) { return (const char *)HEADER; }

const char *models_builtin_text(void) { return (const char *)BUILTIN; }
