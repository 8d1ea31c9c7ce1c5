/* Reads names off a routine's operations, calls and expressions. */
#include "analysis/results/mentions.h"

/* Enough for `device->operations->open`. Any more would take in most of a large program's types. */
enum { RECORD_POINTERS_TO_CODE = 2 };

typedef enum { USE_READ, USE_WRITE, USE_EXPRESSION, USE_RETURN, USE_BLOCK_COPY } Use;

static bool type_leads_to_code(const Unit *unit, const Type *type, const bool *leads,
                               const bool *tag_leads) {
  if (type->kind == TYPE_POINTER || type->kind == TYPE_ARRAY) return leads[type->element];
  if (type->kind == TYPE_TAG) return tag_leads[type->name];
  for (uint32_t i = 0; is_record_kind(type->kind) && i < type->members.count; i++)
    if (leads[unit->members.items[type->members.first + i].type]) return true;
  return type->kind == TYPE_FUNCTION;
}

static bool *find_types_that_lead_to_code(const Unit *unit) {
  bool *leads = alloc_zeroed(unit->types.count, sizeof *leads);
  bool *tag_leads = alloc_zeroed(strings_count(&unit->strings), sizeof *tag_leads);
  for (unsigned round = 0; round <= RECORD_POINTERS_TO_CODE; round++) {
    vec_each (type, &unit->types)
      leads[type - unit->types.items] = type_leads_to_code(unit, type, leads, tag_leads);
    vec_each (type, &unit->types)
      if (is_record_kind(type->kind)) tag_leads[type->name] |= leads[type - unit->types.items];
  }
  free(tag_leads);
  return leads;
}

static void add(MentionFinder *finder, SourcePlace place, MentionKind kind, uint32_t name,
                Use use) {
  const Unit *unit = finder->unit;
  if (!place.file || !place.line) return;
  StringId text = kind == MENTION_SYMBOL ? unit->symbols.items[name].name : name;
  uint64_t hash = hash_bytes(unit_text(unit, text), strings_length(&unit->strings, text));
  vec_push(&finder->mentions, (Mention){place, kind, name, hash_combine(hash, use)});
}

static const Member *member_at(const Unit *unit, const Type *record, int64_t offset) {
  const Member *found = NULL;
  for (uint32_t i = 0; i < record->members.count; i++) {
    const Member *member = &unit->members.items[record->members.first + i];
    if (member->offset > offset) break;
    if (!found || member->offset > found->offset) found = member;
  }
  return found;
}

/* By name, since a new member of a record moves the later ones on lines that nobody edited. */
static void add_member(MentionFinder *finder, SourcePlace place, TypeId type, int64_t offset,
                       Use use) {
  const Unit *unit = finder->unit;
  const Member *innermost = NULL;
  for (;;) {
    const Type *outer = &unit->types.items[type];
    const Member *member = is_record_kind(outer->kind) ? member_at(unit, outer, offset) : NULL;
    if (!member && outer->kind != TYPE_ARRAY) break;
    type = member ? member->type : outer->element;
    if (member) offset -= member->offset;
    if (member && member->name) innermost = member;
  }
  if (!innermost) return;
  add(finder, place, finder->leads_to_code[innermost->type] ? MENTION_MEMBER : MENTION_PLAIN,
      innermost->name, use);
}

static bool is_listed(const MentionFinder *finder, const Local *local) {
  return local->name && (finder->all_locals || finder->leads_to_code[local->type]);
}

static void add_symbol(MentionFinder *finder, SourcePlace place, uint32_t symbol, Use use) {
  if (!(finder->unit->symbols.items[symbol].flags & SYMBOL_FUNCTION)) place.column = 0;
  add(finder, place, MENTION_SYMBOL, symbol, use);
}

