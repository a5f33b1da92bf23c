package io.perennial.daemon.http;

import io.perennial.agents.BatchResult;
import io.perennial.daemon.wire.Decoded;
import io.perennial.model.Uplink;
import java.util.List;

/**
 * What came of a post.
 *
 * @param items all that it held, readable or not
 * @param result of the readable ones, which it numbers among themselves
 */
public record Posted(List<Decoded<? extends Uplink>> items, BatchResult result) {}
