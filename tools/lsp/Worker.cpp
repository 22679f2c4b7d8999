#include "lsp/Worker.h"

#include "support/Limits.h"

namespace sparql_tidy::lsp {

#if LLVM_ENABLE_THREADS

Worker::Worker() : thread_(std::optional<unsigned>(limits::StackBytes), [this] { run(); }) {}

Worker::~Worker() {
  add([this] { ending_ = true; });
  thread_.join();
}

void Worker::add(llvm::unique_function<void()> task) {
  std::lock_guard lock(mutex_);
  tasks_.push_back(std::move(task));
  wake_.notify_one();
}

void Worker::run() {
  while (!ending_) {
    std::unique_lock lock(mutex_);
    wake_.wait(lock, [this] { return !tasks_.empty(); });
    llvm::unique_function<void()> task = std::move(tasks_.front());
    tasks_.pop_front();
    lock.unlock();
    task();
  }
}

#else

bool Worker::runOne() {
  if (tasks_.empty())
    return false;
  llvm::unique_function<void()> task = std::move(tasks_.front());
  tasks_.pop_front();
  task();
  return !tasks_.empty();
}

#endif

} // namespace sparql_tidy::lsp
