#ifndef _MALLOC_H
#define _MALLOC_H 1
#include "halts/size.h"
#ifdef __GLIBC__
#include <stddef.h>
#include "stdio.h"
#endif
void *malloc(size_t), *calloc(size_t, size_t), *realloc(void *, size_t), free(void *), *memalign(size_t, size_t), *valloc(size_t);
size_t malloc_usable_size(void *);
int malloc_trim(size_t), mallopt(int, int);
#define M_MMAP_MAX (-4)
#define M_MMAP_THRESHOLD (-3)
#define M_TOP_PAD (-2)
#define M_TRIM_THRESHOLD (-1)
#ifdef __GLIBC__
struct mallinfo { int arena, ordblks, smblks, hblks, hblkhd, usmblks, fsmblks, uordblks, fordblks, keepcost; } mallinfo(void);
#else
struct mallinfo { size_t arena, ordblks, smblks, hblks, hblkhd, usmblks, fsmblks, uordblks, fordblks, keepcost; } mallinfo(void);
#endif
#endif
