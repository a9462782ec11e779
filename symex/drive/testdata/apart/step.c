typedef struct { int unit, spare; } layout;
typedef short amount;
amount scale(const layout *l);
extern layout wide;
layout narrow = {1, 1};

static int width(const layout *l) { return scale(l) == 3 && wide.spare == 2 ? l->unit : 1; }

int step(int kind) { return kind ? width(&narrow) : 1; }
