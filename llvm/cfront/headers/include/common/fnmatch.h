#ifndef _FNMATCH_H
#define _FNMATCH_H 1
#define FNM_NOMATCH 1
#define FNM_PERIOD 4
#ifdef __GLIBC__
#define FNM_PATHNAME 1
#define FNM_NOESCAPE 2
#define FNM_LEADING_DIR 8
#define FNM_CASEFOLD 16
#else
#define FNM_NOESCAPE 1
#define FNM_PATHNAME 2
#endif
int fnmatch(const char *, const char *, int);
#endif