/* A register that is read may have become a temporary, so expressions stand for those reads. */
static void add_operand(MentionFinder *finder, SourcePlace place, Operand operand, Use use) {
  if (operand == NO_ID) return;
  const Unit *unit = finder->unit;
  const Node *node = node_at(finder->routine, operand);
  const Field *field = node->kind == NODE_FIELD ? &unit->fields.items[node->reference] : NULL;
  if (field || node->kind == NODE_VERSION)
    node = node_at(finder->routine, field ? field->object : node->reference);
  if (node->kind == NODE_SYMBOL) add_symbol(finder, place, node->reference, use);
  place.column = 0;
  if (operand == RESULT_NODE && use == USE_WRITE) add(finder, place, MENTION_PLAIN, 0, USE_RETURN);
  const Local *local = node->kind == NODE_LOCAL ? &unit->locals.items[node->reference] : NULL;
  if (local && local->name && (use == USE_WRITE || local->kind != LOCAL_REGISTER))
    add(finder, place, is_listed(finder, local) ? MENTION_LOCAL : MENTION_PLAIN, local->name, use);
  if (field && (local || node->kind == NODE_SYMBOL))
    add_member(finder, place, local ? local->type : unit->symbols.items[node->reference].type,
               field->offset, use);
}

static void add_operation(MentionFinder *finder, const Operation *operation) {
  SourcePlace place = operation->place;
  bool defines = operation_defines_to(operation->kind);
  add_operand(finder, place, operation->from, USE_READ);
  add_operand(finder, place, operation->to, defines ? USE_WRITE : USE_READ);
  place.column = 0;
  const Access *access = access_of(finder->routine, operation);
  if (access->kind == ACCESS_MEMBER)
    add_member(finder, place, access->type, access->amount, defines ? USE_READ : USE_WRITE);
  if (operation->kind == OPERATION_BLOCK_COPY) add(finder, place, MENTION_PLAIN, 0, USE_BLOCK_COPY);
}

static void add_expression(MentionFinder *finder, const Expression *expression) {
  if (!expression->name) return; /* A reference, which released unit files lack. */
  bool is_local = finder->owners[expression->name] == finder->routine;
  add(finder, expression->place, is_local ? MENTION_LOCAL : MENTION_PLAIN, expression->name,
      USE_EXPRESSION);
  add_operand(finder, expression->place, expression->node, USE_READ);
}

static void note_locals(MentionFinder *finder) {
  for (Operand node = 0; node < finder->routine->body->nodes.count; node++) {
    const Local *local = local_at(finder->routine, node);
    if (local && is_listed(finder, local)) finder->owners[local->name] = finder->routine;
  }
}

static int compare_mentions(const void *left, const void *right) {
  const Mention *a = left, *b = right;
  const uint64_t keys[][2] = {{a->place.file, b->place.file},
                              {a->place.line, b->place.line},
                              {a->place.column, b->place.column},
                              {a->hash, b->hash},
                              {pair_key(a->kind, a->name), pair_key(b->kind, b->name)}};
  for (size_t i = 0; i < COUNT_OF(keys); i++)
    if (keys[i][0] != keys[i][1]) return keys[i][0] < keys[i][1] ? -1 : 1;
  return 0;
}

static void sort_unique(Mentions *mentions) {
  vec_sort(mentions, compare_mentions);
  uint32_t kept = 0;
  vec_each (mention, mentions)
    if (kept == 0 || compare_mentions(mention, &mentions->items[kept - 1]) != 0)
      mentions->items[kept++] = *mention;
  mentions->count = kept;
}

const Mentions *find_mentions(MentionFinder *finder, const Routine *routine) {
  const Body *body = routine->body;
  finder->routine = routine;
  finder->mentions.count = 0;
  note_locals(finder);
  for (uint32_t i = 0; i < body->operations.count; i++)
    add_operation(finder, operation_at(routine, i));
  for (uint32_t i = 0; i < body->expressions.count; i++)
    add_expression(finder, expression_at(routine, i));
  for (uint32_t i = 0; i < body->calls.count; i++)
    add_operand(finder, call_at(routine, i)->place, call_at(routine, i)->result, USE_WRITE);
  sort_unique(&finder->mentions);
  return &finder->mentions;
}

MentionFinder mention_finder_new(const Unit *unit, bool all_locals) {
  MentionFinder finder = {unit, all_locals, .leads_to_code = find_types_that_lead_to_code(unit)};
  finder.owners = (const Routine **)alloc_zeroed(strings_count(&unit->strings), sizeof(Routine *));
  return finder;
}

void mention_finder_free(MentionFinder *finder) {
  free(finder->leads_to_code);
  free((void *)finder->owners);
  vec_free(&finder->mentions);
}
