library(qrencode PACKAGE libqrencode HEADERS qrencode.h
        SOURCES bitstream.c mask.c mmask.c mqrspec.c qrencode.c qrinput.c qrspec.c rsecc.c split.c)
string(REPLACE . ";" parts ${VERSION})
list(POP_FRONT parts major minor micro)
target_compile_definitions(qrencode PRIVATE VERSION="${VERSION}" MAJOR_VERSION=${major} MINOR_VERSION=${minor}
                                            MICRO_VERSION=${micro} STATIC_IN_RELEASE=static HAVE_LIBPTHREAD=1
                                            HAVE_STRDUP=1)
