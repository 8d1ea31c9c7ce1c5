/* Assembly may name external symbols in its text. A mnemonic names nothing. */
#include "case.h"

static fn hook = f, other_hook = g, unused_hook = h;

void from_a_statement(void) { hook(); } // calls f

void from_file_scope(void) { other_hook(); } // calls g

#ifndef NATIVE
void push(void) { unused_hook(); } // calls ; reason never-reached
#endif

#ifdef __x86_64__
#define CALL(name) "push %rbp\n\tcall " #name "; pop %rbp\n"

__asm__(".text\ntrampoline: " CALL(from_file_scope) "ret");

void trampoline(void);

__attribute__((naked)) static void enter(void) { __asm__(CALL(from_a_statement) "ret"); }

int main(void) { enter(), trampoline(); }
// allow: unmodelled-function
#endif
