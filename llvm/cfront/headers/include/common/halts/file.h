/* FILE, which is opaque but for its size, and the state of a conversion. */
#ifndef _HALTS_FILE_H
#define _HALTS_FILE_H 1
#include "../features.h"
typedef struct { int __count, __value; } __mbstate_t;
#ifndef __GLIBC__
typedef struct __sFILE { long __opaque[sizeof(long) == 4 ? 26 : 22]; } FILE;
#elif defined __LP64__
typedef struct _IO_FILE { long __opaque[27]; } FILE;
#else
typedef struct _IO_FILE { long long __position; int __opaque[35]; } FILE;
#endif
#endif
