package io.perennial.daemon.mqtt;

import java.util.function.BooleanSupplier;

/**
 * The right to a persistent session. Whoever connects under its id takes over both the session and
 * the socket, so a holder that has been replaced must not connect again.
 *
 * @param stillHeld asked before each connect, and again before anything is published. False ends
 *     the connection, and an exception puts the attempt off
 */
public record Lease(String clientId, BooleanSupplier stillHeld) {}
