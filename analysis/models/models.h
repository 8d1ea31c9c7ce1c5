/* The library models that are built into the binary. */
#ifndef CPA_ANALYSIS_MODELS_MODELS_H
#define CPA_ANALYSIS_MODELS_MODELS_H

/* The text of cpa_model.h, which a user's models see without an #include. */
const char *models_header_text(void);

/* One translation unit: that header, then every built-in model. `#line` markers name the files as
 * "<libc>/FILE". It includes nothing; parse it with -ffreestanding -fno-builtin. */
const char *models_builtin_text(void);

#endif
