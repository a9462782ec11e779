// An error names the types as C spells them.
struct point { int x, y; };
int main(void) { struct point p = {0}; const char *(*name)[2] = p; }

// error: type_mismatch.c:3:65: error: a value of type 'struct point' cannot become one of type 'const char *(*)[2]'
