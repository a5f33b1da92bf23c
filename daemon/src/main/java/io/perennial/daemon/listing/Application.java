package io.perennial.daemon.listing;

import io.perennial.model.Link;
import io.perennial.model.NodeId;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An operator's request to adopt a node.
 *
 * @param like a listed node whose hardware it shares
 * @param keys site-file keys, which override both that node's and the defaults
 * @param links to and from it; if there are none, its reported neighbours serve
 */
public record Application(
    NodeId node, @Nullable NodeId like, Map<String, String> keys, List<Link> links) {
  public Application {
    keys = Collections.unmodifiableMap(new LinkedHashMap<>(keys));
    links = List.copyOf(links);
  }
}
