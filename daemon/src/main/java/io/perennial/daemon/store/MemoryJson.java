package io.perennial.daemon.store;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.introspect.AnnotatedMember;
import com.fasterxml.jackson.databind.introspect.AnnotatedMethod;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.perennial.control.SiteMemory;
import io.perennial.daemon.sources.DeviceMemory;
import io.perennial.model.Level;
import io.perennial.model.NodeId;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The stored form of records: their components by name, in snake case, less those that are absent.
 * Every double comes back bit for bit. The names are part of the format, and a test holds them.
 */
final class MemoryJson {
  private static final ObjectMapper MAPPER = mapper();
  private static final ObjectMapper LESS_PLANS =
      mapper().addMixIn(SiteMemory.class, LessPlans.class);

  @JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME, property = "type")
  private interface Tagged {}

  private interface LessPlans {
    @JsonIgnore
    @SuppressWarnings("UnusedMethod") // Jackson reads its annotation.
    SiteMemory.Plans plans();
  }

  private interface Mapping<T> {
    T run() throws IOException;
  }

  /** Jackson would take a method such as {@code isSink()} for a field. */
  private static final class ComponentsOnly extends JacksonAnnotationIntrospector {
    private static final long serialVersionUID = 1;

    @Override
    public boolean hasIgnoreMarker(AnnotatedMember member) {
      Class<?> owner = member.getDeclaringClass();
      return super.hasIgnoreMarker(member)
          || (member instanceof AnnotatedMethod && owner.isRecord() && isDerived(member, owner));
    }

    private static boolean isDerived(AnnotatedMember method, Class<?> owner) {
      return Stream.of(owner.getRecordComponents())
          .noneMatch(component -> component.getName().equals(method.getName()));
    }
  }

  private MemoryJson() {}

  static byte[] write(Record value) {
    return unchecked(() -> MAPPER.writeValueAsBytes(value));
  }

  /**
   * Reads what {@link #write} wrote.
   *
   * @throws IllegalArgumentException if it is not of that type
   */
  static <T> T read(byte[] json, Class<T> type) {
    return unchecked(() -> MAPPER.readValue(json, type));
  }

  /** The plans are most of the bytes and seldom change, so they are stored apart. */
  static byte[] writeLessPlans(SiteMemory site) {
    return unchecked(() -> LESS_PLANS.writeValueAsBytes(site));
  }

  static SiteMemory readWithPlans(byte[] json, SiteMemory.Plans plans) {
    ObjectNode site = read(json, ObjectNode.class).set("plans", MAPPER.valueToTree(plans));
    return unchecked(() -> MAPPER.treeToValue(site, SiteMemory.class));
  }

  private static <T> T unchecked(Mapping<T> mapping) {
    try {
      return mapping.run();
    } catch (IOException e) {
      throw new IllegalArgumentException(
          String.valueOf(e.getMessage()).lines().findFirst().orElse(""), e);
    }
  }

  private static ObjectMapper mapper() {
    SimpleModule texts = new SimpleModule().addAbstractTypeMapping(Set.class, LinkedHashSet.class);
    asText(texts, NodeId.class, NodeId::new);
    asText(texts, Instant.class, Instant::parse);
    asText(texts, Duration.class, Duration::parse);
    JsonMapper.Builder builder =
        JsonMapper.builder()
            .addModule(texts)
            .annotationIntrospector(new ComponentsOnly())
            .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
            .defaultPropertyInclusion(
                JsonInclude.Value.construct(
                    JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER);
    for (Class<?> sealed : List.of(Level.class, DeviceMemory.class)) {
      builder.addMixIn(sealed, Tagged.class).registerSubtypes(sealed.getPermittedSubclasses());
    }
    return builder.build();
  }

  private static <T> void asText(SimpleModule module, Class<T> type, Function<String, T> parse) {
    module.addSerializer(type, ToStringSerializer.instance);
    module.addDeserializer(
        type,
        new JsonDeserializer<T>() {
          @Override
          public T deserialize(JsonParser parser, DeserializationContext context)
              throws IOException {
            return parse.apply(parser.getText());
          }
        });
  }
}
