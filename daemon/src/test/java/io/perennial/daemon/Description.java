package io.perennial.daemon;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.JsonPointer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** An OpenAPI or AsyncAPI document under docs/, whose schemas can be put to work. */
public final class Description {
  /** Where the build packs the documents, for the daemon to serve. */
  private static final String BASE = "classpath:io/perennial/daemon/http/api/";

  private static final Path DOCS = Prerequisites.ROOT.resolve("docs");

  private final String file;
  private final JsonNode root;
  private final SchemaRegistry registry;

  public Description(String file) throws IOException {
    this.file = file;
    root = new YAMLMapper().readTree(DOCS.resolve(file).toFile());
    registry =
        SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12,
            builder ->
                builder.schemaRegistryConfig(
                    SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));
  }

  public JsonNode root() {
    return root;
  }

  /** The place that some keys lead to, following references within the document. */
  public JsonPointer find(String... keys) {
    JsonPointer place = JsonPointer.empty();
    for (String key : keys) {
      place = place.appendProperty(key);
      assertThat(root.at(place).isMissingNode()).as("%s lacks %s", file, place).isFalse();
      String reference = root.at(place).path("$ref").asText();
      if (reference.startsWith("#")) {
        place = JsonPointer.compile(reference.substring(1));
      }
    }
    return place;
  }

  /** What the schema at a place finds wrong with some JSON. */
  public List<String> faults(JsonPointer schema, String json) {
    return registry
        .getSchema(SchemaLocation.of(BASE + file + "#" + schema))
        .validate(json, InputFormat.JSON)
        .stream()
        .map(Object::toString)
        .toList();
  }
}
