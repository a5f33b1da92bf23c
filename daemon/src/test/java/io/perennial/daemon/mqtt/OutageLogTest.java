package io.perennial.daemon.mqtt;

import static io.perennial.daemon.Eventually.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class OutageLogTest {
  @Test
  void oneHangUpIsExcusedAndAnOutageIsLoggedOnce() throws IOException {
    Logger logger = (Logger) LoggerFactory.getLogger(Broker.class);
    ListAppender<ILoggingEvent> log = new ListAppender<>();
    log.start();
    logger.addAppender(log);
    List<Integer> linesBeforeEachAttempt = new ArrayList<>();
    try (ServerSocket rude = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        Connection connection =
            new Broker(BrokerAddress.parse("127.0.0.1:" + rude.getLocalPort()))
                .connect(Client.of("test"), message -> {})) {
      rude.setSoTimeout((int) PATIENCE.toMillis());
      while (linesBeforeEachAttempt.size() < 6) {
        try (Socket attempt = rude.accept()) {
          synchronized (log) {
            linesBeforeEachAttempt.add(log.list.size());
          }
          // Closing with the CONNECT unread would be a reset, not a hang-up.
          attempt.getInputStream().skipNBytes(1);
          attempt.getInputStream().skipNBytes(attempt.getInputStream().read());
        }
      }
      assertThat(connection.isSubscribed()).isFalse();
    } finally {
      logger.detachAppender(log);
    }
    // Each attempt tries two versions of MQTT.
    assertThat(linesBeforeEachAttempt).containsExactly(0, 0, 0, 0, 1, 1);
  }
}
