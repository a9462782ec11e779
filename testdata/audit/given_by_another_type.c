// A predicate reads its argument by its own type, so the same words may ask for less than the function needs.
static char table[8];
int of_bytes(char **row) { return (*row)[3]; }
int of_words(int **row) { return (*row)[3]; }
int of_unsigned(unsigned *i) { return table[*i]; }

// flags: --contracts testdata/audit/given_by_another_type.h
// function: of_bytes if has_four(row)
// function: of_words not safe
// function: of_unsigned not safe
// termination: not-refuted
// memory safety: not-proved
