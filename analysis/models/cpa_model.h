/* What a library model can say beyond plain C. Every model file sees these without an #include. */
#ifndef CPA_MODEL_H
#define CPA_MODEL_H

/* A new heap object for each call of the model. */
void *__cpa_allocate(void);
/* Copies `size` bytes with the pointers in them, each to its own offset. */
void __cpa_copy(void *to, const void *from, __SIZE_TYPE__ size);
/* A pointer to anywhere in the object that `pointer` points into. */
void *__cpa_anywhere(const void *pointer);
/* A pointer to any element of the array that `pointer` points into. */
void *__cpa_element(const void *pointer, __SIZE_TYPE__ element_size);
/* Hands a pointer to unknown code. */
void __cpa_escape(const void *pointer);
/* Anything that unknown code can get hold of. */
void *__cpa_unknown(void);
/* What dlsym gives for `name`: the symbol that a literal spells, or else any exported one or a
 * plugin's. */
void *__cpa_symbol(const char *name);
/* `pointer`, if the caller's `format` is a literal with a conversion of an address ('p'), a long
 * integer ('l') or an allocation ('m'), or if it is no literal ('?'). */
void *__cpa_if_format(const char *format, int letter, const void *pointer);
/* `pointer`, unless the caller leaves `flags` out, or passes a constant with none of the `bits`. */
void *__cpa_if_flag(long flags, unsigned bits, const void *pointer);

#endif
