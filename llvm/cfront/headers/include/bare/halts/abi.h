/* newlib's types. */
#ifndef _HALTS_ABI_H
#define _HALTS_ABI_H 1
#define __NEWLIB__ 3
#define __NEWLIB_MINOR__ 3
#define _NEWLIB_VERSION "3.3.0"
typedef long __halts_off, __blksize_t, __key_t;
typedef __INT64_TYPE__ __halts_time;
typedef short __dev_t;
typedef unsigned short __halts_ino, __nlink_t, __uid_t, __gid_t;
typedef __UINT32_TYPE__ __mode_t;
typedef unsigned long __clock_t, __clockid_t, __timer_t, __useconds_t;
#endif
