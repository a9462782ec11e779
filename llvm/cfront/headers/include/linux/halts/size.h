/* size_t and NULL. */
#ifndef _HALTS_SIZE_H
#define _HALTS_SIZE_H 1
#include "../features.h"
typedef __SIZE_TYPE__ size_t;
#undef NULL
#define NULL ((void *)0)
#endif
