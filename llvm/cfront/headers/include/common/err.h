#ifndef _ERR_H
#define _ERR_H 1
__attribute__((__noreturn__)) void err(int, const char *, ...), errx(int, const char *, ...), verr(int, const char *, __builtin_va_list), verrx(int, const char *, __builtin_va_list);
void warn(const char *, ...), warnx(const char *, ...), vwarn(const char *, __builtin_va_list), vwarnx(const char *, __builtin_va_list);
#endif
