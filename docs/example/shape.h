/* A shape is a size and a table of operations, as C programs often build objects. */
#ifndef SHAPE_H
#define SHAPE_H

typedef struct Shape Shape;

typedef struct {
  const char *(*name)(void);
  double (*area)(const Shape *shape);
} ShapeOps;

struct Shape {
  const ShapeOps *ops;
  double size;
};

Shape *circle_new(double radius);
Shape *square_new(double side);

#endif
