#include "net/os/certificates.hpp"

#include <gtest/gtest.h>

#include "tests/support/temp_folder.hpp"

namespace spate::net {
namespace {

TEST(CertificateStore, IsTheFolderOnlyIfThatHoldsHashedNames) {
  const test::TempFolder root;
  EXPECT_EQ(find_certificate_store(root.path()).bundle + find_certificate_store(root.path()).folder, "");

  // As on Red Hat, where the folder exists but OpenSSL would find nothing in it.
  test::write_file(root / "etc/ssl/certs/ca-bundle.trust.crt", Bytes(1));
  test::write_file(root / "etc/pki/tls/certs/ca-bundle.crt", Bytes(1));
  EXPECT_EQ(find_certificate_store(root.path()).folder, "");
  EXPECT_EQ(find_certificate_store(root.path()).bundle, root / "etc/pki/tls/certs/ca-bundle.crt");

  test::write_file(root / "etc/ssl/certs/4042bcee.0", Bytes(1));
  EXPECT_EQ(find_certificate_store(root.path()).folder, root / "etc/ssl/certs");
  EXPECT_EQ(find_certificate_store(root.path()).bundle, "");
}

}  // namespace
}  // namespace spate::net
