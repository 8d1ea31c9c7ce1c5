file(GLOB sources CONFIGURE_DEPENDS *.c)
add_library(cpa_support STATIC ${sources})
