// Functions of POSIX that wasi-libc lacks. module/Posix.cpp defines them.
#pragma once

#include_next <unistd.h>

#ifdef __cplusplus
extern "C" {
#endif

int dup(int file);
char *realpath(const char *path, char *resolved);

#ifdef __cplusplus
}
#endif
