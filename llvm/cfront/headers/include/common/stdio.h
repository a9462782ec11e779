#ifndef _STDIO_H
#define _STDIO_H 1
#include "halts/size.h"
#include "halts/file.h"
#ifdef __GLIBC__
typedef struct { __halts_off __position; __mbstate_t __state; } fpos_t;
#else
#include "sys/types.h"
typedef long fpos_t;
typedef __builtin_va_list va_list;
#endif
#define EOF (-1)
#define SEEK_SET 0
#define SEEK_CUR 1
#define SEEK_END 2
#define _IOFBF 0
#define _IOLBF 1
#define _IONBF 2
#ifdef __GLIBC__
#define BUFSIZ 8192
#define FILENAME_MAX 4096
#define FOPEN_MAX 16
#define L_tmpnam 20
#define TMP_MAX 238328
#else
#define BUFSIZ 1024
#define FILENAME_MAX 1024
#define FOPEN_MAX 20
#define L_tmpnam 1024
#define TMP_MAX 26
#endif
extern FILE *stdin, *stdout, *stderr;
#define stdin stdin
#define stdout stdout
#define stderr stderr
FILE *fopen(const char *, const char *), *freopen(const char *, const char *, FILE *), *tmpfile(void);
int printf(const char *, ...), fprintf(FILE *, const char *, ...), sprintf(char *, const char *, ...);
int vprintf(const char *, __builtin_va_list), vfprintf(FILE *, const char *, __builtin_va_list), vsprintf(char *, const char *, __builtin_va_list);
int scanf(const char *, ...), fscanf(FILE *, const char *, ...), sscanf(const char *, const char *, ...);
int getchar(void), getc(FILE *), fgetc(FILE *), ungetc(int, FILE *);
int putchar(int), putc(int, FILE *), fputc(int, FILE *), puts(const char *), fputs(const char *, FILE *);
int fclose(FILE *), fflush(FILE *), feof(FILE *), ferror(FILE *), setvbuf(FILE *, char *, int, size_t);
int fseek(FILE *, long, int), fgetpos(FILE *, fpos_t *), fsetpos(FILE *, const fpos_t *), remove(const char *), rename(const char *, const char *);
long ftell(FILE *);
char *fgets(char *, int, FILE *), *tmpnam(char *);
size_t fread(void *, size_t, size_t, FILE *), fwrite(const void *, size_t, size_t, FILE *);
void perror(const char *), rewind(FILE *), clearerr(FILE *), setbuf(FILE *, char *);
#if !defined __USE_ISOC11 || !defined __GLIBC__
char *gets(char *);
#endif
#if defined __USE_ISOC99 || _XOPEN_SOURCE - 0 >= 500
int snprintf(char *, size_t, const char *, ...), vsnprintf(char *, size_t, const char *, __builtin_va_list);
int vscanf(const char *, __builtin_va_list), vfscanf(FILE *, const char *, __builtin_va_list), vsscanf(const char *, const char *, __builtin_va_list);
#endif
#ifdef __USE_POSIX
FILE *fdopen(int, const char *), *popen(const char *, const char *);
int fileno(FILE *), pclose(FILE *), ftrylockfile(FILE *), getc_unlocked(FILE *), getchar_unlocked(void), putc_unlocked(int, FILE *), putchar_unlocked(int);
void flockfile(FILE *), funlockfile(FILE *);
char *ctermid(char *);
#ifdef __GLIBC__
#define L_ctermid 9
#else
#define L_ctermid 16
#endif
#endif
#if defined __USE_XOPEN2K || defined _LARGEFILE_SOURCE || _XOPEN_SOURCE - 0 >= 500
typedef __halts_off off_t;
int fseeko(FILE *, off_t, int);
off_t ftello(FILE *);
#endif
#if defined __USE_XOPEN || defined __USE_XOPEN2K8
typedef __builtin_va_list va_list;
#endif
#ifdef __USE_XOPEN2K8
typedef __PTRDIFF_TYPE__ ssize_t;
FILE *fmemopen(void *, size_t, const char *), *open_memstream(char **, size_t *);
int dprintf(int, const char *, ...), vdprintf(int, const char *, va_list), renameat(int, const char *, int, const char *);
#ifdef __GLIBC__
ssize_t getline(char **, size_t *, FILE *), getdelim(char **, size_t *, int, FILE *);
#endif
#endif
#ifdef __USE_MISC
#define P_tmpdir "/tmp"
char *tempnam(const char *, const char *);
int getw(FILE *), putw(int, FILE *), feof_unlocked(FILE *), ferror_unlocked(FILE *), fflush_unlocked(FILE *), fileno_unlocked(FILE *), fgetc_unlocked(FILE *), fputc_unlocked(int, FILE *);
size_t fread_unlocked(void *, size_t, size_t, FILE *), fwrite_unlocked(const void *, size_t, size_t, FILE *);
#ifdef __GLIBC__
void setlinebuf(FILE *), setbuffer(FILE *, char *, size_t);
#else
int setlinebuf(FILE *), iprintf(const char *, ...), fiprintf(FILE *, const char *, ...), siprintf(char *, const char *, ...), sniprintf(char *, size_t, const char *, ...);
#endif
#endif
#ifdef __USE_GNU
int asprintf(char **, const char *, ...), vasprintf(char **, const char *, va_list), fputs_unlocked(const char *, FILE *);
char *fgets_unlocked(char *, int, FILE *);
#endif
#if defined __GLIBC__ && (defined __USE_GNU || defined _LARGEFILE64_SOURCE)
typedef __INT64_TYPE__ off64_t;
FILE *fopen64(const char *, const char *);
int fseeko64(FILE *, off64_t, int);
off64_t ftello64(FILE *);
#endif
#endif
