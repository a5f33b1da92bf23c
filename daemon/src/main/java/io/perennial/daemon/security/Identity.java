package io.perennial.daemon.security;

import io.perennial.daemon.Refusal;
import java.security.GeneralSecurityException;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;

/**
 * A private key and the certificates that vouch for it.
 *
 * @param chain the key's own certificate, then each one's issuer
 */
record Identity(PrivateKey key, List<X509Certificate> chain) {
  /**
   * Reads certificates in any order. Java would take a key that fits none, and fail each handshake.
   *
   * @throws Refusal if the key belongs to none of them
   */
  static Identity read(PemFile certificates, PemFile keyFile, String keyFlag) {
    List<X509Certificate> unused = new ArrayList<>(certificates.certificates());
    PrivateKey key = keyFile.key(keyFlag);
    X509Certificate next = unused.stream().filter(one -> fits(key, one)).findFirst().orElse(null);
    if (next == null) {
      throw keyFile.refuse(
          "does not hold the key of a certificate in %s. Give the key that it was issued for"
              .formatted(certificates.path()));
    }
    List<X509Certificate> chain = new ArrayList<>();
    while (next != null) {
      X509Certificate link = next;
      chain.add(link);
      unused.removeIf(link::equals);
      next =
          unused.stream()
              .filter(one -> one.getSubjectX500Principal().equals(link.getIssuerX500Principal()))
              .findFirst()
              .orElse(null);
    }
    return new Identity(key, List.copyOf(chain));
  }

  X509Certificate certificate() {
    return chain.get(0);
  }

  /** A record would print the key. */
  @Override
  public String toString() {
    return certificate().getSubjectX500Principal().getName();
  }

  private static boolean fits(PrivateKey key, X509Certificate certificate) {
    try {
      Signature signature =
          Signature.getInstance(
              switch (key.getAlgorithm()) {
                case "RSA" -> "SHA256withRSA";
                case "EC" -> "SHA256withECDSA";
                default -> key.getAlgorithm();
              });
      signature.initSign(key);
      signature.update((byte) 0);
      byte[] signed = signature.sign();
      Signature check = Signature.getInstance(signature.getAlgorithm());
      check.initVerify(certificate.getPublicKey());
      check.update((byte) 0);
      return check.verify(signed);
    } catch (GeneralSecurityException e) {
      return false;
    }
  }
}
