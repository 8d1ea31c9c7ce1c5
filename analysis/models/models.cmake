# Joins the built-in models into one translation unit for models.c.
# A file may use what an earlier one defines.
set(model_files
    cpa_model.h libc/prelude.h libc/memory.c libc/obstack.c libc/string.c libc/wide.c libc/locale.c
    libc/stdio.c libc/format.c libc/descriptors.c libc/files.c libc/patterns.c libc/search.c
    libc/threads.c libc/signals.c libc/process.c libc/options.c libc/loader.c libc/time.c
    libc/users.c libc/network.c libc/terminal.c libc/numbers.c libc/zlib.c)

set(joined "")
foreach(file ${model_files})
  set(path ${CMAKE_CURRENT_LIST_DIR}/${file})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${path})
  get_filename_component(name ${file} NAME)
  file(READ ${path} text)
  string(APPEND joined "#line 1 \"<libc>/${name}\"\n${text}")
endforeach()
cpa_embed_text(cpa_analysis builtin_models "${joined}")
cpa_embed(cpa_analysis model_header ${CMAKE_CURRENT_LIST_DIR}/cpa_model.h)
