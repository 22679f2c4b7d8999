// Lets libc++'s file operations compile. We call none that needs these, so nothing defines them.
#pragma once

#include <sys/types.h>

struct statvfs {
  unsigned long long f_frsize, f_blocks, f_bfree, f_bavail;
};

int statvfs(const char *path, struct statvfs *result);
int fchmod(int file, mode_t mode);
int fchmodat(int folder, const char *path, mode_t mode, int flags);
