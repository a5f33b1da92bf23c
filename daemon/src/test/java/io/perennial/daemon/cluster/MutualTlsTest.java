package io.perennial.daemon.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perennial.daemon.Authority;
import io.perennial.daemon.security.Tls;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The two ends shake hands in memory, so no name is looked up. */
class MutualTlsTest {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int TURNS = 20;

  @TempDir Path folder;
  private Authority fleet;
  private MutualTls east;

  @BeforeEach
  void issue() throws IOException {
    fleet = new Authority(folder, "fleet");
    east = member(fleet, "east.test");
  }

  @Test
  void membersOfOneAuthorityKnowEachOther() throws IOException {
    SSLEngine called = call(member(fleet, "west.test"), "east.test", east);

    assertThat(called.getSession().getPeerPrincipal()).hasToString("CN=west.test");
  }

  @Test
  void aCertificateForAnotherHostIsRefused() {
    assertThatThrownBy(() -> call(east, "north.test", member(fleet, "west.test")))
        .isInstanceOf(SSLException.class)
        .hasMessageContaining("north.test");
  }

  @Test
  void anotherAuthorityIsRefusedAtEitherEnd() throws IOException {
    MutualTls outsider = member(new Authority(folder, "other"), "west.test");

    assertThatThrownBy(() -> call(outsider, "east.test", east)).isInstanceOf(SSLException.class);
    assertThatThrownBy(() -> call(east, "west.test", outsider)).isInstanceOf(SSLException.class);
  }

  @Test
  void aCallerWithoutACertificateIsRefused() {
    MutualTls nameless = new MutualTls(Tls.read("--cluster", fleet.file(), null, null));

    assertThatThrownBy(() -> call(nameless, "east.test", east)).isInstanceOf(SSLException.class);
  }

  /** It trusts the fleet's authority, whoever signed its own certificate. */
  private MutualTls member(Authority signer, String host) throws IOException {
    Authority.Issued own = signer.issue(host);
    return new MutualTls(Tls.read("--cluster", fleet.file(), own.certificate(), own.key()));
  }

  /** Returns the end that was called. */
  private static SSLEngine call(MutualTls from, String host, MutualTls to) throws SSLException {
    SSLEngine client = from.createClientSSLEngine(host, MemberAddress.DEFAULT_PORT);
    SSLEngine server = to.createServerSSLEngine(host, MemberAddress.DEFAULT_PORT);
    ByteBuffer there = ByteBuffer.allocate(BUFFER_BYTES);
    ByteBuffer back = ByteBuffer.allocate(BUFFER_BYTES);
    for (int turn = 0; turn < TURNS; turn++) {
      step(client, back, there);
      step(server, there, back);
    }
    return server;
  }

  private static void step(SSLEngine end, ByteBuffer in, ByteBuffer out) throws SSLException {
    end.wrap(ByteBuffer.allocate(0), out);
    end.unwrap(in.flip(), ByteBuffer.allocate(BUFFER_BYTES));
    in.compact();
    for (Runnable task = end.getDelegatedTask(); task != null; task = end.getDelegatedTask()) {
      task.run();
    }
  }
}
