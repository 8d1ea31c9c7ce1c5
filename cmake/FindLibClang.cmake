# Finds the newest libclang and defines:
#   LibClang::LibClang        the imported library
#   LibClang_RUNTIME_LIBRARY  the path to load it by, which outlasts updates of its package
#   LibClang_VERSION          its major version
#   LibClang_RESOURCE_DIR     the folder whose include/ holds the compiler's own headers (stddef.h)
# Set LibClang_ROOT to choose an installation. One older than the version asked for is refused.

file(GLOB _prefixes /usr/lib/llvm-* /usr/lib/llvm/* /usr/lib/llvm[0-9]* /usr/lib64/llvm[0-9]*
     /usr/local/llvm*)
list(SORT _prefixes COMPARE NATURAL ORDER DESCENDING)
find_path(LibClang_INCLUDE_DIR clang-c/Index.h HINTS ${_prefixes} PATH_SUFFIXES include)

if(LibClang_INCLUDE_DIR)
  get_filename_component(_prefix ${LibClang_INCLUDE_DIR} DIRECTORY)
  # The library and the resource folder must belong to the same installation as the header.
  find_library(LibClang_LIBRARY clang PATHS ${_prefix} PATH_SUFFIXES lib lib64 NO_DEFAULT_PATH)
  file(GLOB _headers ${_prefix}/lib/clang/*/include/stddef.h
       ${_prefix}/lib64/clang/*/include/stddef.h)
  list(SORT _headers COMPARE NATURAL ORDER DESCENDING)
  if(_headers MATCHES "^([^;]*/clang/([0-9]+)[^/]*)/include/stddef.h")
    set(LibClang_RESOURCE_DIR ${CMAKE_MATCH_1})
    set(LibClang_VERSION ${CMAKE_MATCH_2})
  endif()
  if(LibClang_VERSION VERSION_LESS LibClang_FIND_VERSION)
    unset(LibClang_INCLUDE_DIR CACHE) # Search again once a newer one is installed.
    unset(LibClang_LIBRARY CACHE)
    message(FATAL_ERROR
      "The libclang in ${_prefix} is too old: it is version ${LibClang_VERSION}, and cpa needs "
      "${LibClang_FIND_VERSION}. Install a newer one (libclang-19-dev on Debian 12), or name its "
      "prefix with -DLibClang_ROOT=DIR.")
  endif()
endif()

include(FindPackageHandleStandardArgs)
find_package_handle_standard_args(LibClang
  REQUIRED_VARS LibClang_LIBRARY LibClang_INCLUDE_DIR LibClang_RESOURCE_DIR
  VERSION_VAR LibClang_VERSION
  REASON_FAILURE_MESSAGE "On Debian 12, install libclang-19-dev.")

if(LibClang_FOUND AND NOT TARGET LibClang::LibClang)
  # The versioned file is usually on the loader's default path, which the link to it is not.
  file(REAL_PATH ${LibClang_LIBRARY} _library)
  set(LibClang_RUNTIME_LIBRARY ${_library})
  execute_process(COMMAND ${CMAKE_OBJDUMP} -p ${_library} OUTPUT_VARIABLE _dump ERROR_QUIET)
  if(_dump MATCHES "SONAME +([^\n]+)")
    cmake_path(REPLACE_FILENAME LibClang_RUNTIME_LIBRARY ${CMAKE_MATCH_1})
  endif()
  add_library(LibClang::LibClang UNKNOWN IMPORTED)
  set_target_properties(LibClang::LibClang PROPERTIES
    IMPORTED_LOCATION ${_library}
    INTERFACE_INCLUDE_DIRECTORIES ${LibClang_INCLUDE_DIR})
endif()
mark_as_advanced(LibClang_INCLUDE_DIR LibClang_LIBRARY)
