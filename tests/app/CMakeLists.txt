find_package(nlohmann_json REQUIRED)
pkg_check_modules(qrencode REQUIRED IMPORTED_TARGET libqrencode)

spate_tests(app spate::app nlohmann_json::nlohmann_json PkgConfig::qrencode)
