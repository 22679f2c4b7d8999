# The native part of the Python package: the program, the library, and every library that they load.
find_program(SPARQL_TIDY_PATCHELF patchelf NO_CACHE REQUIRED)
set(loaded "")
foreach(name z3 raptor2 curl)
  if(SPARQL_TIDY_${name}_LIBRARY)
    list(APPEND loaded ${SPARQL_TIDY_${name}_LIBRARY})
  endif()
endforeach()
list(JOIN loaded " " loaded)
install(CODE "execute_process(COMMAND_ERROR_IS_FATAL ANY
  COMMAND \"${Python_EXECUTABLE}\" \"${PROJECT_SOURCE_DIR}/tools/python/bundle.py\"
    --patchelf \"${SPARQL_TIDY_PATCHELF}\" --prefix ${SPARQL_TIDY_BUNDLE_PREFIX}
    --program \"$<TARGET_FILE:sparql-tidy>\" --library \"$<TARGET_FILE:sparql-tidy-shared>\"
    \"\${CMAKE_INSTALL_PREFIX}/_sparql_tidy/native\" ${loaded})" COMPONENT python)
