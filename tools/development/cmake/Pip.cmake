# What a build that pip has started needs before it looks for its libraries.

# pip shows little of a failed build, so everything that is missing goes into one message.
set(missing "")
find_package(LLVM 19.1 QUIET CONFIG HINTS /usr/lib/llvm-19)
if(NOT LLVM_FOUND)
  list(APPEND missing llvm-19-dev libzstd-dev)
endif()
find_package(PkgConfig QUIET)
if(NOT PKG_CONFIG_FOUND)
  list(APPEND missing pkg-config)
endif()
set(wanted libserd-dev=serd-0 libyaml-cpp-dev=yaml-cpp libpcre2-dev=pcre2-8 libutf8proc-dev=utf8proc
  libmd-dev=md zlib1g-dev=z)
if(SPARQL_TIDY_Z3)
  list(APPEND wanted libz3-dev=z3)
endif()
if(SPARQL_TIDY_RAPTOR)
  list(APPEND wanted libraptor2-dev=raptor2 libxml2-dev=xml2)
endif()
if(SPARQL_TIDY_CURL)
  list(APPEND wanted libcurl4-gnutls-dev=curl)
endif()
foreach(pair IN LISTS wanted)
  string(REGEX MATCH "(.+)=(.+)" pair ${pair})
  unset(found)
  find_library(found ${CMAKE_MATCH_2} NO_CACHE)
  if(NOT found)
    list(APPEND missing ${CMAKE_MATCH_1})
  endif()
endforeach()
if(missing)
  list(JOIN missing " " missing)
  message(FATAL_ERROR "sparql-tidy is built from source, and some of what that needs is missing. "
    "On Debian 12, run this and try again:\n  sudo apt-get install ${missing}\n")
endif()

# The wheel's copies of libraries have names of their own, so that no other module gets one by mistake.
set(SPARQL_TIDY_BUNDLE_PREFIX sparql-tidy-)

# pip clones into a new folder each time, which would otherwise miss the cache.
find_program(SPARQL_TIDY_CCACHE ccache)
if(SPARQL_TIDY_CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR} CCACHE_NOHASHDIR=1 ${SPARQL_TIDY_CCACHE})
endif()
