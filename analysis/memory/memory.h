/* What C's memory means to the solver: the places that nodes stand for, and the rule that says
 * where each step leads from each place. docs/architecture.md describes the model as a whole.
 *
 * An object has a node for each slot of its layout, and then one for "anywhere in it", which also
 * holds whatever is stored where the layout has no cell. A record member that is used on memory
 * where that record does not fit goes to shared storage: one cell for that member, program-wide. */
#ifndef CPA_ANALYSIS_MEMORY_MEMORY_H
#define CPA_ANALYSIS_MEMORY_MEMORY_H

#include "analysis/memory/layout.h"
#include "solver/system.h"
#include "support/groups.h"

typedef enum { OBJECT_DECLARED, OBJECT_READ_ONLY, OBJECT_HEAP } Lifetime;

typedef enum {
  POSITION_NONE, /* A node that nothing can point to. */
  POSITION_SLOT,
  POSITION_ANYWHERE,
  POSITION_TEXT,           /* A string literal. */
  POSITION_FUNCTION,       /* `index` is in `callees`. */
  POSITION_STAND_IN,       /* For all that the world `index` has. */
  POSITION_DISTANCE,       /* Marks a number as a distance; its own set is where that leads. */
  POSITION_STORAGE,        /* Shared storage as a whole; `index` is 1 for the summary of crowds. */
  POSITION_STORAGE_MEMBER, /* Its cell for the member `index`. */
} PositionKind;

typedef struct {
  PositionKind kind;
  uint32_t index; /* For an object's node: how far it is from the first. */
  const Layout *layout;
  Lifetime lifetime;
} Position;

typedef enum {
  STEP_SAME,
  /* Taken by loads, stores and addresses. A `type` of void means no member. */
  STEP_READ,
  STEP_WRITE,
  STEP_MEMBER,
  STEP_HIDDEN,   /* A load of the functions that a place of shared storage stands for. */
  STEP_DISPLACE, /* A load of where the distances that a number may be lead. */
  /* Taken by shifts, with the fields of the Access of the same name. */
  STEP_OFFSET,
  STEP_INDEX,
  STEP_ANYWHERE,
  STEP_TAG,
  STEP_CAST,
  STEP_CONTAINER,
  STEP_DIFFERENCE,
  STEP_TO_WORD,
  STEP_FROM_WORD,
  STEP_FORGET,  /* A pointer to a `type` becomes one to bytes or scalars. */
  STEP_AS_CODE, /* Drops the functions that cannot have the `type`; if it is void, be data. */

  STEP_SUMMARY, /* To the place that stands for all crowds, from any that holds data. */
  STEP_CODE,    /* Keeps what can be called. */
  STEP_MISFIT,  /* To the start of an object that a cast to `type` turns into shared storage. */
  /* Node `amount` of a function that is called as a `type`; `leaf` is a site with redirects, or 0.
   */
  STEP_CALL,
  /* Taken by wires. */
  STEP_SPILL,    /* `amount` bytes, or all if 0, go to shared storage, unless they are `type`s. */
  STEP_FILL,     /* The same, from it. */
  STEP_POOLED,   /* The object lies within memory that is also used as shared storage. */
  STEP_ABSORB,   /* The object may be reached as shared storage. */
  STEP_CROWD,    /* The same, by any kind of access or copy. */
  STEP_OVERHANG, /* A `type` that is laid over the object may be reached as shared storage. */
  STEP_ESCAPE,   /* The world `amount` has hold of the place. */
} StepKind;

/* The `amount` of a cast whose result is never dereferenced. */
enum { CAST_CARRIES = 1 };

typedef struct {
  int64_t amount;
  StepKind kind;
  TypeId type, leaf;
  uint32_t unused;
} Step;

/* Code that the analysis cannot see. */
typedef enum {
  WORLD_UNKNOWN, /* May do anything with what it is given. */
  WORLD_PLUGIN,  /* The same, except that it hands back only pointers of its own. */
  WORLD_COUNT
} WorldKind;

typedef struct {
  NodeId given;    /* Points to all that it has hold of. */
  NodeId stand_in; /* The place that stands for those, and for its own code and data. */
  NodeId gives;    /* Points to the stand-in. */
} World;

/* A function's block is its result, its variable arguments and its parameters, as in a body. */
typedef struct {
  NodeId block; /* NO_ID for one that never runs, or whose code is unknown. */
  uint32_t parameter_count;
  TypeId signature;
  NodeId place;  /* What a pointer to it points to. */
  uint32_t like; /* The position of the first function that is the same when seen as data. */
  bool is_unknown;
  bool is_looked_up; /* It may be found by name, and then nothing checks its type. */
} Callee;

/* Each field is the first of a run of nodes, one for each type or for each member in the table. */
typedef struct {
  NodeId as_type;           /* The place "shared storage, seen as this type". */
  NodeId summary;           /* One more such place: any in a crowd. */
  NodeId written, readable; /* What is stored to a member, and what a load of it gives. */
  NodeId raw_written;       /* What is stored as this type, by no member, in untyped memory. */
  NodeId raw_readable;      /* What such a load gives, beyond the object's own cell. */
  NodeId copied;            /* Function pointers of this type that are copied on their own. */
  NodeId bytes;             /* One node: the contents of untyped memory that is being copied. */
  NodeId untyped;           /* One node: what is stored there through a void **. */
  NodeId any_data;          /* One node: all of it that can be read as a void *. */
  NodeId any_code;          /* One node: all of it that can be read as a function pointer. */
  NodeId code;              /* One node: what is stored there through a pointer to one. */

  NodeId hidden; /* One node: the functions that its places stand for. */

  NodeId anything;   /* One node: all that is in shared storage. */
  NodeId everywhere; /* One node: what may have been stored to any of it. */
  NodeId end;
} Storage;

