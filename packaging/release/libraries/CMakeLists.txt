# Builds one library, LIBRARY, from its sources in SOURCE. These are the libraries whose own build would compile
# much that Spate does not use, or needs more tools than a compiler.
cmake_minimum_required(VERSION 3.22)
project(Libraries LANGUAGES C CXX)

# Makes and installs the static library `name`, with the file that tells pkg-config of it.
function(library name)
  cmake_parse_arguments(PARSE_ARGV 1 its "" "PACKAGE;VERSION;HEADER_FOLDER" "SOURCES;HEADERS;DEFINES;LIBS")
  list(TRANSFORM its_SOURCES PREPEND ${SOURCE}/ REGEX "^[^/]")
  list(TRANSFORM its_HEADERS PREPEND ${SOURCE}/ REGEX "^[^/]")
  add_library(${name} STATIC ${its_SOURCES})
  target_compile_definitions(${name} PRIVATE ${its_DEFINES})
  install(TARGETS ${name} DESTINATION lib)
  install(FILES ${its_HEADERS} DESTINATION include/${its_HEADER_FOLDER})

  list(TRANSFORM its_DEFINES PREPEND -D)
  list(TRANSFORM its_LIBS PREPEND -l)
  list(JOIN its_DEFINES " " defines)
  list(JOIN its_LIBS " " libs)
  set(description ${PROJECT_BINARY_DIR}/${its_PACKAGE}.pc)
  file(WRITE ${description} "Name: ${name}\nDescription: ${name}\nVersion: ${VERSION}\n"
                            "Cflags: ${defines}\nLibs: -L/usr/lib -l${name} ${libs}\n")
  install(FILES ${description} DESTINATION lib/pkgconfig)
endfunction()

include(${LIBRARY}.cmake)
