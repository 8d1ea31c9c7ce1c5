/* The state that the files of this folder share while one translation unit is lowered. */
#ifndef CPA_ANALYSIS_LOWER_LOWERING_H
#define CPA_ANALYSIS_LOWER_LOWERING_H

#include "analysis/lower/ctypes.h"
#include "analysis/lower/damage.h"
#include "analysis/lower/draft.h"

/* Far above real code, and within the stack that a worker lowers on. */
enum { MAX_NESTING = 250000 };

/* How a value came about. Some idioms span several operators, and are recognised by these. */
enum {
  MARK_FROM_POINTER = 1 << 0, /* An integer that was a pointer. */
  MARK_VIEWED = 1 << 1,       /* A pointer to `origin`, seen as bytes or as an integer. */
  MARK_CONVERTED = 1 << 2,    /* A pointer to a record that was a pointer to something else. */
  MARK_PAST_RECORD = 1 << 3,  /* Just after an `origin`, or in one of its byte arrays. */
  MARK_RETREATED = 1 << 4,    /* `distance` bytes before a pointer; 0 if none or unknown. */
  MARK_SHIFTED = 1 << 5,      /* The high bits of an integer. */
  MARK_WIDENED = 1 << 6,      /* An integer that was a narrow one. */
  MARK_DIFFERENCE = 1 << 7,   /* `source` less another pointer, in units of `distance` bytes. */
  MARK_ADDRESS = 1 << 8,      /* The result of unary &. */
  MARK_RAISED = 1 << 9,       /* An integer that was shifted left. */
  MARK_MASKED = 1 << 10,      /* A few bits of `source`. */
};

typedef struct {
  unsigned marks;
  Operand source;
  CType *origin;
  int64_t distance;
} History;

typedef struct {
  Operand node;
  uint32_t expression; /* Its record in the draft, or NO_ID. */
  CType *type;
  History history;
} Value;

typedef enum {
  LVALUE_NOWHERE,  /* Through a pointer that carries nothing. */
  LVALUE_DIRECT,   /* `offset` bytes into the object `node`. */
  LVALUE_INDIRECT, /* `offset` bytes into the `record` that `node` points to, or at it if none. */
} LvalueKind;

typedef struct {
  LvalueKind kind;
  Operand node;
  CType *type;
  CType *record; /* The outermost record that it is a member of, or NULL. */
  int64_t offset;
  const CField *field; /* The member that it is, or is an element of; or NULL. */
  bool is_part;        /* A member or element, so not all of `node`. */
  bool is_overlaid;    /* In an array or a union, where a narrow number may be part of a pointer. */
  bool in_union;
} Lvalue;

/* Where `break`, `continue` and `case` lead from the statement being lowered. */
typedef struct {
  BlockId on_break, on_continue, switch_head;
  bool has_default;
} JumpTargets;

/* What is known about a local beyond the draft's record. */
typedef struct {
  CType *type;
  History history; /* Of the last value assigned to it. */
  bool is_assigned;
} Variable;

typedef struct {
  Draft draft;
  Map nodes_by_declaration, nodes_by_symbol, nodes_by_field, labels;
  VEC(Variable) variables; /* By node. */
  Operand special_nodes[NODE_KIND_COUNT];
  bool is_constant;   /* The initialiser of a static variable, in which nothing runs. */
  bool copies_record; /* Some record is initialised from another. */
  bool has_assembly;
  bool in_unknown; /* Within a construct that is taken for unknown code, such as a block. */
  BlockId block, any_label;
  JumpTargets targets;
} BodyState;

typedef struct {
  CXCursor definition;
  uint32_t symbol;
} PendingBody;

typedef struct {
  CXFile file;
  unsigned line, column, offset;
} Spot;

typedef struct {
  Unit *unit;
  const Parse *parse;
  Damage *damage; /* NULL unless the parse had problems. */
  CTypes types;
  Map files, mark_sizes, accesses, symbols_by_declaration, absorbed, va_list_types;
  CXFile main_file;
  Cursors top_level;
  Map top_level_by_name; /* Built when an attribute first names something. */
  VEC(PendingBody) pending;
  Text mentioned_words; /* By assembly, or by code that has an error. */
  BodyState body;
  CXCursor here; /* Operations are placed at this. */
  SourcePlace here_place;
  bool here_known;
  Spot on_long_line; /* The latest one that was located. */
  uint32_t depth;
  bool too_deep, needs_every_declaration;
} Lowering;

