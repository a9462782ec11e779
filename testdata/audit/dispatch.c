// A call through a table runs any of the table's functions.
static int total;
static int add(const char *operands) { return total += operands[0]; }
static int subtract(const char *operands) { return total -= operands[1]; }
static int divide(const char *operands) { return total /= operands[0]; }

static int (*const exact[])(const char *) = {add, subtract};
static int (*const with_division[])(const char *) = {add, subtract, divide};
static int (*const with_gap[])(const char *) = {add, 0, subtract};

int run(unsigned code, const char *operands) { return exact[code & 1](operands); }
int run_dividing(unsigned code, const char *operands) { return with_division[code % 3](operands); }
int run_tested(unsigned code, const char *operands) { return with_gap[code % 3] ? with_gap[code % 3](operands) : 0; }
int run_untested(unsigned code, const char *operands) { return with_gap[code % 3](operands); }

// function: run if \valid_read(operands + (0 .. 1))
// function: run_dividing not safe
// function: run_tested if \valid_read(operands + (0 .. 1))
// function: run_untested not safe
// termination: not-proved
// memory safety: not-proved
