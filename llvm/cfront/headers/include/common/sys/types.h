#ifndef _SYS_TYPES_H
#define _SYS_TYPES_H
#include <stddef.h>
typedef __PTRDIFF_TYPE__ ssize_t;
typedef long off_t, time_t, clock_t;
typedef int pid_t;
typedef unsigned mode_t, uid_t, gid_t;
#endif
