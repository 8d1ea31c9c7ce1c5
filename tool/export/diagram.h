/* The call graph or the points-to graph of a report, in a form that can be cut down and drawn. */
#ifndef CPA_TOOL_EXPORT_DIAGRAM_H
#define CPA_TOOL_EXPORT_DIAGRAM_H

#include "analysis/results/report.h"
#include "support/stream.h"

typedef enum {
  SHAPE_ABSENT,
  SHAPE_FUNCTION,
  SHAPE_UNREACHABLE, /* A function that never runs. */
  SHAPE_OUTSIDE,     /* A library function, or unknown code. */
  SHAPE_DATA,
  SHAPE_HEAP,
  SHAPE_SET, /* A junction that stands for a large set, which keeps the graph linear in size. */
} Shape;

typedef enum {
  ARROW_PLAIN, /* A direct call, or points-to. */
  ARROW_INDIRECT,
  ARROW_FIELD, /* From an object to a pointer inside it. */
} ArrowKind;

typedef struct {
  StringId from, to;
  ArrowKind kind;
} DiagramEdge;

/* A node is the StringId of its id in the report. */
typedef struct {
  const char *name;
  const Report *report;
  VEC(Shape) shapes; /* For each string. */
  VEC(DiagramEdge) edges;
  IdVec focus;
} Diagram;

/* Both add to the report's strings. */
Diagram diagram_of_calls(Report *report, bool indirect_only);
Diagram diagram_of_points_to(Report *report);
/* Keeps the paths of at most `depth` edges that start or end at a node of `focus`. */
void diagram_keep_around_focus(Diagram *diagram, uint32_t depth);
void diagram_write_dot(const Diagram *diagram, Stream *out);
void diagram_free(Diagram *diagram);

#endif
