#include "net/protocol/crypto/aes_gcm.hpp"

#include <sodium.h>

#include <mutex>

#ifdef SPATE_IPSEC_MB
#include <intel-ipsec-mb.h>
#endif

namespace spate::net {

AesGcm::Registers AesGcm::usable_registers() {
#ifdef __x86_64__
  // The compiler's check asks both the CPU and the kernel.
  if (__builtin_cpu_supports("avx512f")) return Registers::kAvx512;
  if (__builtin_cpu_supports("avx2")) return Registers::kAvx2;
#endif
  return Registers::kSse;
}

#ifdef SPATE_IPSEC_MB

#ifdef SPATE_SELF_CONTAINED
// Version 1.3 has these, but does not declare them.
extern "C" {
decltype(aes_gcm_precomp_256_sse) aes_gcm_precomp_256_vaes_avx512;
decltype(aes_gcm_enc_256_sse) aes_gcm_enc_256_vaes_avx512;
decltype(aes_gcm_dec_256_sse) aes_gcm_dec_256_vaes_avx512;
}
#endif

namespace {

#ifdef SPATE_SELF_CONTAINED

/// The library's own function for this would link the code for the other sizes of key too.
template <auto expand_key, auto make_hash_keys>
void prepare_gcm_key(const void* key, gcm_key_data* keys) {
  expand_key(key, keys->expanded_keys);
  make_hash_keys(keys);
}

/// The library's own way to fill its table would link all of its ciphers, which are 12 MB.
IMB_MGR* make_ipsec_functions(AesGcm::Registers widest) {
  auto* const functions = new IMB_MGR{};
  const auto use = [&](aes_gcm_pre_t prepare, aes_gcm_enc_dec_t encrypt, aes_gcm_enc_dec_t decrypt) {
    functions->gcm256_pre = prepare;
    functions->gcm256_enc = encrypt;
    functions->gcm256_dec = decrypt;
  };
  const bool has_bmi2 = __builtin_cpu_supports("bmi2");
  const bool has_wide_aes = __builtin_cpu_supports("vaes") && __builtin_cpu_supports("vpclmulqdq") &&
                            __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
                            __builtin_cpu_supports("avx512vl");
  if (widest >= AesGcm::Registers::kAvx512 && has_bmi2 && has_wide_aes) {
    use(prepare_gcm_key<aes_keyexp_256_enc_avx2, aes_gcm_precomp_256_vaes_avx512>,
        aes_gcm_enc_256_vaes_avx512, aes_gcm_dec_256_vaes_avx512);
  } else if (widest >= AesGcm::Registers::kAvx2 && has_bmi2) {
    use(prepare_gcm_key<aes_keyexp_256_enc_avx2, aes_gcm_precomp_256_avx_gen4>, aes_gcm_enc_256_avx_gen4,
        aes_gcm_dec_256_avx_gen4);
  } else {
    use(prepare_gcm_key<aes_keyexp_256_enc_sse, aes_gcm_precomp_256_sse>, aes_gcm_enc_256_sse,
        aes_gcm_dec_256_sse);
  }
  return functions;
}

#else

/// ipsec-mb 1.3 can choose for itself, but it asks only the CPU. Where the kernel has turned AVX off, as with
/// `noxsave` or `gather_data_sampling=force`, its choice ends in an illegal instruction.
IMB_MGR* make_ipsec_functions(AesGcm::Registers widest) {
  IMB_MGR* const functions = alloc_mb_mgr(0);
  if (functions == nullptr) throw std::bad_alloc();
  const auto cpu_has = [&](std::uint64_t features) { return (functions->features & features) == features; };
  if (widest >= AesGcm::Registers::kAvx512 && cpu_has(IMB_CPUFLAGS_AVX512)) {
    init_mb_mgr_avx512(functions);
  } else if (widest >= AesGcm::Registers::kAvx2 && cpu_has(IMB_CPUFLAGS_AVX2)) {
    init_mb_mgr_avx2(functions);
  } else {
    init_mb_mgr_sse(functions);
  }
  return functions;
}

#endif

/// The library's table of functions. Its calls for GCM keep no state there, so threads share it.
IMB_MGR* ipsec_functions(AesGcm::Registers widest) {
  static std::array<IMB_MGR*, 3> tables{};
  static std::array<std::once_flag, 3> made;
  const auto index = static_cast<std::size_t>(widest);
  std::call_once(made.at(index), [&] { tables.at(index) = make_ipsec_functions(widest); });
  return tables.at(index);
}

}  // namespace

struct AesGcm::Schedule {
  alignas(64) gcm_key_data keys{};
  IMB_MGR* functions = nullptr;
};

AesGcm::AesGcm(const Secret& key, Registers widest) : schedule_(std::make_unique<Schedule>()) {
  schedule_->functions = ipsec_functions(widest);
  IMB_AES256_GCM_PRE(schedule_->functions, key.bytes.data(), &schedule_->keys);
}

void AesGcm::seal(const Nonce& nonce, ByteView associated, ByteView plaintext, MutableBytes out) const {
  gcm_context_data context{};
  IMB_AES256_GCM_ENC(schedule_->functions, &schedule_->keys, &context, out.data(), plaintext.data(),
                     plaintext.size(), nonce.data(), associated.data(), associated.size(),
                     &out[plaintext.size()], crypto_aead_aes256gcm_ABYTES);
}

bool AesGcm::open(const Nonce& nonce, ByteView associated, MutableBytes text, ByteView tag) const {
  gcm_context_data context{};
  // The library refuses wrong arguments by doing nothing. That must not pass for a match.
  std::array<std::uint8_t, crypto_aead_aes256gcm_ABYTES> computed{static_cast<std::uint8_t>(~tag[0])};
  IMB_AES256_GCM_DEC(schedule_->functions, &schedule_->keys, &context, text.data(), text.data(), text.size(),
                     nonce.data(), associated.data(), associated.size(), computed.data(), computed.size());
  return crypto_verify_16(computed.data(), tag.data()) == 0;
}

#else

struct AesGcm::Schedule {
  crypto_aead_aes256gcm_state keys{};
};

AesGcm::AesGcm(const Secret& key, Registers /*widest*/) : schedule_(std::make_unique<Schedule>()) {
  crypto_aead_aes256gcm_beforenm(&schedule_->keys, key.bytes.data());
}

void AesGcm::seal(const Nonce& nonce, ByteView associated, ByteView plaintext, MutableBytes out) const {
  crypto_aead_aes256gcm_encrypt_afternm(out.data(), nullptr, plaintext.data(), plaintext.size(),
                                        associated.data(), associated.size(), nullptr, nonce.data(),
                                        &schedule_->keys);
}

bool AesGcm::open(const Nonce& nonce, ByteView associated, MutableBytes text, ByteView tag) const {
  return crypto_aead_aes256gcm_decrypt_detached_afternm(text.data(), nullptr, text.data(), text.size(),
                                                        tag.data(), associated.data(), associated.size(),
                                                        nonce.data(), &schedule_->keys) == 0;
}

#endif

AesGcm::~AesGcm() { sodium_memzero(&schedule_->keys, sizeof schedule_->keys); }

}  // namespace spate::net
