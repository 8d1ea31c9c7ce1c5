/* Seeing a place as a pointer to some type. A cast keeps the places where that type can lie, and
 * replaces the others with shared storage, which is where every use of them would lead anyway. */
#include "analysis/memory/rule.h"

static void add_declared_views(const Move *move, Views *views) {
  vec_each (part, &move->from.layout->parts)
    if (part->type == move->step.type) vec_push(views, (View){part->offset, FIT_EXACT});
}

static bool add_view(const Move *move, int64_t offset, Views *views) {
  Fit fit = memory_fit(move->memory, move->from.layout, offset, move->step.type);
  if (fit != FIT_NONE) vec_push(views, (View){offset, fit});
  return fit >= FIT_OVERLAY;
}

/* A pointer that is off its record, by a header or by rounding, is taken to mean any of the
 * object's records of that type. All routes to one address then meet, whatever offset each has. */
bool find_views(const Move *move, Views *views) {
  const Layout *layout = move->from.layout;
  const Slot *slot = slot_of(move);
  if (slot && layout_has_part(layout, slot->offset, move->step.type)) {
    vec_push(views, (View){slot->offset, FIT_EXACT});
    return false;
  }
  add_declared_views(move, views);
  bool is_declared = views->count > 0;
  if (slot) return !add_view(move, slot->offset, views) && !is_declared;
  if (is_declared) return false;
  vec_each (start, &layout->slots) add_view(move, start->offset, views);
  return true;
}

static bool shares_a_part(const Move *move) {
  const Layout *container = memory_layout(move->memory, move->step.type);
  vec_each (part, &move->from.layout->parts)
    vec_each (other, &container->parts)
      if (part->type == other->type) return true;
  return false;
}

void reach_payload(const Move *move) {
  const Layout *layout = move->from.layout;
  const Type *block = type_at(move->types, layout->type);
  bool is_composed = block->kind == TYPE_STRUCT && !block->name && block->flags & TYPE_HEADER;
  if (move->from.lifetime != OBJECT_HEAP || !is_composed || block->members.count < 2) return;
  uint32_t slot =
      layout_slot_at(layout, members_of(move->types, block)[block->members.count - 1].offset);
  if (slot != NO_ID && (!slot_of(move) || move->from.index == slot)) reach_slot(move, slot);
}

static void cast_to_record(const Move *move) {
  const Layout *layout = move->from.layout;
  Views views = {0};
  bool is_shared = find_views(move, &views);
  vec_each (view, &views) {
    uint32_t slot = layout_slot_at(layout, view->offset);
    reach_slot(move, slot == NO_ID ? anywhere_slot(layout) : slot);
  }
  if (!is_shared) reach_payload(move);
  /* A list's head is made into a record that is not there, of which only the link is used. */
  bool is_head = move->step.kind == STEP_CONTAINER && views.count == 0 && shares_a_part(move);
  if (is_head)
    reach_anywhere(move);
  else if (is_shared)
    reach_storage(move, move->step.type);
  vec_free(&views);
}

bool slot_holds(const Move *move, const Slot *slot, TypeId type, bool exactly) {
  slot_each_leaf (leaf, move->from.layout, slot) {
    if (memory_may_hold(move->memory, leaf, type)) return true;
    if (!exactly && leaf->kind == LEAF_CELL &&
        (kind_at(move->types, leaf->type) == TYPE_WORD ||
         scalars_match(move->types, leaf->type, type)))
      return true;
  }
  return false;
}

static bool reach_slots_holding(const Move *move, bool exactly) {
  const Layout *layout = move->from.layout;
  uint32_t before = move->targets->count;
  for (uint32_t i = 0; i < layout->slots.count; i++)
    if (slot_holds(move, &layout->slots.items[i], move->step.type, exactly)) reach_slot(move, i);
  return move->targets->count > before;
}

