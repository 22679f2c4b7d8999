// LLVM looks for this header on a system that it does not know.
#pragma once

#include <endian.h>
