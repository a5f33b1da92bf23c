package io.perennial.daemon.security;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.perennial.daemon.Refusal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.PrivateKey;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bouncycastle.asn1.pkcs.PrivateKeyInfo;
import org.bouncycastle.openssl.PEMKeyPair;
import org.bouncycastle.openssl.PEMParser;
import org.bouncycastle.openssl.jcajce.JcaPEMKeyConverter;

/**
 * A file of certificates, a key or both. No complaint quotes its content.
 *
 * @param flag the one that named the file
 */
record PemFile(String flag, Path path) {
  /** A system's whole bundle of authorities has about a quarter of this. */
  private static final int MAX_BYTES = 1024 * 1024;

  private static final Pattern BLOCK =
      Pattern.compile("(?s)-----BEGIN ([A-Z0-9 ]+)-----.*?(?:-----END \\1-----|\\z)");

  PemFile {
    if (path.toString().contains("-----BEGIN")) {
      throw Refusal.badInput(flag + " is PEM text but must be the path of a file that holds it.");
    }
  }

  /** At least one, in the file's order. A file without PEM blocks is tried as DER. */
  List<X509Certificate> certificates() {
    byte[] bytes = bytes();
    List<String> blocks = blocks(bytes, "CERTIFICATE");
    byte[] encoded = blocks.isEmpty() ? bytes : String.join("\n", blocks).getBytes(US_ASCII);
    List<X509Certificate> certificates = new ArrayList<>();
    try {
      CertificateFactory.getInstance("X.509")
          .generateCertificates(new ByteArrayInputStream(encoded))
          .forEach(one -> certificates.add((X509Certificate) one));
    } catch (CertificateException e) {
      if (!blocks.isEmpty()) {
        throw refuse("has a damaged certificate. Copy the file again");
      }
    }
    if (certificates.isEmpty()) {
      throw refuse("has no certificate. Give a PEM file with a BEGIN CERTIFICATE line");
    }
    return certificates;
  }

  /** The first key: PKCS #8, or OpenSSL's older forms for RSA and elliptic curves. */
  PrivateKey key(String otherFlag) {
    List<String> blocks = blocks(bytes(), "PRIVATE KEY");
    if (blocks.isEmpty()) {
      throw refuse("has no private key. Give a PEM file that has one as " + otherFlag);
    }
    if (blocks.get(0).contains("ENCRYPTED")) {
      throw refuse(
          "has a key under a passphrase. Remove it with: openssl pkey -in %s -out plain.key"
              .formatted(path));
    }
    try (PEMParser parser = new PEMParser(new StringReader(blocks.get(0)))) {
      Object read = parser.readObject();
      return new JcaPEMKeyConverter()
          .getPrivateKey(
              read instanceof PEMKeyPair pair
                  ? pair.getPrivateKeyInfo()
                  : PrivateKeyInfo.getInstance(read));
    } catch (IOException | RuntimeException e) {
      throw refuse("has a key that is damaged, or is not an RSA, EC or Ed25519 key for TLS");
    }
  }

  /** Changes when the file is rewritten, or when a link to it is moved. */
  String version() {
    try {
      return path.toRealPath() + " " + Files.getLastModifiedTime(path) + " " + Files.size(path);
    } catch (IOException e) {
      return "missing";
    }
  }

  Refusal refuse(String fault) {
    return Refusal.badInput("%s is %s, which %s.".formatted(flag, path, fault));
  }

  private byte[] bytes() {
    try (InputStream in = Files.newInputStream(path)) {
      byte[] bytes = in.readNBytes(MAX_BYTES + 1);
      if (bytes.length > MAX_BYTES) {
        throw refuse("is over 1 MiB, too large for a PEM file");
      }
      return bytes;
    } catch (NoSuchFileException e) {
      throw refuse("does not exist");
    } catch (AccessDeniedException e) {
      throw refuse("this user may not read");
    } catch (IOException e) {
      throw refuse("cannot be read (" + e.getMessage() + ")");
    }
  }

  /** Drops what editors and shells add: indents, carriage returns and the zeros of UTF-16. */
  private static List<String> blocks(byte[] bytes, String kind) {
    return BLOCK
        .matcher(new String(bytes, US_ASCII).replace("\0", ""))
        .results()
        .filter(block -> block.group(1).endsWith(kind))
        .map(MatchResult::group)
        .map(block -> block.lines().map(String::strip).collect(Collectors.joining("\n")))
        .toList();
  }
}
