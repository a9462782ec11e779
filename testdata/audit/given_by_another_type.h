/*@ predicate has_four(char **row) = \valid_read(row) && \valid_read(*row + (0 .. 3)); */
/*@ predicate is_small(int *i) = \valid_read(i) && *i <= 7; */

/*@ requires has_four(row); */
int of_bytes(char **row);
/*@ requires has_four(row); */
int of_words(int **row);
/*@ requires is_small(i); */
int of_unsigned(unsigned *i);
