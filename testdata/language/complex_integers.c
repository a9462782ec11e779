int main(void) { _Complex int z = 3 + 4i; z = ~(z * z - -z + 2); while (__real__ z != -2 || __imag__ z != -28); }

// termination: proved
// memory safety: proved