typedef struct {
  TypeTable *types;
  System *system;
  bool uses_fields, uses_types;
  bool summarises_code;  /* The functions in a crowd are handed to unknown code. */
  VEC(Layout *) layouts; /* By type, made on first use. */
  VEC(Position) positions;
  Map first_positions;
  VEC(Step) steps;
  Map step_ids;
  VEC(Callee) callees;
  Map redirects; /* A call site and a callee, to the callee that stands in for it there. */
  World worlds[WORLD_COUNT];
  Storage storage;
  VEC(GroupPair) overlays; /* Members that may lie over one another. It is not transitive. */
  Map is_overlaid;
  Map other_types;  /* A member, and the type of one that may lie over it. */
  Map instantiated; /* The records that some object is or has. */
  Groups laid_over; /* For each scalar type, the records that the program lays over it. */
  Map puns;         /* Pairs of types that the program casts between. */

  Map exposed;           /* Members of records that are walked as arrays, or by computed offsets. */
  Map disguises;         /* The types whose pointers the program makes from functions, or back. */
  Groups conversions;    /* For each signature, those that are converted to it. Void is any. */
  Groups function_casts; /* For each callee, the signatures that it is cast to. */
  Map convertible;       /* The closure of those, for the signatures in `closed`. */
  Map closed, erased;
  uint32_t text_position, distance_position;
  NodeId escaped_distances; /* Where those lead that unknown code has been given. */
} Memory;

/* memory.c */
void memory_init(Memory *memory, TypeTable *types, System *system);
void memory_free(Memory *memory);
const Layout *memory_layout(Memory *memory, TypeId type);
/* The layout that an object of the type gets, which is one cell when fields are off. */
const Layout *memory_object_layout(Memory *memory, TypeId type);
/* Gives the first of the object's nodes. */
NodeId memory_add_object(Memory *memory, const Layout *layout, Lifetime lifetime);
NodeId memory_add_place(Memory *memory, PositionKind kind, uint32_t index);
StepId memory_step(Memory *memory, Step step);
/* Tells the solver which nodes the rule leads to, once all of them exist. */
void memory_list_step_targets(Memory *memory);

static inline uint32_t object_node_count(const Layout *layout) {
  return layout->slots.count + (layout->slots.count > 1);
}

static inline const Position *memory_position(const Memory *memory, NodeId node) {
  return &memory->positions.items[memory->system->positions.items[node]];
}

/* compatibility.c: which records may lie over which memory. */
typedef enum {
  FIT_NONE,
  FIT_MEMBERS, /* Only some pointers line up with ones of their own type. */
  FIT_OVERLAY,
  FIT_EXACT
} Fit;

bool scalars_match(const TypeTable *types, TypeId a, TypeId b);
/* Whether one type begins with the other, so that a cast between them is an up- or downcast. */
bool memory_starts_with(Memory *memory, TypeId whole, TypeId start);
bool memory_may_view(Memory *memory, const Layout *whole, int64_t offset, TypeId start);
/* Whether pointers to the type can be held to the places that have it. */
bool memory_can_select(const Memory *memory, TypeId type);
void memory_add_pun(Memory *memory, TypeId a, TypeId b);
/* Whether a member of an unrelated record may be meant to read such a cell. */
bool memory_lines_up(Memory *memory, TypeId cell, TypeId member);
Fit memory_fit(Memory *memory, const Layout *layout, int64_t offset, TypeId record);

/* signatures.c: which functions a call may reach. */
/* Either may be void, for a conversion to or from anything that is no function pointer. */
void memory_add_conversion(Memory *memory, TypeId from, TypeId to);
/* The same for one function alone, whose name is what the program casts. */
void memory_add_function_cast(Memory *memory, uint32_t callee, TypeId to);
/* The conversions that come about when memory written as one type is read as another. */
void memory_add_copy_conversions(Memory *memory, TypeId from, TypeId to);
void memory_seal_conversions(Memory *memory);
/* Whether the program keeps functions of this signature in a void * or an integer. */
bool memory_is_erased(Memory *memory, TypeId signature);
/* Whether a pointer to such a function may have been a pointer to data, or an integer. */
bool memory_is_made_from_data(Memory *memory, TypeId signature);
bool signatures_alike(const TypeTable *types, TypeId a, TypeId b);
bool memory_may_be_data(Memory *memory, uint32_t callee);
/* `callee` is in `callees`. */
bool memory_may_have_type(Memory *memory, uint32_t callee, TypeId signature);
bool memory_may_call(Memory *memory, uint32_t callee, TypeId called_as);

/* storage.c */
/* Makes the members of two types that lie at equal offsets see each other's values in shared
 * storage. */
void memory_overlay_members(Memory *memory, TypeId a, TypeId b);
/* Whether the leaf has the type, or a member of that type may lie over it. */
bool memory_may_hold(const Memory *memory, const Leaf *leaf, TypeId type);
/* Adds the nodes and statements of shared storage. The type table is final from here on. */
void memory_add_storage(Memory *memory);
/* Exposes the function pointer that the type starts with, or all that it has. */
void memory_expose_members(Memory *memory, TypeId type, bool all);
/* Whether the program may reach the member other than by its name. NO_ID is no member at all. */
bool memory_is_exposed(const Memory *memory, uint32_t member);

#endif
