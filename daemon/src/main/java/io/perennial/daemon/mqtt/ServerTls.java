package io.perennial.daemon.mqtt;

import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.ssl.SslContext;
import io.perennial.daemon.security.Tls;
import java.util.List;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSessionContext;

/** Moquette takes one context for good, so this one asks for the newest files at each client. */
final class ServerTls extends SslContext {
  private final Tls tls;

  ServerTls(Tls tls) {
    this.tls = tls;
  }

  @Override
  public boolean isClient() {
    return false;
  }

  @Override
  public SSLEngine newEngine(ByteBufAllocator allocator) {
    return tls.serverEngine();
  }

  @Override
  public SSLEngine newEngine(ByteBufAllocator allocator, String peerHost, int peerPort) {
    return tls.serverEngine();
  }

  @Override
  public List<String> cipherSuites() {
    return List.of(tls.serverEngine().getEnabledCipherSuites());
  }

  @Override
  public SSLSessionContext sessionContext() {
    return tls.context().getServerSessionContext();
  }

  @Override
  @SuppressWarnings("deprecation") // Netty has deprecated the type, but still demands the method.
  public io.netty.handler.ssl.ApplicationProtocolNegotiator applicationProtocolNegotiator() {
    return List::of;
  }
}
