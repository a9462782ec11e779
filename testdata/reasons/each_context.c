// termination: proved
// memory safety: proved
// says: i decreases
// says: i increases
// The reason for one call is false of the other.
char up[50], down[5];
void fill(char *p, int i, int end, int step) { for (; i != end; i += step) p[i] = 1; }
int main(void) { fill(up, 0, 50, 1); fill(down, 4, -1, -1); }
