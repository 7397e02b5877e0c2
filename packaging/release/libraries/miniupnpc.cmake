# Spate uses only the parsers. The linker drops the client, which shares a file with one of them.
file(GLOB headers ${SOURCE}/include/*.h)
library(miniupnpc PACKAGE miniupnpc HEADERS ${headers} HEADER_FOLDER miniupnpc DEFINES MINIUPNP_STATICLIB
        SOURCES src/igd_desc_parse.c src/minixml.c src/upnpreplyparse.c src/miniupnpc.c src/minisoap.c
                src/miniwget.c src/minissdpc.c src/connecthostport.c src/receivedata.c src/upnpcommands.c
                src/portlistingparse.c src/addr_is_reserved.c src/upnpdev.c)
file(WRITE ${PROJECT_BINARY_DIR}/miniupnpcstrings.h
     "#define OS_STRING \"\"\n#define MINIUPNPC_VERSION_STRING \"\"\n#define UPNP_VERSION_STRING \"\"\n")
target_include_directories(miniupnpc PRIVATE ${SOURCE}/include ${PROJECT_BINARY_DIR})
