// LLVM's Path.cpp includes its system's half from here. Ours is module/LlvmFiles.cpp.
