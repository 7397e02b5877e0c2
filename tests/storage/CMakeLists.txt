find_package(SQLite3 REQUIRED)

if(WIN32)
  # The first few are about symbolic links, modes, owners and calls that Windows lacks. The rest are not ported yet.
  set(left_out "/(attributes|durable|fault|file_system|replacement|share|share_options)_test")
  string(APPEND left_out "|/(publishing|reuse|update_fault|update)_test")
endif()
spate_tests(storage spate::storage SQLite::SQLite3)
