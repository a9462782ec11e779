#ifndef _SYS_TYPES_H
#define _SYS_TYPES_H 1
#include "../features.h"
#include "../halts/timespec.h"
#include "../halts/threads.h"
typedef __SIZE_TYPE__ size_t;
typedef __PTRDIFF_TYPE__ ssize_t, register_t;
typedef int pid_t;
typedef __halts_off off_t, blkcnt_t; typedef __halts_ino ino_t; typedef long suseconds_t;
typedef __dev_t dev_t; typedef __uid_t uid_t; typedef __gid_t gid_t; typedef __mode_t mode_t; typedef __nlink_t nlink_t;
typedef __blksize_t blksize_t; typedef __key_t key_t; typedef __clock_t clock_t; typedef __clockid_t clockid_t; typedef __timer_t timer_t;
typedef __UINT32_TYPE__ id_t;
typedef __INT8_TYPE__ int8_t; typedef __INT16_TYPE__ int16_t; typedef __INT32_TYPE__ int32_t; typedef __INT64_TYPE__ int64_t;
typedef __UINT8_TYPE__ u_int8_t; typedef __UINT16_TYPE__ u_int16_t; typedef __UINT32_TYPE__ u_int32_t; typedef __UINT64_TYPE__ u_int64_t;
#define __BIT_TYPES_DEFINED__ 1
#ifdef __GLIBC__
typedef __halts_ino fsblkcnt_t, fsfilcnt_t;
#if defined __USE_GNU || defined _LARGEFILE64_SOURCE
typedef __INT64_TYPE__ off64_t; typedef __UINT64_TYPE__ ino64_t;
#endif
#else
#include <stddef.h>
typedef u_int8_t uint8_t; typedef u_int16_t uint16_t, in_port_t; typedef u_int32_t uint32_t, in_addr_t, fsfilcnt_t; typedef u_int64_t uint64_t, uintmax_t, fsblkcnt_t;
typedef int64_t intmax_t; typedef __INTPTR_TYPE__ intptr_t; typedef __UINTPTR_TYPE__ uintptr_t;
#endif
#if defined __USE_XOPEN || !defined __GLIBC__
typedef __useconds_t useconds_t;
#endif
#ifdef __USE_MISC
typedef unsigned char u_char; typedef unsigned short u_short, ushort; typedef unsigned u_int, uint; typedef unsigned long u_long, ulong;
typedef char *caddr_t;
#ifdef __GLIBC__
typedef int64_t quad_t, loff_t; typedef u_int64_t u_quad_t; typedef int daddr_t;
#include "../endian.h"
#else
#define LITTLE_ENDIAN 1234
#define BIG_ENDIAN 4321
#define PDP_ENDIAN 3412
#define BYTE_ORDER 1234
#endif
#include "select.h"
#endif
#endif
