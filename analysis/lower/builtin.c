/* Functions that are lowered in place: the compiler's builtins, and the models' intrinsics. Any
 * other __builtin_X that involves pointers is a call of the library function X. */
#include <string.h>

#include "analysis/lower/lowering.h"

typedef struct {
  Operands arguments;
  CType *result;
} BuiltinCall;

typedef Value Builtin(Lowering *lowering, const BuiltinCall *call);

static Value argument(Lowering *lowering, const BuiltinCall *call, uint32_t index) {
  if (index >= call->arguments.count) return nothing(lowering->types.void_type);
  return lower_value(lowering, call->arguments.items[index]);
}

static Value unevaluated(Lowering *lowering, const BuiltinCall *call) {
  (void)lowering;
  return nothing(call->result);
}

static Value first_argument(Lowering *lowering, const BuiltinCall *call) {
  Value first = argument(lowering, call, 0);
  for (uint32_t i = 1; i < call->arguments.count; i++) argument(lowering, call, i);
  return convert(lowering, first, call->result);
}

static Value no_effect(Lowering *lowering, const BuiltinCall *call) {
  first_argument(lowering, call);
  return nothing(call->result);
}

static Value arithmetic(Lowering *lowering, const BuiltinCall *call) {
  Operand any = NO_ID;
  for (uint32_t i = 0; i < call->arguments.count; i++) {
    Value value = argument(lowering, call, i);
    if (is_carrier(value.type)) any = emit_join(lowering, any, value.node);
  }
  return is_carrier(call->result) ? value_of(emit_anywhere(lowering, any), call->result)
                                  : nothing(call->result);
}

/* __builtin_add_overflow(a, b, &sum) */
static Value checked_arithmetic(Lowering *lowering, const BuiltinCall *call) {
  Lvalue target = dereference(lowering, argument(lowering, call, 2));
  BuiltinCall operation = {call->arguments, target.type};
  if (operation.arguments.count > 2) operation.arguments.count = 2;
  store(lowering, target, arithmetic(lowering, &operation));
  return nothing(call->result);
}

/* An instruction that may load or store through any of its pointers, such as a vector gather. */
static Value machine_instruction(Lowering *lowering, const BuiltinCall *call) {
  Operand values = new_temporary(lowering);
  CType *cell_pointer = ctype_pointer_to(&lowering->types, void_pointer(lowering));
  for (uint32_t i = 0; i < call->arguments.count; i++) {
    Value value = argument(lowering, call, i);
    if (value.type->kind == TYPE_WORD) emit_copy(lowering, values, value.node);
    if (value.type->kind != TYPE_POINTER) continue;
    Lvalue memory =
        dereference(lowering, value_of(emit_anywhere(lowering, value.node), cell_pointer));
    if (call->result->kind == TYPE_VOID)
      store(lowering, memory, value_of(values, memory.type));
    else
      emit_copy(lowering, values, load(lowering, memory).node);
  }
  return is_carrier(call->result) ? value_of(values, call->result) : nothing(call->result);
}

static Value allocate(Lowering *lowering, const BuiltinCall *call) {
  no_effect(lowering, call);
  StringId name =
      lowering->unit->role == UNIT_PROGRAM ? strings_intern(&lowering->unit->strings, "alloca") : 0;
  Operand object = new_local(lowering, LOCAL_HEAP, lowering->types.void_type, name, 0);
  return value_of(emit_value(lowering, OPERATION_ADDRESS, object, (Access){0}), call->result);
}

/* A va_list is an array on some targets and a record or a pointer on others. On all, the variable
 * arguments are taken to be the values of its cells. */
static Lvalue list_cell(Lowering *lowering, CXCursor list) {
  Operand address = is_lvalue_syntax(list) ? address_of(lowering, lower_lvalue(lowering, list)).node
                                           : lower_value(lowering, list).node;
  CType *cell_pointer = ctype_pointer_to(&lowering->types, void_pointer(lowering));
  return dereference(lowering, value_of(emit_anywhere(lowering, address), cell_pointer));
}

static Value start_list(Lowering *lowering, const BuiltinCall *call) {
  Lvalue cell = list_cell(lowering, call->arguments.items[0]);
  store(lowering, cell, value_of(VARARGS_NODE, cell.type));
  return nothing(call->result);
}

static Value copy_list(Lowering *lowering, const BuiltinCall *call) {
  Value values = load(lowering, list_cell(lowering, call->arguments.items[1]));
  store(lowering, list_cell(lowering, call->arguments.items[0]), values);
  return nothing(call->result);
}

