package io.perennial.daemon.mqtt;

import io.moquette.BrokerConstants;
import io.moquette.broker.Server;
import io.moquette.broker.config.IConfig;
import io.moquette.broker.config.MemoryConfig;
import io.moquette.broker.security.IAuthenticator;
import io.moquette.interception.AbstractInterceptHandler;
import io.moquette.interception.messages.InterceptPublishMessage;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.security.Denial;
import io.perennial.daemon.security.Exposure;
import io.perennial.daemon.security.MqttAccess;
import io.perennial.daemon.security.Tls;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Moquette, with everything in memory. */
public final class EmbeddedBroker implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(EmbeddedBroker.class);

  /** Far above every payload's limit, so that an oversized one reaches the daemon's count. */
  private static final int MAX_MESSAGE_BYTES = 32 * 1024 * 1024;

  /** Moquette drops messages when this queue is full, and its default holds only 1,024. */
  private static final int QUEUE_MESSAGES = 128 * 1024;

  /** Moquette closes its sockets at once, but then idles for two seconds. */
  private static final long STOP_MILLIS = 200;

  private final Server server = new Server();
  private final ChannelHook hook = new ChannelHook();
  private final InetAddress host;
  private final int port;
  private final MqttAccess access;

  private EmbeddedBroker(InetAddress host, int port, MqttAccess access) {
    this.host = host;
    this.access = access;
    this.port = port;
  }

  /** Starts a broker on loopback, with no login. */
  public static EmbeddedBroker start(int port, Consumer<String> onPublish) {
    return start(port, MqttAccess.LOCAL, (reason, sentence) -> {}, onPublish);
  }

  /**
   * Starts a broker.
   *
   * @param port 0 for any free one
   * @param onPublish hears the topic of every message, whether or not anyone subscribes to it
   * @throws Refusal if the port cannot be had, or is beyond loopback with no login
   */
  public static EmbeddedBroker start(
      int port, MqttAccess access, Denial.Listener denials, Consumer<String> onPublish) {
    InetAddress host = Exposure.ofMqtt(access);
    try {
      EmbeddedBroker broker = new EmbeddedBroker(host, probe(host, port), access);
      broker.listen(denials, onPublish);
      return broker;
    } catch (IOException e) {
      throw Refusal.unavailable(
          "Cannot listen for MQTT on "
              + access.host()
              + ":"
              + port
              + " ("
              + e.getMessage()
              + "). Choose another port with --mqtt-port, or use a running broker with --broker.");
    }
  }

  /** How a client in this process gets in, whatever names the certificate has. */
  public BrokerAddress address() {
    String literal =
        (host.isAnyLocalAddress() ? InetAddress.getLoopbackAddress() : host).getHostAddress();
    Tls tls = access.tls();
    return new BrokerAddress(
        literal.contains(":") ? "[" + literal + "]" : literal,
        port,
        access.user(),
        access.password(),
        tls == null ? null : tls.towardsItself());
  }

  /**
   * From now on, acknowledges a message only once the sites that hear it have kept it.
   *
   * @param clientIds of the sites' leases. No other client is let in before each has subscribed
   * @return what those sites must connect through
   */
  public Broker holdingAcknowledgements(Set<String> clientIds) {
    HeldAcknowledgements held = new HeldAcknowledgements(clientIds);
    hook.add(server, held::join);
    return new Broker(address(), held);
  }

  @Override
  public void close() {
    Thread stopper = new Thread(server::stopServer, "embedded-broker-stop");
    stopper.setDaemon(true);
    stopper.start();
    try {
      stopper.join(STOP_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Moquette learns its own port only some time after it has started, so it is given one. */
  private static int probe(InetAddress host, int port) throws IOException {
    try (ServerSocket socket = new ServerSocket(port, 1, host)) {
      return socket.getLocalPort();
    }
  }

  private void listen(Denial.Listener denials, Consumer<String> onPublish) throws IOException {
    IAuthenticator login =
        (clientId, user, password) -> {
          boolean admitted = access.admits(user, password);
          if (!admitted) {
            // Not even the user is quoted: people swap the two.
            denials.denied(
                Denial.MQTT_LOGIN, "The embedded broker refused a client's user or password.");
          }
          return admitted;
        };
    Tls tls = access.tls();
    try {
      server.startServer(
          new MemoryConfig(settings()),
          List.of(new Tap(onPublish)),
          tls == null ? null : () -> new ServerTls(tls),
          login,
          null);
      hook.add(server, Farewell::join);
      if (access.asksForLogin()) {
        hook.add(server, Probation::join);
      }
    } catch (RuntimeException e) {
      close();
      throw new IOException(e.getMessage(), e);
    }
  }

  Properties settings() {
    Properties settings = new Properties();
    settings.setProperty(IConfig.HOST_PROPERTY_NAME, host.getHostAddress());
    if (access.tls() == null) {
      settings.setProperty(IConfig.PORT_PROPERTY_NAME, Integer.toString(port));
    } else {
      settings.setProperty(IConfig.PORT_PROPERTY_NAME, BrokerConstants.DISABLED_PORT_BIND);
      settings.setProperty(IConfig.SSL_PORT_PROPERTY_NAME, Integer.toString(port));
    }
    settings.setProperty(IConfig.WEB_SOCKET_PORT_PROPERTY_NAME, BrokerConstants.DISABLED_PORT_BIND);
    settings.setProperty(IConfig.ENABLE_TELEMETRY_NAME, "false");
    settings.setProperty(IConfig.PERSISTENCE_ENABLED_PROPERTY_NAME, "false");
    settings.setProperty(IConfig.ALLOW_ANONYMOUS_PROPERTY_NAME, "" + !access.asksForLogin());
    // mosquitto_pub and mosquitto_sub send no client id.
    settings.setProperty(BrokerConstants.ALLOW_ZERO_BYTE_CLIENT_ID_PROPERTY_NAME, "true");
    settings.setProperty(IConfig.NETTY_MAX_BYTES_PROPERTY_NAME, "" + MAX_MESSAGE_BYTES);
    settings.setProperty(IConfig.SESSION_QUEUE_SIZE, "" + QUEUE_MESSAGES);
    return settings;
  }

  private static final class Tap extends AbstractInterceptHandler {
    private final Consumer<String> onPublish;

    Tap(Consumer<String> onPublish) {
      this.onPublish = onPublish;
    }

    @Override
    public String getID() {
      return "perennial";
    }

    @Override
    public void onPublish(InterceptPublishMessage message) {
      // The parent releases the payload's buffer.
      super.onPublish(message);
      onPublish.accept(message.getTopicName());
    }

    /**
     * Moquette shares its clients among a few threads, and one failed command ends a thread for all
     * of its clients. It calls this on that thread, before it dies, so the loop is entered again.
     */
    @Override
    public void onSessionLoopError(Throwable error) {
      Runnable loop = Thread.currentThread();
      report(error);
      while (true) {
        try {
          loop.run();
          return;
        } catch (RuntimeException next) {
          report(next);
        }
      }
    }

    private static void report(Throwable error) {
      Throwable root = error;
      while (root.getCause() != null) {
        root = root.getCause();
      }
      LOG.warn(
          "The embedded broker could not handle a client's packet, and goes on: {}",
          root.toString());
    }
  }
}
