// The first element of a buffer is data like the others, and no condition speaks of it.
static char table[8];
int by_a_number(const unsigned *index) { return table[*index]; }
int by_a_packet(const unsigned short *packet) { return table[packet[0]]; }
int by_its_own_head(const unsigned *words) { return words[*words]; }
void steps(const int *packet, int n) { for (int i = 0; i < n; i += packet[0]) continue; }

// function: by_a_number if \valid_read(index); *index <= 7
// function: by_a_packet not safe
// function: by_its_own_head not safe
// says: :6:40: loop hangs
// termination: refuted
// memory safety: not-proved
