#include <stdio.h>
int main(void) { int count; printf("abc%Ln", &count); } // glibc takes L for ll

// flags: --target i386
// termination: unknown
// memory safety: refuted
