# What the reader of compile commands must know about this machine and its libclang.
if(CMAKE_LIBRARY_ARCHITECTURE)
  set(host_triple ${CMAKE_LIBRARY_ARCHITECTURE})
else()
  set(host_triple ${CMAKE_SYSTEM_PROCESSOR}-linux-gnu)
endif()
file(GLOB command_sources CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/*.c)
set_property(SOURCE ${command_sources} APPEND PROPERTY COMPILE_DEFINITIONS
             CPA_HOST_TRIPLE="${host_triple}" CPA_CLANG_RESOURCE_DIR="${LibClang_RESOURCE_DIR}")
target_link_libraries(cpa_analysis PRIVATE PkgConfig::cJSON)
