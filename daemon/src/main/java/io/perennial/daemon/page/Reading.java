package io.perennial.daemon.page;

import java.time.Instant;

/** A node's energy at one moment, past or forecast. */
public record Reading(Instant time, double energyJoules) {}