/* emit.c: nodes and operations. An operation on NO_ID is dropped, and gives NO_ID. */
SourcePlace place_of(Lowering *lowering, CXSourceLocation location);
SourcePlace expansion_place_of(Lowering *lowering, CXSourceLocation location);
void move_to(Lowering *lowering, CXCursor cursor);
SourcePlace current_place(Lowering *lowering);
Operand new_temporary(Lowering *lowering);
Operand new_local(Lowering *lowering, LocalKind kind, CType *type, StringId name,
                  StringId spelling);
Operand special_node(Lowering *lowering, NodeKind kind);
Operand symbol_node(Lowering *lowering, uint32_t symbol);
void emit(Lowering *lowering, OperationKind kind, Operand to, Operand from, Access access);
/* The same into a new temporary. */
Operand emit_value(Lowering *lowering, OperationKind kind, Operand from, Access access);
void emit_copy(Lowering *lowering, Operand to, Operand from);
Operand emit_join(Lowering *lowering, Operand a, Operand b);
Operand emit_anywhere(Lowering *lowering, Operand pointer);
void emit_escape(Lowering *lowering, Operand node);
/* Notes that these pointers are cut into narrow numbers, which the program may put together. */
void emit_fragments(Lowering *lowering, Operand node);
BlockId new_block(Lowering *lowering);
void add_jump(Lowering *lowering, BlockId from, BlockId to);
/* Goes on in `block`, which the current block falls into. */
void fall_into(Lowering *lowering, BlockId block);
/* Goes on in a new block that only `from` leads to. */
void branch_from(Lowering *lowering, BlockId from);
/* False, with the unit refused, when the nesting is past the limit. Otherwise call `ascend`. */
bool descend(Lowering *lowering);
static inline void ascend(Lowering *lowering) { lowering->depth--; }

/* lvalue.c: reading and writing objects. */
Lvalue whole_object(Operand node, CType *type);
Lvalue dereference(Lowering *lowering, Value pointer);
Lvalue member_of(Lvalue record, int64_t offset, CType *type);
Value address_of(Lowering *lowering, Lvalue lvalue);
Value load(Lowering *lowering, Lvalue lvalue);
void store(Lowering *lowering, Lvalue lvalue, Value value);
/* For a change that may store no pointer: a parameter is then no longer its caller's constant. */
void note_change(Lowering *lowering, Lvalue lvalue);
Lvalue new_literal(Lowering *lowering, CType *type);

/* designator.c, expression.c, operator.c, arithmetic.c, conversion.c, unexposed.c, atomic.c,
 * call.c, builtin.c */
Lvalue lower_lvalue(Lowering *lowering, CXCursor cursor);
bool is_lvalue_syntax(CXCursor cursor);
Value lower_value(Lowering *lowering, CXCursor cursor);
CType *value_type(Lowering *lowering, CXCursor cursor);
void note_expression(Lowering *lowering, CXCursor cursor, Value *value);
Value lower_worst_case(Lowering *lowering, CXCursor cursor);
Value lower_unary(Lowering *lowering, CXCursor cursor);
Value lower_binary(Lowering *lowering, CXCursor cursor);
Value advance_pointer(Lowering *lowering, Value pointer, CXCursor amount, int direction);
/* By a number that is not known, and may be the distance to another object. */
Value move_pointer(Lowering *lowering, Value pointer, Value distance, bool backwards);
/* By `*count` elements, or by an unknown number when `count` is NULL. */
Value step_pointer(Lowering *lowering, Value pointer, const int64_t *count, bool backwards);
Value subtract_pointers(Lowering *lowering, Value left, Value right, CType *type);
Value combine_numbers(Lowering *lowering, enum CXBinaryOperatorKind kind, Value left,
                      CXCursor right);
