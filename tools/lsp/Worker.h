#pragma once

#include "support/Llvm.h"

#include <llvm/ADT/FunctionExtras.h>
#include <llvm/Support/thread.h>

#include <condition_variable>
#include <deque>
#include <mutex>

namespace sparql_tidy::lsp {

#if LLVM_ENABLE_THREADS

/// Runs tasks one after another on a thread of its own, and finishes them all before it ends.
class Worker {
public:
  Worker();
  Worker(const Worker &) = delete;
  Worker &operator=(const Worker &) = delete;
  ~Worker();

  void add(llvm::unique_function<void()> task);

private:
  void run();

  std::mutex mutex_;
  std::condition_variable wake_;
  std::deque<llvm::unique_function<void()>> tasks_;
  bool ending_ = false;
  llvm::thread thread_;
};

#else

/// Without threads, tasks wait until the owner has time for them.
class Worker {
public:
  void add(llvm::unique_function<void()> task) { tasks_.push_back(std::move(task)); }
  /// Runs the oldest task, if there is one. Gives whether more are waiting.
  bool runOne();

private:
  std::deque<llvm::unique_function<void()>> tasks_;
};

#endif

} // namespace sparql_tidy::lsp
