// halts contracts, version 1

/*@ requires \valid(p + (0 .. n - 1)); */
void clear(int *p, int n);
