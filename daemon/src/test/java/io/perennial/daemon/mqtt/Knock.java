package io.perennial.daemon.mqtt;

import java.io.IOException;

/** One attempt to connect, whose failure has the reason that the daemon would log. */
final class Knock {
  private Knock() {}

  static void at(BrokerAddress address) throws IOException, InterruptedException {
    Inbox inbox = new Inbox(batch -> {}, new Echoes(echo -> {}));
    new Dialler(address, "knock", null, inbox, (message, refused) -> {})
        .dial(Client.of("knock"))
        .close();
  }
}