Value convert(Lowering *lowering, Value value, CType *type);
Value lower_unexposed(Lowering *lowering, CXCursor cursor);
/* Marks the members that each offsetof within the cursor names. */
void note_offsets(Lowering *lowering, CXCursor cursor);
/* The live operand of a __builtin_choose_expr; a null cursor for anything else. */
CXCursor chosen_expression(CXCursor cursor);
/* The branch that a _Generic selects, or all its operands where that cannot be told. */
Cursors generic_branches(CXCursor cursor);
Value lower_atomic(Lowering *lowering, CType *result, const Operands *operands, bool may_add);
Value lower_call(Lowering *lowering, CXCursor cursor);
void emit_cleanup_call(Lowering *lowering, uint32_t symbol, Lvalue variable);
/* With any values for arguments. `symbol` is NO_ID for a call through any pointer. */
void emit_unknown_call(Lowering *lowering, CXCursor cursor, const Cursors *children,
                       uint32_t symbol);
Argument known_size(Lowering *lowering, CXCursor cursor);
Operand pass_value(Lowering *lowering, Value value);
Value receive_value(Lowering *lowering, Operand node, CType *type);
/* False when the function is not one that lowering knows by name. */
bool lower_builtin(Lowering *lowering, const char *name, CXCursor call, Value *result);
Value lower_va_arg(Lowering *lowering, CXCursor list, CType *type);

/* pieces.c */
bool is_made_of_pieces(const CType *type);
/* The pointer or word is seen as small numbers, so it may be taken apart or put together. */
void expose_pieces(Lowering *lowering, Lvalue whole);
/* The same, if the record is a union of one and its halves, and `used` is the halves. */
void expose_halves(Lowering *lowering, Lvalue record, const CField *used);
Value to_narrow(Lowering *lowering, Value value, CType *type);

/* initializer.c, statement.c, assembly.c, assembly_text.c, body.c */
void lower_initializer(Lowering *lowering, Lvalue object, CXCursor initializer);
/* Gives the value of an expression statement, or of the last one in a block. */
Value lower_statement(Lowering *lowering, CXCursor cursor);
void lower_assembly(Lowering *lowering, const Cursors *parts);
/* For a function, or assembly at file scope. */
void add_assembly_operands(Text *operands, CXCursor declaration);
bool has_assembly_operands(CXCursor declaration);
/* After the variables of a declaration statement. */
void lower_dropped_cleanups(Lowering *lowering, CXCursor statement, const Cursors *declarations);
void lower_local_declaration(Lowering *lowering, CXCursor declaration);
/* A parameter or variable of a construct that is taken for unknown code. */
void lower_unknown_parameter(Lowering *lowering, CXCursor declaration);
/* Those that run where a declaration, a cast, a compound literal or a va_arg spells the type. */
void lower_array_lengths(Lowering *lowering, CXCursor cursor, CXType type);
void lower_body(Lowering *lowering, PendingBody pending);

/* salvage.c */
/* In place of the code of a function that has an error; its parameters are already declared. */
void salvage_function(Lowering *lowering, CXCursor definition);
/* Opens to unknown code what the damage mentions, from the word `next` on. Gives where it stopped.
 */
StringId open_mentioned(Lowering *lowering, StringId next);

/* symbols.c */
/* Queues the definition, if the file has one, to be lowered. */
uint32_t symbol_of(Lowering *lowering, CXCursor declaration);
/* NO_ID when the file declares no such name. */
uint32_t symbol_named(Lowering *lowering, StringId name);
/* Whether a file that merely contains the declaration defines something by it. */
bool declaration_is_root(CXCursor declaration);
void lower_top_level(Lowering *lowering, CXCursor declaration);

static inline Value value_of(Operand node, CType *type) {
  return (Value){.node = node, .expression = NO_ID, .type = type};
}

static inline Value nothing(CType *type) { return value_of(NO_ID, type); }

static inline CType *target_of(Lowering *lowering, CType *type) {
  return ctype_target(&lowering->types, type);
}

static inline CType *void_pointer(Lowering *lowering) {
  return ctype_pointer_to(&lowering->types, lowering->types.void_type);
}

static inline TypeId id_of(Lowering *lowering, CType *type) {
  return ctype_id(&lowering->types, type);
}

static inline StringId name_of(Lowering *lowering, CXCursor cursor) {
  return intern_clang_string(&lowering->unit->strings, clang_getCursorSpelling(cursor));
}

#endif
