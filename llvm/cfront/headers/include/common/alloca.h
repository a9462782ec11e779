#ifndef _ALLOCA_H
#define _ALLOCA_H 1
#include "halts/size.h"
#undef alloca
void *alloca(size_t);
#define alloca(size) __builtin_alloca(size)
#endif
