package io.perennial.daemon;

import com.fasterxml.jackson.databind.json.JsonMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** The published JSON Schemas. */
public final class Schemas {
  private static final SchemaRegistry REGISTRY =
      SchemaRegistry.withDefaultDialect(
          SpecificationVersion.DRAFT_2020_12,
          registry ->
              registry.schemaRegistryConfig(
                  SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));
  private static final Map<String, Schema> LOADED = new ConcurrentHashMap<>();

  private Schemas() {}

  /** What the schema of this kind of message, such as {@code report}, finds wrong with one. */
  public static List<String> faults(String kind, String json) {
    return LOADED.computeIfAbsent(kind, Schemas::load).validate(json, InputFormat.JSON).stream()
        .map(Object::toString)
        .toList();
  }

  /** What an editor would underline in a site file. */
  public static List<String> siteFaults(String yaml) {
    Object site =
        new Load(LoadSettings.builder().setSchema(new CoreSchema()).build()).loadFromString(yaml);
    return faults("site", new JsonMapper().valueToTree(site).toString());
  }

  private static Schema load(String kind) {
    try {
      return REGISTRY.getSchema(
          Files.readString(Prerequisites.ROOT.resolve("docs/schemas/" + kind + ".schema.json")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
