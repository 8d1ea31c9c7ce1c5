# cpa_embed(TARGET NAME FILE...) builds files into a target. It writes their bytes, joined, to
# NAME.inc on the target's include path, for use as
#   static const unsigned char text[] = {
#   #include "NAME.inc"
#       0};
# cpa_embed_text(TARGET NAME TEXT) does the same for a string.

function(cpa_embed_text target name text)
  string(HEX "${text}" digits)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${digits}")
  file(CONFIGURE OUTPUT ${CMAKE_CURRENT_BINARY_DIR}/embedded/${name}.inc CONTENT "${bytes}")
  target_include_directories(${target} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/embedded)
endfunction()

function(cpa_embed target name)
  set(joined "")
  foreach(file ${ARGN})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
    file(READ ${file} text)
    string(APPEND joined "${text}")
  endforeach()
  cpa_embed_text(${target} ${name} "${joined}")
endfunction()
