/* What the feature-test macros make visible, and the types that the other headers build on. */
#ifndef _FEATURES_H
#define _FEATURES_H 1
#ifdef _GNU_SOURCE
#define __USE_GNU 1
#endif
#if !defined _DEFAULT_SOURCE && (defined _GNU_SOURCE || defined _BSD_SOURCE || defined _SVID_SOURCE || !defined __STRICT_ANSI__ && !defined _ISOC99_SOURCE && !defined _ISOC11_SOURCE && !defined _POSIX_SOURCE && !defined _POSIX_C_SOURCE && !defined _XOPEN_SOURCE)
#define _DEFAULT_SOURCE 1
#endif
#ifdef _GNU_SOURCE
#undef _XOPEN_SOURCE
#define _XOPEN_SOURCE 700
#endif
#ifdef _DEFAULT_SOURCE
#define __USE_MISC 1
#undef _POSIX_C_SOURCE
#endif
#ifndef _POSIX_C_SOURCE
#if defined _DEFAULT_SOURCE || _XOPEN_SOURCE - 0 >= 700 || !defined __STRICT_ANSI__ && !defined _XOPEN_SOURCE && !defined _POSIX_SOURCE
#define _POSIX_C_SOURCE 200809L
#elif _XOPEN_SOURCE - 0 >= 600
#define _POSIX_C_SOURCE 200112L
#elif _XOPEN_SOURCE - 0 >= 500
#define _POSIX_C_SOURCE 199506L
#endif
#endif
#if defined _POSIX_C_SOURCE || defined _POSIX_SOURCE || defined _XOPEN_SOURCE
#define __USE_POSIX 1
#endif
#if _POSIX_C_SOURCE - 0 >= 199309L
#define __USE_POSIX199309 1
#endif
#if _POSIX_C_SOURCE - 0 >= 200112L || _XOPEN_SOURCE - 0 >= 600
#define __USE_XOPEN2K 1
#endif
#if _POSIX_C_SOURCE - 0 >= 200809L || _XOPEN_SOURCE - 0 >= 700
#define __USE_XOPEN2K8 1
#endif
#ifdef _XOPEN_SOURCE
#define __USE_XOPEN 1
#endif
#if __STDC_VERSION__ >= 199901L || defined __USE_XOPEN2K || defined _ISOC99_SOURCE || defined _ISOC11_SOURCE
#define __USE_ISOC99 1
#endif
#if __STDC_VERSION__ >= 201112L || defined _GNU_SOURCE || defined _ISOC11_SOURCE
#define __USE_ISOC11 1
#endif
#if __STDC_VERSION__ > 201710L || defined _GNU_SOURCE
#define __USE_ISOC2X 1
#endif
#include "halts/abi.h"
#include "sys/cdefs.h"
#endif
