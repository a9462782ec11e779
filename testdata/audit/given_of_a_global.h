extern int n;
/*@ requires \valid_read(p); requires 0 < n; */
int of_parameter(int m, int *p);
/*@ requires \valid_read(p); requires 0 < n; */
int of_global(int m, int *p);
