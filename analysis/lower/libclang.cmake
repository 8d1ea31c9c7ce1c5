# Lists libclang's functions for loader.c, and writes the macros of libclang.h that call them.
set(functions "")
foreach(header Index CXDiagnostic CXFile CXSourceLocation CXString)
  file(READ ${LibClang_INCLUDE_DIR}/clang-c/${header}.h text)
  string(REGEX MATCHALL "clang_[A-Za-z0-9_]+\\(" found "${text}")
  string(REPLACE "(" "" found "${found}")
  list(APPEND functions ${found})
endforeach()
list(REMOVE_DUPLICATES functions)

set(names "")
set(calls "")
set(index 0)
foreach(name ${functions})
  string(APPEND names "\"${name}\",\n")
  string(APPEND calls "#define ${name} (*(__typeof__(${name}) *)libclang_functions[${index}])\n")
  math(EXPR index "${index} + 1")
endforeach()
set(folder ${CMAKE_CURRENT_BINARY_DIR}/libclang)
file(CONFIGURE OUTPUT ${folder}/libclang_names.inc CONTENT "${names}")
file(CONFIGURE OUTPUT ${folder}/libclang_calls.inc CONTENT "${calls}")

target_include_directories(cpa_analysis SYSTEM PRIVATE ${folder} ${LibClang_INCLUDE_DIR})
target_link_libraries(cpa_analysis PRIVATE ${CMAKE_DL_LIBS})
# The C library no longer offers this name, so the linker would not export it from watch.c.
target_link_options(cpa_analysis INTERFACE LINKER:--export-dynamic-symbol=__xstat)
set_property(SOURCE ${CMAKE_CURRENT_LIST_DIR}/loader.c APPEND PROPERTY COMPILE_DEFINITIONS
             CPA_LIBCLANG_PATH="${LibClang_RUNTIME_LIBRARY}")
