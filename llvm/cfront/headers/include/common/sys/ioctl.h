#ifndef _SYS_IOCTL_H
#define _SYS_IOCTL_H 1
#include "../features.h"
struct winsize { unsigned short ws_row, ws_col, ws_xpixel, ws_ypixel; };
int ioctl(int, unsigned long, ...);
#define FIONREAD 21531
#define FIONBIO 21537
#define FIONCLEX 21584
#define FIOCLEX 21585
#define FIOASYNC 21586
#define TCGETS 21505
#define TCSETS 21506
#define TCSETSW 21507
#define TCSETSF 21508
#define TCFLSH 21515
#define TIOCM_DTR 2
#define TIOCM_RTS 4
#define TIOCM_CTS 32
#define TIOCM_CD 64
#define TIOCM_RI 128
#define TIOCM_DSR 256
#define TIOCEXCL 21516
#define TIOCNXCL 21517
#define TIOCSCTTY 21518
#define TIOCGPGRP 21519
#define TIOCSPGRP 21520
#define TIOCOUTQ 21521
#define TIOCGWINSZ 21523
#define TIOCSWINSZ 21524
#define TIOCMGET 21525
#define TIOCMBIS 21526
#define TIOCMBIC 21527
#define TIOCMSET 21528
#define TIOCNOTTY 21538
#define SIOCGIFNAME 35088
#define SIOCGIFCONF 35090
#define SIOCGIFFLAGS 35091
#define SIOCSIFFLAGS 35092
#define SIOCGIFADDR 35093
#define SIOCSIFADDR 35094
#define SIOCGIFBRDADDR 35097
#define SIOCSIFBRDADDR 35098
#define SIOCGIFNETMASK 35099
#define SIOCSIFNETMASK 35100
#define SIOCGIFMTU 35105
#define SIOCSIFMTU 35106
#define SIOCSIFNAME 35107
#define SIOCSIFHWADDR 35108
#define SIOCGIFHWADDR 35111
#define SIOCGIFINDEX 35123
#define _IOC_NONE 0U
#define _IOC_WRITE 1U
#define _IOC_READ 2U
#define _IOC(direction, type, number, size) ((direction) << 30 | (size) << 16 | (type) << 8 | (number))
#define _IO(type, number) _IOC(0U, type, number, 0)
#define _IOW(type, number, T) _IOC(1U, type, number, sizeof(T))
#define _IOR(type, number, T) _IOC(2U, type, number, sizeof(T))
#define _IOWR(type, number, T) _IOC(3U, type, number, sizeof(T))
#endif
