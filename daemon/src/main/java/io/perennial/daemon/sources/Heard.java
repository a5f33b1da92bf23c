package io.perennial.daemon.sources;

import io.perennial.model.Uplink;

/**
 * What a node said.
 *
 * @param replayed whether a broker or a cache repeated it, so that it may seed a value but proves
 *     no life
 */
public record Heard(Uplink uplink, boolean replayed) {}
