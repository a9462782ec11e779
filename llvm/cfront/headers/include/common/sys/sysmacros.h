#ifndef _SYS_SYSMACROS_H
#define _SYS_SYSMACROS_H 1
unsigned gnu_dev_major(__UINT64_TYPE__), gnu_dev_minor(__UINT64_TYPE__);
__UINT64_TYPE__ gnu_dev_makedev(unsigned, unsigned);
#define major(device) gnu_dev_major(device)
#define minor(device) gnu_dev_minor(device)
#define makedev(high, low) gnu_dev_makedev(high, low)
#endif
