/* Circles: the size is the radius. */
#include <stdlib.h>

#include "shape.h"

static const char *circle_name(void) { return "circle"; }
static double circle_area(const Shape *shape) { return 3.14159 * shape->size * shape->size; }

static const ShapeOps circle_ops = {.name = circle_name, .area = circle_area};

Shape *circle_new(double radius) {
  Shape *shape = malloc(sizeof *shape);
  if (shape) *shape = (Shape){&circle_ops, radius};
  return shape;
}
