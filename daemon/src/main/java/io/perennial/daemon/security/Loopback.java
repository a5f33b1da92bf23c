package io.perennial.daemon.security;

import java.util.regex.Pattern;

/** Knows this machine's own names by their spelling, as whoever owns a name can point it here. */
public final class Loopback {
  private static final Pattern NAME =
      Pattern.compile(
          "(?i)(?:[a-z0-9-]+\\.)?localhost\\.?|127(?:\\.\\d{1,3}){3}|\\[(?:::|(?:0:){7})1]");

  private Loopback() {}

  /** Takes a host as a URL has it: without a port, and in brackets if it is IPv6. */
  public static boolean isNamedBy(String host) {
    return NAME.matcher(host).matches();
  }
}
