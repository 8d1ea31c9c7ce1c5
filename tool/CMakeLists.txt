file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
list(FILTER sources EXCLUDE REGEX "/tool/main\\.c$|/node_modules/")
add_library(cpa_tool STATIC ${sources})
target_link_libraries(cpa_tool PUBLIC cpa_analysis PkgConfig::cJSON)

add_executable(cpa main.c)
target_link_libraries(cpa PRIVATE cpa_tool)
include(html/page.cmake)
