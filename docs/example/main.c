/* The calls in `describe` may reach either shape's functions; the one in `main`, only a circle's.
 */
#include <stdio.h>
#include <stdlib.h>

#include "shape.h"

static void describe(const Shape *shape) {
  const char *name = shape->ops->name();
  printf("%s: %g\n", name, shape->ops->area(shape));
}

int main(void) {
  Shape *wheel = circle_new(1);
  Shape *tile = square_new(2);
  if (wheel && tile) {
    describe(wheel);
    describe(tile);
    printf("the wheel is a %s\n", wheel->ops->name());
  }
  free(wheel);
  free(tile);
  return 0;
}
