// The LLVM vocabulary that every part uses.
#pragma once

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/SmallVector.h>
#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringRef.h>
#include <llvm/ADT/Twine.h>
#include <llvm/Support/Allocator.h>
#include <llvm/Support/Error.h>
#include <llvm/Support/raw_ostream.h>

#include <optional>
#include <string>
#include <vector>

namespace sparql_tidy {

using llvm::ArrayRef;
using llvm::DenseMap;
using llvm::Error;
using llvm::Expected;
using llvm::function_ref;
using llvm::raw_ostream;
using llvm::SmallVector;
using llvm::SmallVectorImpl;
using llvm::StringRef;
using llvm::Twine;

using Arena = llvm::BumpPtrAllocator;

inline Error failure(const Twine &message) {
  return llvm::createStringError(llvm::inconvertibleErrorCode(), message);
}

template <typename T> ArrayRef<T> copyTo(Arena &arena, ArrayRef<T> items) {
  return items.empty() ? ArrayRef<T>() : ArrayRef<T>(items.copy(arena));
}

} // namespace sparql_tidy
