#ifndef _STRING_H
#define _STRING_H 1
#include "halts/size.h"
void *memcpy(void *, const void *, size_t), *memmove(void *, const void *, size_t), *memset(void *, int, size_t), *memchr(const void *, int, size_t);
int memcmp(const void *, const void *, size_t), strcmp(const char *, const char *), strncmp(const char *, const char *, size_t), strcoll(const char *, const char *);
size_t strlen(const char *), strspn(const char *, const char *), strcspn(const char *, const char *), strxfrm(char *, const char *, size_t);
char *strcpy(char *, const char *), *strncpy(char *, const char *, size_t), *strcat(char *, const char *), *strncat(char *, const char *, size_t);
char *strchr(const char *, int), *strrchr(const char *, int), *strstr(const char *, const char *);
char *strpbrk(const char *, const char *), *strtok(char *, const char *), *strerror(int);
#ifdef __USE_POSIX
char *strtok_r(char *, const char *, char **);
#endif
#if defined __USE_XOPEN2K8 || defined __USE_ISOC2X || _XOPEN_SOURCE - 0 >= 500
char *strdup(const char *), *strndup(const char *, size_t);
#endif
#if defined __USE_MISC || defined __USE_XOPEN || defined __USE_ISOC2X
void *memccpy(void *, const void *, int, size_t);
#endif
#if __STDC_VERSION__ >= 202311L
void *memset_explicit(void *, int, size_t);
#endif
#ifdef __USE_XOPEN2K8
size_t strnlen(const char *, size_t);
char *stpcpy(char *, const char *), *stpncpy(char *, const char *, size_t), *strsignal(int);
#endif
#ifdef __USE_MISC
#include "strings.h"
char *strsep(char **, const char *);
void explicit_bzero(void *, size_t);
#ifndef __GLIBC__
size_t strlcpy(char *, const char *, size_t), strlcat(char *, const char *, size_t);
char *strlwr(char *), *strupr(char *), *strnstr(const char *, const char *, size_t);
#endif
#endif
#ifdef __USE_GNU
void *mempcpy(void *, const void *, size_t), *memrchr(const void *, int, size_t), *rawmemchr(const void *, int), *memmem(const void *, size_t, const void *, size_t);
char *strchrnul(const char *, int), *strcasestr(const char *, const char *), *strerror_r(int, char *, size_t);
int strverscmp(const char *, const char *);
#ifndef basename
char *basename(const char *);
#endif
#define strdupa(s) __extension__({ const char *__s = (s); strcpy(__builtin_alloca(strlen(__s) + 1), __s); })
#elif defined __USE_XOPEN2K
int strerror_r(int, char *, size_t);
#endif
#endif
