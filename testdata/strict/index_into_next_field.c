struct user { char name[8]; int admin; };
int main(void) { struct user u; for (int i = 0; i <= 8; i++) u.name[i] = 0; }

// flags: --strict-arrays
// differs in IR: --strict-arrays is for C
// termination: unknown
// memory safety: refuted
// says: the array name