static void cast_to_pointer(const Move *move) {
  const Layout *layout = move->from.layout;
  const Slot *slot = slot_of(move);
  if (slot) {
    if (slot->kind == LEAF_RAW || slot_holds(move, slot, move->step.type, false))
      stay(move);
    else
      reach_storage(move, move->step.type);
    return;
  }
  bool is_declared = reach_slots_holding(move, true);
  if (!is_declared) reach_slots_holding(move, false);
  for (uint32_t i = 0; i < layout->slots.count; i++)
    if (layout->slots.items[i].kind == LEAF_RAW) reach_slot(move, i);
  if (!is_declared || layout->is_open) reach_storage(move, move->step.type);
}

static bool only_carries(const Move *move) { return move->step.amount == CAST_CARRIES; }

/* A function that the program keeps as data may be kept in a pointer of any type. */
static void cast_function(const Move *move) {
  Memory *memory = move->memory;
  bool is_disguise = map_get(&memory->disguises, move->step.type) != NO_ID,
       is_data = memory_may_be_data(memory, move->from.index);
  if (is_data && !is_disguise && !only_carries(move))
    reach_storage(move, move->step.type);
  else if (is_data || is_disguise ||
           memory_is_erased(memory, memory->callees.items[move->from.index].signature))
    stay(move);
}

void step_by_cast(const Move *move) {
  bool is_record = is_record_kind(kind_at(move->types, move->step.type));
  switch (move->from.kind) {
  case POSITION_DISTANCE:
  case POSITION_STAND_IN: stay(move); break;
  case POSITION_STORAGE: reach_storage(move, move->step.type); break;
  case POSITION_STORAGE_MEMBER:
    if (is_record)
      reach_storage(move, move->step.type);
    else
      stay(move);
    break;
  case POSITION_SLOT:
  case POSITION_ANYWHERE:
    if (only_carries(move)) stay(move);
    if (only_carries(move) && move->step.kind == STEP_CAST) break;
    if (is_record)
      cast_to_record(move);
    else
      cast_to_pointer(move);
    break;
  case POSITION_FUNCTION: cast_function(move); break;
  default: break; /* Text holds no pointers. */
  }
}

bool lies_within(const Move *move, int64_t start) {
  const Layout *layout = move->from.layout, *record = memory_layout(move->memory, move->step.type);
  vec_each (own, &record->slots) {
    uint32_t slot = layout_slot_at(layout, start + own->offset);
    if (slot == NO_ID) return false;
    const Slot *under = &layout->slots.items[slot];
    if (under->kind != LEAF_CELL &&
        (own->kind == LEAF_CELL || under->offset != start + own->offset))
      return false;
  }
  vec_each (part, &record->parts) {
    uint32_t slot = layout_slot_at(layout, start + part->offset);
    if (slot != NO_ID && memory_layout(move->memory, part->type)->has_cells &&
        memory_fit(move->memory, layout, layout->slots.items[slot].offset, part->type) <
            FIT_OVERLAY)
      return false;
  }
  return true;
}

/* Whether the record is laid over the object, but part of it lives in shared storage. */
static bool overhangs(const Move *move) {
  if (!is_record_kind(kind_at(move->types, move->step.type))) return false;
  Views views = {0};
  bool is_missing = false;
  find_views(move, &views);
  vec_each (view, &views)
    is_missing |= view->fit == FIT_OVERLAY && !lies_within(move, view->offset);
  vec_free(&views);
  return is_missing;
}

/* Plain accesses through the result must meet the record's members, wherever those are kept. */
void step_by_forgetting(const Move *move) {
  stay(move);
  if (!is_in_object(move)) return;
  cast_to_record(move);
  if (overhangs(move)) reach_storage(move, move->step.type);
}

void step_to_misfit(const Move *move) {
  if (!is_in_object(move) || !move->from.layout->has_cells) return;
  step_by_cast(move);
  bool is_lost = false;
  for (; move->targets->count > move->first_target; move->targets->count--)
    is_lost |= vec_last(move->targets).fixed;
  if (is_lost || overhangs(move)) reach_slot(move, 0);
}
