/* Writes a graph in Graphviz's DOT language. Nodes are named by their ids in the report. */
#include "support/printable.h"
#include "tool/export/diagram.h"

static const char *const node_attributes[] = {
    [SHAPE_FUNCTION] = "style=rounded",
    [SHAPE_UNREACHABLE] = "style=\"rounded,dotted\"",
    [SHAPE_OUTSIDE] = "shape=plaintext, fontcolor=gray40",
    [SHAPE_DATA] = "style=solid",
    [SHAPE_HEAP] = "shape=ellipse",
    [SHAPE_SET] = "shape=point",
};

static const char *const edge_attributes[] = {
    [ARROW_PLAIN] = "",
    [ARROW_INDIRECT] = " [style=dashed, color=darkorange3]",
    [ARROW_FIELD] = " [style=dotted, arrowhead=none, weight=4]",
};

/* Graphviz reads backslashes and entities in a label, and takes "%..." for a nameless node. */
static void add_name(const Diagram *diagram, StringId node, Text *scratch, Text *out) {
  text_truncate(scratch, 0);
  text_add_printable(scratch, report_text(diagram->report, node));
  text_add_char(out, '"');
  vec_each (byte, scratch) {
    if (*byte == '"' || *byte == '\\') text_add_char(out, '\\');
    if (*byte == '&' || (*byte == '%' && byte == scratch->items))
      text_printf(out, "&#%d;", *byte);
    else
      text_add_char(out, *byte);
  }
  text_add_char(out, '"');
}

void diagram_write_dot(const Diagram *diagram, Stream *out) {
  Text scratch = {0}, *text = &out->text;
  text_printf(text, "digraph %s {\n  rankdir=LR;\n", diagram->name);
  text_add(text, "  node [shape=box, fontname=monospace, fontsize=11, height=0.3];\n");
  for (StringId node = 0; node < diagram->shapes.count; node++) {
    if (diagram->shapes.items[node] == SHAPE_ABSENT) continue;
    text_add(text, "  ");
    add_name(diagram, node, &scratch, text);
    text_printf(text, " [%s];\n", node_attributes[diagram->shapes.items[node]]);
    stream_drain(out);
  }
  vec_each (node, &diagram->focus) {
    text_add(text, "  ");
    add_name(diagram, *node, &scratch, text);
    text_add(text, " [penwidth=2.5];\n");
  }
  vec_each (edge, &diagram->edges) {
    text_add(text, "  ");
    add_name(diagram, edge->from, &scratch, text);
    text_add(text, " -> ");
    add_name(diagram, edge->to, &scratch, text);
    text_printf(text, "%s;\n", edge_attributes[edge->kind]);
    stream_drain(out);
  }
  text_add(text, "}\n");
  vec_free(&scratch);
}
