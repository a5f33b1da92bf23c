package io.perennial.daemon.security;

import io.perennial.daemon.Refusal;
import java.io.IOException;
import java.net.Socket;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.CertificateException;
import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * One end of TLS, from PEM files. Certificates expire sooner than the daemon restarts, so each new
 * connection uses the files as they are then. While they are unfit, the last good ones serve.
 */
public final class Tls {
  private static final String[] PROTOCOLS = {"TLSv1.3", "TLSv1.2"};

  private final String flags;
  private final @Nullable PemFile authorities;
  private final @Nullable PemFile certificate;
  private final @Nullable PemFile key;
  private final boolean onlyItself;
  private List<String> versions;
  private Loaded loaded;

  private record Loaded(SSLContext context, @Nullable Instant expiry) {}

  private Tls(
      String flags,
      @Nullable PemFile authorities,
      @Nullable PemFile certificate,
      @Nullable PemFile key,
      boolean onlyItself) {
    this.flags = flags;
    this.authorities = authorities;
    this.certificate = certificate;
    this.key = key;
    this.onlyItself = onlyItself;
    versions = versions();
    loaded = load();
  }

  /**
   * Reads the files.
   *
   * @param flags what their flags share before {@code -ca}, {@code -cert} and {@code -key}
   * @param authorities whom to trust; absent for those that Java trusts
   * @param certificate absent for a client that shows none
   * @param key absent if it is in the certificate's file
   * @throws Refusal if they cannot be used
   */
  public static Tls read(
      String flags, @Nullable Path authorities, @Nullable Path certificate, @Nullable Path key) {
    if (certificate == null && key != null) {
      throw Refusal.badInput(
          "%s-key is given without its certificate. Give %s-cert.".formatted(flags, flags));
    }
    return new Tls(
        flags,
        authorities == null ? null : new PemFile(flags + "-ca", authorities),
        certificate == null ? null : new PemFile(flags + "-cert", certificate),
        key == null ? null : new PemFile(flags + "-key", key),
        false);
  }

  /** For a client of this very server: it trusts this certificate alone, under any host name. */
  public Tls towardsItself() {
    return new Tls(flags, null, Objects.requireNonNull(certificate), key, true);
  }

  /** Ask for each connection: a context that is kept misses a renewal. */
  public SSLContext context() {
    return current().context();
  }

  /** When the certificate that this end shows runs out, if it shows one. */
  public Optional<Instant> expiry() {
    return Optional.ofNullable(current().expiry());
  }

  public SSLEngine serverEngine() {
    SSLEngine engine = context().createSSLEngine();
    engine.setUseClientMode(false);
    engine.setEnabledProtocols(PROTOCOLS);
    return engine;
  }

  /**
   * Shakes hands over a connected socket, and checks that the server is the host that was meant.
   *
   * @throws IOException whose message says what to mend
   */
  public SSLSocket secure(Socket plain, String host) throws IOException {
    SSLSocket socket =
        (SSLSocket) context().getSocketFactory().createSocket(plain, host, plain.getPort(), true);
    SSLParameters parameters = socket.getSSLParameters();
    parameters.setProtocols(PROTOCOLS);
    if (!onlyItself) {
      // Java checks no name unless it is asked to, and the web's rules are the ones on offer.
      parameters.setEndpointIdentificationAlgorithm("HTTPS");
    }
    socket.setSSLParameters(parameters);
    try {
      socket.startHandshake();
      return socket;
    } catch (IOException e) {
      // Without a cause, so that whoever reports the root of a failure reports this sentence.
      throw new IOException(explain(e, host));
    }
  }

  private String explain(IOException failure, String host) {
    List<Throwable> causes =
        Stream.<Throwable>iterate(failure, Objects::nonNull, Throwable::getCause).toList();
    Throwable root = causes.get(causes.size() - 1);
    if (root instanceof CertificateExpiredException
        || root instanceof CertificateNotYetValidException) {
      return "its certificate is not valid today, %s; renew it, or set this machine's clock"
          .formatted(root.getMessage());
    }
    if (causes.stream().noneMatch(CertificateException.class::isInstance)) {
      return "the TLS handshake failed: %s; check that this port speaks TLS, and whether it wants a %s-cert"
          .formatted(root.getMessage(), flags);
    }
    // Only the check of the name throws this class itself.
    if (root.getClass() == CertificateException.class) {
      return "its certificate is not for %s; use a name that the certificate lists".formatted(host);
    }
    return "its certificate is not signed by an authority %s; give its authority as %s-ca"
        .formatted(authorities == null ? "that Java trusts" : "in " + authorities.path(), flags);
  }

  private synchronized Loaded current() {
    List<String> now = versions();
    if (!now.equals(versions)) {
      versions = now;
      try {
        loaded = load();
      } catch (Refusal unfit) {
        LoggerFactory.getLogger(Tls.class)
            .warn("{} The files as they were before stay in use.", unfit.getMessage());
      }
    }
    return loaded;
  }

  private List<String> versions() {
    return Stream.of(authorities, certificate, key)
        .filter(Objects::nonNull)
        .map(PemFile::version)
        .toList();
  }

  private Loaded load() {
    Identity own =
        certificate == null
            ? null
            : Identity.read(certificate, key == null ? certificate : key, flags + "-key");
    List<X509Certificate> trusted = authorities == null ? List.of() : authorities.certificates();
    if (onlyItself && own != null) {
      trusted = List.of(own.certificate());
    }
    try {
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys(own).getKeyManagers(), trust(trusted).getTrustManagers(), null);
      return new Loaded(context, own == null ? null : own.certificate().getNotAfter().toInstant());
    } catch (GeneralSecurityException | IOException e) {
      throw Refusal.badInput(
          "Java cannot use the TLS files of %s-* (%s).".formatted(flags, e.getMessage()));
    }
  }

  private static KeyManagerFactory keys(@Nullable Identity own)
      throws GeneralSecurityException, IOException {
    // The store never leaves memory, so its password guards nothing.
    char[] password = {};
    KeyStore store = emptyStore();
    if (own != null) {
      store.setKeyEntry("own", own.key(), password, own.chain().toArray(X509Certificate[]::new));
    }
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, password);
    return keys;
  }

  private static TrustManagerFactory trust(List<X509Certificate> trusted)
      throws GeneralSecurityException, IOException {
    KeyStore store = emptyStore();
    for (X509Certificate one : trusted) {
      store.setCertificateEntry("authority-" + store.size(), one);
    }
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(trusted.isEmpty() ? null : store);
    return trust;
  }

  private static KeyStore emptyStore() throws GeneralSecurityException, IOException {
    KeyStore store = KeyStore.getInstance("PKCS12");
    store.load(null, null);
    return store;
  }
}
