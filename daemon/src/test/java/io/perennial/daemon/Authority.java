package io.perennial.daemon;

import io.perennial.daemon.security.Tls;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.BasicConstraints;
import org.bouncycastle.asn1.x509.Extension;
import org.bouncycastle.asn1.x509.GeneralName;
import org.bouncycastle.asn1.x509.GeneralNames;
import org.bouncycastle.cert.X509v3CertificateBuilder;
import org.bouncycastle.cert.jcajce.JcaX509v3CertificateBuilder;
import org.bouncycastle.openssl.jcajce.JcaPEMWriter;
import org.bouncycastle.openssl.jcajce.JcaPKCS8Generator;
import org.bouncycastle.operator.OperatorCreationException;
import org.bouncycastle.operator.jcajce.JcaContentSignerBuilder;
import org.bouncycastle.util.IPAddress;

/** A certificate authority for one test, so that no key is kept in the repository. */
public final class Authority {
  private static final Duration YEAR = Duration.ofDays(365);

  private final Path folder;
  private final String name;
  private final KeyPair keys = newKeys();
  private final Path file;

  /** The PEM files of one holder. */
  public record Issued(Path certificate, Path key) {
    public Tls asServer() {
      return Tls.read("--test", null, certificate, key);
    }
  }

  public Authority(Path folder, String name) throws IOException {
    this(folder, name, null);
  }

  /** An intermediate authority, unless the parent is null. */
  public Authority(Path folder, String name, Authority parent) throws IOException {
    this.folder = Files.createDirectories(folder.resolve(name));
    this.name = name;
    Authority signer = parent == null ? this : parent;
    file = write("ca.pem", signer.sign(name, keys, Instant.now().plus(YEAR), true));
  }

  public Path file() {
    return file;
  }

  /** For a host name, an address or an MQTT user. Issuing again overwrites the files. */
  public Issued issue(String holder) throws IOException {
    return issue(holder, Instant.now().plus(YEAR));
  }

  public Issued issue(String holder, Instant expiry) throws IOException {
    KeyPair own = newKeys();
    return new Issued(
        write(holder + ".pem", sign(holder, own, expiry, false)),
        write(holder + ".key", new JcaPKCS8Generator(own.getPrivate(), null)));
  }

  private Object sign(String holder, KeyPair own, Instant expiry, boolean authority)
      throws IOException {
    X509v3CertificateBuilder builder =
        new JcaX509v3CertificateBuilder(
            new X500Name("CN=" + name),
            new BigInteger(1, own.getPublic().getEncoded()).mod(BigInteger.TWO.pow(63)),
            Date.from(Instant.now().minus(YEAR)),
            Date.from(expiry),
            new X500Name("CN=" + holder),
            own.getPublic());
    int kind = IPAddress.isValid(holder) ? GeneralName.iPAddress : GeneralName.dNSName;
    builder.addExtension(Extension.basicConstraints, true, new BasicConstraints(authority));
    builder.addExtension(
        Extension.subjectAlternativeName, false, new GeneralNames(new GeneralName(kind, holder)));
    try {
      return builder.build(new JcaContentSignerBuilder("SHA256withECDSA").build(keys.getPrivate()));
    } catch (OperatorCreationException e) {
      throw new IOException(e);
    }
  }

  private Path write(String fileName, Object content) throws IOException {
    Path path = folder.resolve(fileName);
    try (JcaPEMWriter out = new JcaPEMWriter(Files.newBufferedWriter(path))) {
      out.writeObject(content);
    }
    return path;
  }

  private static KeyPair newKeys() {
    try {
      KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
      generator.initialize(256);
      return generator.generateKeyPair();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
