struct user { char name[8]; int admin; };
struct { struct user users[2]; int more[8]; } table;
int main(void) { table.users[2].name[0] = 0; }

// flags: --strict-arrays
// differs in IR: --strict-arrays is for C
// termination: unknown
// memory safety: refuted
// says: the array users
