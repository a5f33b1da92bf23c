package io.perennial.daemon.cluster;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.UncheckedIOException;
import java.util.function.Function;
import org.apache.pekko.actor.ExtendedActorSystem;
import org.apache.pekko.actor.typed.ActorRef;
import org.apache.pekko.actor.typed.ActorRefResolver;
import org.apache.pekko.actor.typed.javadsl.Adapter;
import org.apache.pekko.serialization.SerializerWithStringManifest;
import org.apache.pekko.stream.SourceRef;
import org.apache.pekko.stream.StreamRefResolver;

/**
 * Writes {@link Wire} messages as JSON. Only those can be read back, whatever a sender names.
 * Pekko's own Jackson module would tie the daemon's Jackson to the version of a Scala binding.
 */
final class WireSerializer extends SerializerWithStringManifest {
  /** Any number that no other serializer has. Pekko keeps those up to 40. */
  private static final int IDENTIFIER = 8420;

  private final JsonMapper json;

  WireSerializer(ExtendedActorSystem system) {
    // The resolvers are looked up late, because this is built while the system starts.
    SimpleModule references = new SimpleModule();
    asText(
        references,
        ActorRef.class,
        ref -> actors(system).toSerializationFormat((ActorRef<?>) ref),
        text -> actors(system).resolveActorRef(text));
    asText(
        references,
        SourceRef.class,
        ref -> StreamRefResolver.get(system).toSerializationFormat((SourceRef<?>) ref),
        text -> StreamRefResolver.get(system).resolveSourceRef(text));
    json =
        JsonMapper.builder()
            .addModule(references)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
            .build();
  }

  @Override
  public int identifier() {
    return IDENTIFIER;
  }

  @Override
  public String manifest(Object message) {
    return message.getClass().getSimpleName();
  }

  @Override
  public byte[] toBinary(Object message) {
    try {
      return json.writeValueAsBytes(message);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Object fromBinary(byte[] bytes, String manifest) throws NotSerializableException {
    for (Class<?> type : Wire.class.getPermittedSubclasses()) {
      if (type.getSimpleName().equals(manifest)) {
        try {
          return json.readValue(bytes, type);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
    // Pekko drops the one message, and keeps the link.
    throw new NotSerializableException(manifest);
  }

  private static ActorRefResolver actors(ExtendedActorSystem system) {
    return ActorRefResolver.get(Adapter.toTyped(system));
  }

  private static <T> void asText(
      SimpleModule module,
      Class<T> type,
      Function<Object, String> write,
      Function<String, Object> read) {
    module.addSerializer(
        type,
        new JsonSerializer<T>() {
          @Override
          public void serialize(T value, JsonGenerator out, SerializerProvider unused)
              throws IOException {
            out.writeString(write.apply(value));
          }
        });
    module.addDeserializer(
        type,
        new JsonDeserializer<T>() {
          @Override
          public T deserialize(JsonParser in, DeserializationContext unused) throws IOException {
            return type.cast(read.apply(in.getText()));
          }
        });
  }
}
