/* Squares: the size is the length of a side. */
#include <stdlib.h>

#include "shape.h"

static const char *square_name(void) { return "square"; }
static double square_area(const Shape *shape) { return shape->size * shape->size; }

static const ShapeOps square_ops = {.name = square_name, .area = square_area};

Shape *square_new(double side) {
  Shape *shape = malloc(sizeof *shape);
  if (shape) *shape = (Shape){&square_ops, side};
  return shape;
}
