# The WebAssembly module: lib/ and the commands, built for WASI. `tools/dev wasm` runs this.
cmake_minimum_required(VERSION 3.25)
set(CMAKE_TOOLCHAIN_FILE ${CMAKE_CURRENT_LIST_DIR}/cmake/Toolchain.cmake)
project(sparql-tidy-wasm LANGUAGES C CXX)

set(SPARQL_TIDY_SOURCES "" CACHE PATH "Where fetch-sources.sh has unpacked the dependencies")
set(SPARQL_TIDY_NATIVE "" CACHE PATH "A native build, for the sources that it generates")
cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../..)
file(STRINGS ${root}CMakeLists.txt project REGEX "^project")
string(REGEX MATCH "[0-9]+\\.[0-9.]+" version "${project}")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${root}CMakeLists.txt)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
add_compile_options(-Os -mbulk-memory -mnontrapping-fptoint $<$<COMPILE_LANGUAGE:CXX>:-fno-exceptions>
  -ffile-prefix-map=${root}= -ffile-prefix-map=${SPARQL_TIDY_SOURCES}/=)
add_compile_definitions(NDEBUG _GNU_SOURCE _WASI_EMULATED_SIGNAL _WASI_EMULATED_MMAN)
# The headers in system/ stand in front of the toolchain's, and add what WASI lacks.
include_directories(SYSTEM system /usr/lib/llvm-19/include)
include(cmake/Dependencies.cmake)

add_library(settings INTERFACE)
target_include_directories(settings INTERFACE ${root}lib ${root}tools)
target_compile_options(settings INTERFACE -Wall -Wextra -Wno-missing-field-initializers)
target_link_libraries(settings INTERFACE dependencies)

file(CONFIGURE OUTPUT headers.cpp CONTENT "")
add_library(headers OBJECT ${PROJECT_BINARY_DIR}/headers.cpp)
target_link_libraries(headers PRIVATE settings)
target_precompile_headers(headers PRIVATE <deque> <bitset> <llvm/ADT/DenseSet.h>
  <llvm/ADT/SmallBitVector.h> <llvm/ADT/StringExtras.h> <llvm/ADT/StringMap.h> <llvm/Support/Error.h>)
target_compile_options(headers PRIVATE "SHELL:-Xclang -fno-pch-timestamp")

add_executable(sparql-tidy ${SPARQL_TIDY_NATIVE}/lib/Catalog.cpp ${SPARQL_TIDY_NATIVE}/lib/ValuesTheory.cpp)
set_target_properties(sparql-tidy PROPERTIES SUFFIX .wasm)
target_link_libraries(sparql-tidy PRIVATE settings wasi-emulated-signal)
# With the stack first in memory, an overflow traps and overwrites nothing. Its size is limits::StackBytes.
target_link_options(sparql-tidy PRIVATE -mexec-model=reactor -fuse-ld=lld LINKER:--stack-first
  LINKER:-z,stack-size=8388608 LINKER:--strip-all LINKER:--compress-relocations LINKER:--wrap=iconv)

# Files that module/ has its own version of, or that have no use here.
set(replaced "platform/(Process|ReplaceFile|Stack)|catalog/(Generate|Yaml)|cli/(Main|LspCommand|TuneCommand)")

# Each folder is one translation unit.
file(GLOB parts LIST_DIRECTORIES true RELATIVE ${root} CONFIGURE_DEPENDS ${root}lib/*)
list(FILTER parts EXCLUDE REGEX "CMakeLists|capi|testing")
foreach(part IN LISTS parts ITEMS tools/io tools/endpoint tools/lsp tools/cli tools/wasm/module)
  cmake_path(GET part FILENAME name)
  file(GLOB_RECURSE files RELATIVE ${root} CONFIGURE_DEPENDS ${root}${part}/*.cpp)
  list(FILTER files EXCLUDE REGEX "/test/|(${replaced})\\.cpp")
  list(TRANSFORM files PREPEND ${root})
  add_library(${name} OBJECT ${files})
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_precompile_headers(${name} REUSE_FROM headers)
  target_link_libraries(${name} PRIVATE settings)
  target_link_libraries(sparql-tidy PRIVATE ${name})
endforeach()
target_compile_definitions(config PRIVATE SPARQL_TIDY_VERSION="${version}")
target_compile_definitions(cli PRIVATE SPARQL_TIDY_WITHOUT_PROXY)

# The one file that catches an exception.
add_library(yaml-reader OBJECT ${root}lib/catalog/Yaml.cpp)
target_link_libraries(yaml-reader PRIVATE settings)
target_compile_options(yaml-reader PRIVATE ${exceptions})
target_link_libraries(sparql-tidy PRIVATE yaml-reader)
