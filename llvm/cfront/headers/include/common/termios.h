#ifndef _TERMIOS_H
#define _TERMIOS_H 1
#include "features.h"
typedef unsigned char cc_t;
typedef unsigned speed_t, tcflag_t;
struct termios { tcflag_t c_iflag, c_oflag, c_cflag, c_lflag; cc_t c_line, c_cc[32]; speed_t c_ispeed, c_ospeed; };
#define NCCS 32
#define VINTR 0
#define VT0 0
#define VQUIT 1
#define VERASE 2
#define VKILL 3
#define VEOF 4
#define VTIME 5
#define VMIN 6
#define VSWTC 7
#define VSTART 8
#define VSTOP 9
#define VSUSP 10
#define VEOL 11
#define VREPRINT 12
#define VDISCARD 13
#define VWERASE 14
#define VLNEXT 15
#define VEOL2 16
#define VT1 0x4000
#define VTDLY 0x4000
#define IGNBRK 1
#define IGNPAR 4
#define IGNCR 128
#define BRKINT 2
#define PARMRK 8
#define INPCK 16
#define ISTRIP 32
#define INLCR 64
#define ICRNL 256
#define IUCLC 512
#define IXON 1024
#define IXANY 2048
#define IXOFF 0x1000
#define IMAXBEL 8192
#define IUTF8 0x4000
#define OPOST 1
#define ONLCR 4
#define OCRNL 8
#define ONOCR 16
#define ONLRET 32
#define OFILL 64
#define B0 0
#define B50 1
#define B75 2
#define B110 3
#define B134 4
#define B150 5
#define B200 6
#define B300 7
#define B600 8
#define B1200 9
#define B1800 10
#define B2400 11
#define B4800 12
#define B9600 13
#define B19200 14
#define B38400 15
#define B57600 4097
#define B115200 4098
#define B230400 4099
#define B460800 4100
#define B500000 4101
#define B576000 4102
#define B921600 4103
#define B1000000 4104
#define B1152000 4105
#define B1500000 4106
#define B2000000 4107
#define B2500000 4108
#define B3000000 4109
#define B3500000 4110
#define B4000000 4111
#define CSIZE 48
#define CS5 0
#define CS6 16
#define CS7 32
#define CS8 48
#define CSTOPB 64
#define CREAD 128
#define PARENB 256
#define PARODD 512
#define HUPCL 1024
#define CLOCAL 2048
#define ISIG 1
#define ICANON 2
#define ECHO 8
#define ECHOE 16
#define ECHOK 32
#define ECHONL 64
#define NOFLSH 128
#define TOSTOP 256
#define IEXTEN 0x8000
#define TCIFLUSH 0
#define TCOOFF 0
#define TCSANOW 0
#define TCOFLUSH 1
#define TCOON 1
#define TCSADRAIN 1
#define TCIOFF 2
#define TCIOFLUSH 2
#define TCSAFLUSH 2
#define TCION 3
int tcgetattr(int, struct termios *), tcsetattr(int, int, const struct termios *), tcdrain(int), tcflow(int, int), tcflush(int, int), tcsendbreak(int, int);
speed_t cfgetispeed(const struct termios *), cfgetospeed(const struct termios *);
int cfsetispeed(struct termios *, speed_t), cfsetospeed(struct termios *, speed_t);
#ifdef __USE_MISC
#define CBAUD 4111
#define CRTSCTS 0x80000000U
#define CMSPAR 0x40000000
#define ECHOCTL 512
#define ECHOPRT 1024
#define ECHOKE 2048
int cfsetspeed(struct termios *, speed_t);
void cfmakeraw(struct termios *);
#endif
#endif
