/* glibc's types. */
#ifndef _HALTS_ABI_H
#define _HALTS_ABI_H 1
#define __GLIBC__ 2
#define __GLIBC_MINOR__ 36
#define __GNU_LIBRARY__ 6
#define __GLIBC_PREREQ(major, minor) ((major) * 1000 + (minor) <= 2036)
#ifdef __LP64__
#define __WORDSIZE 64
#else
#define __WORDSIZE 32
#endif
#if __WORDSIZE == 32 && _FILE_OFFSET_BITS == 64
#define __USE_FILE_OFFSET64 1
typedef long long __halts_off; typedef unsigned long long __halts_ino;
#else
typedef long __halts_off; typedef unsigned long __halts_ino;
#endif
#if __WORDSIZE == 32 && _TIME_BITS == 64
#define __USE_TIME_BITS64 1
typedef long long __halts_time;
#else
typedef long __halts_time;
#endif
#ifdef __x86_64__
typedef unsigned long __nlink_t;
#else
typedef unsigned __nlink_t;
#endif
#if defined __aarch64__ || defined __riscv
typedef int __blksize_t;
#else
typedef long __blksize_t;
#endif
typedef __UINT64_TYPE__ __dev_t;
typedef unsigned __uid_t, __gid_t, __mode_t, __useconds_t;
typedef int __clockid_t, __key_t;
typedef long __clock_t;
typedef void *__timer_t;
#endif