Value lower_va_arg(Lowering *lowering, CXCursor list, CType *type) {
  Value any = load(lowering, list_cell(lowering, list));
  if (is_record(type)) return receive_value(lowering, any.node, type);
  return is_carrier(type) ? convert(lowering, any, type) : nothing(type);
}

static Value synchronise(Lowering *lowering, const BuiltinCall *call) {
  if (call->arguments.count == 0 ||
      value_type(lowering, call->arguments.items[0])->kind != TYPE_POINTER)
    return no_effect(lowering, call);
  return lower_atomic(lowering, call->result, &call->arguments, call->arguments.count == 2);
}

/* The expected value is compared, never stored. */
static Value compare_and_swap(Lowering *lowering, const BuiltinCall *call) {
  argument(lowering, call, 1);
  Operands stored = {{call->arguments.items[0], call->arguments.items[2]}, 2};
  return lower_atomic(lowering, call->result, &stored, false);
}

static Value copy_bytes(Lowering *lowering, const BuiltinCall *call) {
  Operand to = argument(lowering, call, 0).node, from = argument(lowering, call, 1).node;
  Argument size = known_size(lowering, call->arguments.items[2]);
  emit(lowering, OPERATION_BLOCK_COPY, to, from,
       (Access){.amount = size.amount, .kind = ACCESS_BYTES, .size = size.size});
  return nothing(call->result);
}

static Value anywhere(Lowering *lowering, const BuiltinCall *call) {
  return value_of(emit_anywhere(lowering, argument(lowering, call, 0).node), call->result);
}

static Value any_element(Lowering *lowering, const BuiltinCall *call) {
  Argument size = known_size(lowering, call->arguments.items[1]);
  Access index = {.amount = size.amount, .kind = ACCESS_ELEMENT, .size = size.size};
  return value_of(emit_value(lowering, OPERATION_SHIFT, argument(lowering, call, 0).node, index),
                  call->result);
}

static Value escape(Lowering *lowering, const BuiltinCall *call) {
  emit_escape(lowering, argument(lowering, call, 0).node);
  return nothing(call->result);
}

static Value unknown(Lowering *lowering, const BuiltinCall *call) {
  return value_of(special_node(lowering, NODE_UNKNOWN), call->result);
}

/* An access that refers to the parameter which the expression names; -1 if it names none. */
static Access parameter_access(Lowering *lowering, CXCursor expression) {
  Argument named = known_size(lowering, expression);
  return (Access){.amount = named.size == SIZE_PARAMETER ? named.amount : -1,
                  .kind = ACCESS_FORMAT};
}

static Value look_up_symbol(Lowering *lowering, const BuiltinCall *call) {
  Access name = parameter_access(lowering, call->arguments.items[0]);
  return value_of(emit_value(lowering, OPERATION_LOOKUP, RESULT_NODE, name), call->result);
}

/* The arguments are a parameter, the constant that it is tested for, and the pointer to give. */
static Value copy_if(Lowering *lowering, const BuiltinCall *call, AccessKind kind) {
  Access test = parameter_access(lowering, call->arguments.items[0]);
  test.kind = kind;
  int64_t wanted = 0;
  if (constant_value(call->arguments.items[1], &wanted)) test.size = (uint32_t)wanted;
  return value_of(emit_value(lowering, OPERATION_COPY_IF, argument(lowering, call, 2).node, test),
                  call->result);
}

static Value if_format(Lowering *lowering, const BuiltinCall *call) {
  return copy_if(lowering, call, ACCESS_FORMAT);
}

static Value if_flag(Lowering *lowering, const BuiltinCall *call) {
  return copy_if(lowering, call, ACCESS_FLAG);
}

typedef struct {
  const char *prefix;
  Builtin *lower;
  uint32_t least_arguments;
} KnownBuiltin;

