package io.perennial.daemon.sources;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.perennial.daemon.wire.Decoded;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the notifications of SmartMesh's JsonServer. A health report names its neighbours by the
 * manager's short numbers, so each gains a {@code mac} once a snapshot or an event has given it.
 */
final class SmartMesh implements Dialect {
  private static final Pattern MAC = Pattern.compile("\\p{XDigit}{2}(-\\p{XDigit}{2}){7}");

  private final Recent<Long, String> macs = new Recent<>();

  @Override
  public List<Decoded<Document>> unpack(Envelope message) {
    Decoded<Document> document = Dialect.plain(message);
    if (document instanceof Decoded.Valid<Document> valid) {
      JsonNode json = valid.value().json();
      learn(json.path("fields"));
      json.at("/snapshot/getMoteConfig").forEach(this::learn);
      json.at("/hr/Neighbors/neighbors").forEach(this::name);
    }
    return List.of(document);
  }

  @Override
  public void takeChanges(BiConsumer<String, @Nullable DeviceMemory> to) {
    macs.takeChanges(DeviceMemory.Address::new, to);
  }

  @Override
  public void recall(String number, DeviceMemory memory) {
    if (memory instanceof DeviceMemory.Address address) {
      macs.put(Long.valueOf(number), address.mac());
    }
  }

  private void learn(JsonNode mote) {
    Long id = Values.count(mote.get("moteId"));
    String mac = mote.path("macAddress").asText();
    if (id != null && MAC.matcher(mac).matches()) {
      macs.put(id, mac);
    }
  }

  private void name(JsonNode neighbour) {
    Long id = Values.count(neighbour.get("neighborId"));
    if (id != null && neighbour instanceof ObjectNode fields) {
      fields.put("mac", macs.get(id));
    }
  }
}
