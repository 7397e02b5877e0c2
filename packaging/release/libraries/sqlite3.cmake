# SQLite is compiled as one file, which its own scripts put together on this system.
execute_process(COMMAND ${SOURCE}/configure --disable-tcl CC=gcc WORKING_DIRECTORY ${PROJECT_BINARY_DIR}
                OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
execute_process(COMMAND make sqlite3.c WORKING_DIRECTORY ${PROJECT_BINARY_DIR}
                OUTPUT_QUIET COMMAND_ERROR_IS_FATAL ANY)
library(sqlite3 PACKAGE sqlite3 SOURCES ${PROJECT_BINARY_DIR}/sqlite3.c HEADERS ${PROJECT_BINARY_DIR}/sqlite3.h)
target_compile_definitions(sqlite3 PRIVATE SQLITE_OMIT_LOAD_EXTENSION)
