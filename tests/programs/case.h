/* What every case shares. README.md explains the expectations in their comments. */
#ifndef CASE_H
#define CASE_H

#include <stddef.h>
#include <stdint.h>

typedef void (*fn)(void);

static void f(void) {}
static void g(void) {}
static void h(void) {}
static void k(void) {}

/* Numbers that the analysis cannot know. */
static volatile int zero = 0, one = 1, two = 2;

/* A part of a case that runs by itself, before `main`. With ONLY_PART, no other part runs. */
#ifdef ONLY_PART
__attribute__((constructor)) static void ONLY_PART(void);
#define CASE(name) static void name(void)
#else
#define CASE(name) __attribute__((constructor)) static void name(void)
#endif

#endif
