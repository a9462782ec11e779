// Old declarations keep their models.
char *malloc(), *strcpy();
int strlen();
int main(void) { char *p = malloc(3); strcpy(p, "ab"); return p[strlen(p) + 1]; }

// termination: unknown
// memory safety: refuted