/* The first row whose prefix matches applies. */
static const KnownBuiltin known_builtins[] = {
    {"__builtin_constant_p", unevaluated, 0},
    {"__builtin_classify_type", unevaluated, 0},
    {"__builtin_object_size", unevaluated, 0},
    {"__builtin_dynamic_object_size", unevaluated, 0},
    {"__builtin_expect", first_argument, 0},
    {"__builtin_assume_aligned", first_argument, 0},
    {"__builtin_launder", first_argument, 0},
    {"__builtin_unpredictable", first_argument, 0},
    {"__builtin_annotation", first_argument, 0},
    {"__builtin_preserve_access_index", first_argument, 0},
    {"__builtin_function_start", first_argument, 0},
    {"__builtin_extract_return_addr", first_argument, 0},
    {"__builtin_frob_return_addr", first_argument, 0},
    {"__builtin_align_", arithmetic, 0},
    {"__builtin_alloca", allocate, 0},
    {"__builtin_va_start", start_list, 1},
    {"__builtin_c23_va_start", start_list, 1},
    {"__builtin_ms_va_start", start_list, 1},
    {"__builtin_va_copy", copy_list, 2},
    {"__builtin_ms_va_copy", copy_list, 2},
    {"__builtin_va_end", unevaluated, 0},
    {"__builtin_ms_va_end", unevaluated, 0},
    {"__builtin_is_aligned", no_effect, 0},
    {"__builtin_prefetch", no_effect, 0},
    {"__builtin___clear_cache", no_effect, 0},
    {"__builtin_cpu_", no_effect, 0},
    {"__builtin_nan", no_effect, 0},
    {"__builtin_longjmp", no_effect, 0},
    {"__builtin_frame_address", no_effect, 0},
    {"__builtin_return_address", no_effect, 0},
    {"__builtin_thread_pointer", unknown, 0},
    {"__builtin_nontemporal_", machine_instruction, 0},
    {"__builtin_ia32_", machine_instruction, 0},
    {"__builtin_neon_", machine_instruction, 0},
    {"__builtin_arm_", machine_instruction, 0},
    {"_mm_pause", no_effect, 0},
    {"_mm_lfence", no_effect, 0},
    {"_mm_mfence", no_effect, 0},
    {"_mm_sfence", no_effect, 0},
    {"_mm_clflush", no_effect, 0},
    {"_mm_getcsr", no_effect, 0},
    {"_mm_setcsr", no_effect, 0},
    {"__rdtsc", no_effect, 0},
    {"__sync_val_compare_and_swap", compare_and_swap, 3},
    {"__sync_bool_compare_and_swap", compare_and_swap, 3},
    {"__sync_", synchronise, 0},
    {"__atomic_", no_effect, 0},
    {"__c11_atomic_", no_effect, 0},
    {"__cpa_allocate", allocate, 0},
    {"__cpa_copy", copy_bytes, 3},
    {"__cpa_anywhere", anywhere, 0},
    {"__cpa_element", any_element, 2},
    {"__cpa_escape", escape, 0},
    {"__cpa_unknown", unknown, 0},
    {"__cpa_symbol", look_up_symbol, 1},
    {"__cpa_if_format", if_format, 3},
    {"__cpa_if_flag", if_flag, 3},
};

static bool starts_with(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool involves_pointers(Lowering *lowering, const BuiltinCall *call) {
  for (uint32_t i = 0; i < call->arguments.count; i++)
    if (value_type(lowering, call->arguments.items[i])->kind == TYPE_POINTER) return true;
  return call->result->kind == TYPE_POINTER;
}

static Builtin *find_builtin(Lowering *lowering, const char *name, const BuiltinCall *call) {
  for (const KnownBuiltin *row = known_builtins; row < known_builtins + COUNT_OF(known_builtins);
       row++)
    if (starts_with(name, row->prefix) && call->arguments.count >= row->least_arguments)
      return row->lower;
  if (!starts_with(name, "__builtin_")) return NULL;
  if (!involves_pointers(lowering, call)) return arithmetic;
  return strstr(name, "_overflow") ? checked_arithmetic : NULL;
}

bool lower_builtin(Lowering *lowering, const char *name, CXCursor cursor, Value *result) {
  if (name[0] != '_') return false;
  BuiltinCall call = {.result = value_type(lowering, cursor)};
  int count = clang_Cursor_getNumArguments(cursor);
  for (; (int)call.arguments.count < count && call.arguments.count < MAX_OPERANDS;
       call.arguments.count++)
    call.arguments.items[call.arguments.count] =
        clang_Cursor_getArgument(cursor, call.arguments.count);
  Builtin *builtin = find_builtin(lowering, name, &call);
  if (!builtin) return false;
  *result = builtin(lowering, &call);
  for (unsigned extra = MAX_OPERANDS; (int)extra < count; extra++)
    lower_value(lowering, clang_Cursor_getArgument(cursor, extra));
  return true;
}
