package io.perennial.daemon.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perennial.daemon.Refusal;
import java.net.URLDecoder;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where state is kept: the value of {@code --data}. Its text never shows a password. */
public sealed interface DataLocation {
  /**
   * Reads a folder's path, a {@code postgresql://} URL or its JDBC form.
   *
   * @throws Refusal if it is none of them
   */
  static DataLocation parse(String text) {
    return parse("--data", text);
  }

  /** As {@link #parse(String)}, for a setting of another name. */
  static DataLocation parse(String setting, String text) {
    if (text.matches("(?is)(jdbc:)?postgres(ql)?:.*")) {
      return Server.parse(setting, text);
    }
    Matcher scheme = Pattern.compile("(?i)(jdbc:[a-z0-9]*:?|[a-z][a-z0-9+]+://)").matcher(text);
    if (scheme.lookingAt()) {
      throw unfit(setting, "starts with " + scheme.group());
    }
    if (text.isBlank()) {
      throw unfit(setting, "is empty");
    }
    try {
      return new Folder(Path.of(text));
    } catch (InvalidPathException e) {
      throw unfit(setting, "is not a path (" + e.getReason() + ")");
    }
  }

  private static Refusal unfit(String setting, String found) {
    return Refusal.badInput(
        setting
            + " "
            + found
            + " but must be a folder, or a URL such as postgresql://user@host:5432/perennial.");
  }

  /** A folder that holds an SQLite database. */
  record Folder(Path path) implements DataLocation {
    @Override
    public String toString() {
      return path.toString();
    }
  }

  /**
   * A PostgreSQL database.
   *
   * @param address hosts, ports and the database's name, such as {@code db:5432/perennial}
   * @param settings the JDBC driver's properties, with the user and the password
   */
  record Server(String address, Map<String, String> settings) implements DataLocation {
    private static final String HOST =
        "([\\w.-]+|\\[[\\p{XDigit}:.]+\\])(:([1-9]\\d{0,3}|[1-6]\\d{4}))?";
    private static final Pattern URL =
        Pattern.compile(
            "(?i)(?:jdbc:)?postgres(?:ql)?://(?:(?<user>[^:@/?]*)(?::(?<password>[^/?]*))?@)?"
                + "(?<address>[\\w.\\-:,\\[\\]]+/[^?@/]+)(?:\\?(?<query>.*))?");

    public Server {
      settings = Map.copyOf(settings);
    }

    /** The same, with a password that was given apart from the URL. */
    public Server withPassword(String password) {
      Map<String, String> more = new HashMap<>(settings);
      more.put("password", password);
      return new Server(address, more);
    }

    String jdbcUrl() {
      return "jdbc:postgresql://" + address;
    }

    @Override
    public String toString() {
      return "postgresql://" + address;
    }

    private static Server parse(String setting, String text) {
      Matcher url = URL.matcher(text);
      if (!url.matches()) {
        throw unfit(setting, "lacks a host or a database, or has a bare / or ? in its password,");
      }
      Map<String, String> settings = new HashMap<>();
      for (String pair : Objects.requireNonNullElse(url.group("query"), "").split("&", -1)) {
        int equals = pair.indexOf('=');
        if (equals > 0) {
          settings.put(pair.substring(0, equals), unescape(setting, pair.substring(equals + 1)));
        }
      }
      for (String part : new String[] {"user", "password"}) {
        if (url.group(part) != null) {
          settings.put(part, unescape(setting, url.group(part)));
        }
      }
      Server server = new Server(url.group("address"), settings);
      if (!server.address().matches(HOST + "(," + HOST + ")*/.+")) {
        throw unfit(setting, "has a host or port that cannot be read,");
      }
      return server;
    }

    private static String unescape(String setting, String text) {
      try {
        return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
      } catch (IllegalArgumentException e) {
        throw unfit(setting, "has a % that is not written as %25,");
      }
    }
  }
}
