// What LLVM's own build would find out about WASI.
#pragma once

#include <llvm/Config/llvm-config.h>

#define HAVE_ERRNO_H 1
#define HAVE_FCNTL_H 1
#define HAVE_STRERROR_R 1
#define HAVE_UNISTD_H 1
#define LLVM_WINDOWS_PREFER_FORWARD_SLASH 0
