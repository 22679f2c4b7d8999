# The libraries that Debian does not ship for wasm32, built from the sources in sources.txt.
add_library(dependencies INTERFACE)

# FILES and HEADERS are relative to `folder`; the project sees the HEADERS too.
function(sparql_tidy_dependency name folder)
  cmake_parse_arguments(PARSE_ARGV 2 its "" "" "FILES;HEADERS;OPTIONS")
  list(TRANSFORM its_FILES PREPEND ${SPARQL_TIDY_SOURCES}/${folder}/)
  list(TRANSFORM its_HEADERS PREPEND ${SPARQL_TIDY_SOURCES}/${folder}/)
  file(GLOB files ${its_FILES})
  add_library(${name} STATIC ${files})
  target_include_directories(${name} SYSTEM PUBLIC ${its_HEADERS})
  target_compile_options(${name} PRIVATE -w ${its_OPTIONS})
  target_link_libraries(dependencies INTERFACE ${name})
endfunction()

set(support ABIBreak APFloat APInt Allocator ConvertUTF ConvertUTFWrapper DynamicAPInt Errno Error
  FormatVariadic Hashing IntEqClasses JSON MD5 MemAlloc MemoryBuffer NativeFormatting Path SHA1 SHA256
  SlowDynamicAPInt SmallPtrSet SmallVector StringExtras StringMap StringRef StringSaver Threading Twine
  Unicode raw_ostream xxhash)
list(TRANSFORM support APPEND .cpp)
sparql_tidy_dependency(llvm llvm-toolchain-19/llvm/lib/Support FILES ${support})

# Debian's libc++ has neither exceptions nor files. yaml-cpp reports a mistake by throwing, so it is
# built with WebAssembly's own exceptions, and so is the runtime that they need.
set(exceptions -fexceptions -fwasm-exceptions)
set(runtime ${SPARQL_TIDY_SOURCES}/llvm-toolchain-19)
sparql_tidy_dependency(cxx-exceptions llvm-toolchain-19
  FILES libcxxabi/src/cxa_exception.cpp libcxxabi/src/cxa_personality.cpp libunwind/src/Unwind-wasm.c
  OPTIONS ${exceptions} -D__WASM_EXCEPTIONS__ -D_LIBCXXABI_HAS_NO_THREADS -D_LIBCXXABI_BUILDING_LIBRARY
    -D_LIBCPP_BUILDING_LIBRARY -D_LIBUNWIND_HIDE_SYMBOLS -I${runtime}/libcxxabi/include
    -I${runtime}/libunwind/include -I${runtime}/libcxx/src)
sparql_tidy_dependency(cxx-files llvm-toolchain-19/libcxx/src FILES filesystem/operations.cpp
  OPTIONS -D_LIBCPP_BUILDING_LIBRARY -DDT_SOCK=20 -I${runtime}/libcxx/src)

sparql_tidy_dependency(yaml yaml-cpp FILES src/*.cpp HEADERS include OPTIONS ${exceptions})
get_target_property(files yaml SOURCES)
list(FILTER files EXCLUDE REGEX "/(emit|emitter[a-z]*|emitfromevents|ostream_wrapper)\\.cpp")
set_target_properties(yaml PROPERTIES SOURCES "${files}" UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

set(pcre2 ${SPARQL_TIDY_SOURCES}/pcre2/src)
configure_file(${pcre2}/config.h.generic pcre2/private/config.h COPYONLY)
configure_file(${pcre2}/pcre2.h.generic pcre2/pcre2.h COPYONLY)
configure_file(${pcre2}/pcre2_chartables.c.dist pcre2/chartables.c COPYONLY)
set(files auto_possess compile config context error extuni find_bracket match match_data newline ord2utf
  pattern_info script_run string_utils study substitute substring tables ucd valid_utf xclass)
list(TRANSFORM files REPLACE ".+" "pcre2_\\0.c")
sparql_tidy_dependency(pcre2 pcre2/src FILES ${files}
  OPTIONS -DHAVE_CONFIG_H -DHAVE_MEMMOVE -DPCRE2_CODE_UNIT_WIDTH=8 -DSUPPORT_UNICODE)
target_sources(pcre2 PRIVATE ${PROJECT_BINARY_DIR}/pcre2/chartables.c)
target_include_directories(pcre2 SYSTEM PUBLIC ${PROJECT_BINARY_DIR}/pcre2
  PRIVATE ${PROJECT_BINARY_DIR}/pcre2/private ${pcre2})

sparql_tidy_dependency(utf8proc utf8proc FILES utf8proc.c HEADERS .)
sparql_tidy_dependency(serd serd FILES src/*.c HEADERS include OPTIONS -DSERD_STATIC -DSERD_NO_DEFAULT_CONFIG
  -DSERD_VERSION="")
sparql_tidy_dependency(zlib zlib HEADERS . OPTIONS -includeunistd.h -DNO_GZCOMPRESS -Dclose=closeUnlessInput
  FILES adler32.c crc32.c gzclose.c gzlib.c gzread.c inffast.c inflate.c inftrees.c zutil.c)

# libmd writes the functions that give a hexadecimal digest from a template.
sparql_tidy_dependency(md libmd FILES src/sha2.c HEADERS include OPTIONS -I${PROJECT_BINARY_DIR}/md)
file(CONFIGURE OUTPUT md/config.h CONTENT "#include <endian.h>\n#include <unistd.h>\n")
file(READ ${SPARQL_TIDY_SOURCES}/libmd/src/helper.c template)
foreach(hash SHA384 SHA512)
  string(REPLACE hashinc sha2.h text "${template}")
  string(REPLACE HASH_CTX SHA2_CTX text "${text}")
  string(REPLACE HASH ${hash} text "${text}")
  file(CONFIGURE OUTPUT md/${hash}.c CONTENT "${text}" @ONLY)
  target_sources(md PRIVATE ${PROJECT_BINARY_DIR}/md/${hash}.c)
endforeach()

# The licences that must travel with the module.
set(notices "sparql-tidy.wasm holds code from the projects below.\n")
set(names "LLVM and libc++" wasi-libc PCRE2 utf8proc libmd serd yaml-cpp zlib)
set(licences llvm-toolchain-19/llvm/LICENSE.TXT /usr/share/doc/wasi-libc/copyright pcre2/LICENCE
  utf8proc/LICENSE.md libmd/COPYING serd/COPYING yaml-cpp/LICENSE zlib/LICENSE)
foreach(name licence IN ZIP_LISTS names licences)
  cmake_path(ABSOLUTE_PATH licence BASE_DIRECTORY ${SPARQL_TIDY_SOURCES})
  file(READ ${licence} text)
  string(APPEND notices "\n======== ${name} ========\n\n${text}")
endforeach()
file(WRITE ${PROJECT_BINARY_DIR}/NOTICES.txt "${notices}")
