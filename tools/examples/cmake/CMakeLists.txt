# A project outside sparql-tidy's. It uses the installed package or, with -DSOURCE=URL, fetches the source.
cmake_minimum_required(VERSION 3.25)
project(outside LANGUAGES C CXX)
set(CMAKE_CXX_STANDARD 17)

if(SOURCE)
  include(FetchContent)
  FetchContent_Declare(SparqlTidy GIT_REPOSITORY ${SOURCE} GIT_TAG ${REVISION})
  FetchContent_MakeAvailable(SparqlTidy)
else()
  find_package(SparqlTidy 0.1 REQUIRED)
endif()

foreach(kind shared static)
  add_executable(with-${kind} main.cpp)
  target_link_libraries(with-${kind} PRIVATE SparqlTidy::${kind})
endforeach()
