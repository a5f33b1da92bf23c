package io.perennial.daemon.downlink;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A node as its network server knows it. Only the topic of an uplink names its application. */
sealed interface Device {
  /** Where the server takes downlinks for it. */
  String topic();

  ObjectNode command(int port, String base64, boolean confirmed);

  /** The device behind an uplink's topic; empty for any other topic. */
  static Optional<Device> behind(String topic) {
    Matcher chirpStack = ChirpStack.UPLINK.matcher(topic);
    if (chirpStack.matches()) {
      return Optional.of(new ChirpStack(chirpStack.group("stem"), chirpStack.group("eui")));
    }
    Matcher thingsStack = ThingsStack.UPLINK.matcher(topic);
    return thingsStack.matches()
        ? Optional.of(new ThingsStack(thingsStack.group("stem")))
        : Optional.empty();
  }

  default byte[] encode(int port, byte[] payload, boolean confirmed) {
    return command(port, Base64.getEncoder().encodeToString(payload), confirmed)
        .toString()
        .getBytes(UTF_8);
  }

  /** ChirpStack 4, which wants the EUI in the command as well as in the topic. */
  record ChirpStack(String stem, String eui) implements Device {
    private static final Pattern UPLINK =
        Pattern.compile(
            "(?<stem>(?:.*/)?application/[^/]+/device/(?<eui>\\p{XDigit}{16}))/event/up");

    @Override
    public String topic() {
      return stem + "/command/down";
    }

    @Override
    public ObjectNode command(int port, String base64, boolean confirmed) {
      return JsonNodeFactory.instance
          .objectNode()
          .put("devEui", eui)
          .put("confirmed", confirmed)
          .put("fPort", port)
          .put("data", base64);
    }
  }

  /** The Things Stack 3. Its {@code down/replace} would discard what others have queued. */
  record ThingsStack(String stem) implements Device {
    private static final Pattern UPLINK =
        Pattern.compile("(?<stem>(?:.*/)?v3/[^/]+/devices/[^/]+)/up");

    @Override
    public String topic() {
      return stem + "/down/push";
    }

    @Override
    public ObjectNode command(int port, String base64, boolean confirmed) {
      ObjectNode json = JsonNodeFactory.instance.objectNode();
      json.putArray("downlinks")
          .addObject()
          .put("f_port", port)
          .put("frm_payload", base64)
          .put("priority", "NORMAL")
          .put("confirmed", confirmed);
      return json;
    }
  }
}
