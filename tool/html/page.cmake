# Builds the page's sources into the binary. The modules go in as one text: a name, a form feed,
# the code and a form feed for each.
set(page ${CMAKE_CURRENT_LIST_DIR}/page)
cpa_embed(cpa_tool page_markup ${page}/page.html)
cpa_embed(cpa_tool page_style ${page}/style.css)

file(GLOB module_names CONFIGURE_DEPENDS RELATIVE ${page} ${page}/*.js)
string(ASCII 12 form_feed)
set(modules "")
foreach(name ${module_names})
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${page}/${name})
  file(READ ${page}/${name} code)
  string(APPEND modules "${name}${form_feed}${code}${form_feed}")
endforeach()
cpa_embed_text(cpa_tool page_modules "${modules}")
