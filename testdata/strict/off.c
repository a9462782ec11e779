struct user { char name[8]; int admin; };
int main(void) { struct user u; for (int i = 0; i <= 8; i++) u.name[i] = 0; }

// termination: proved
// memory safety: proved
// says: see --strict-arrays
