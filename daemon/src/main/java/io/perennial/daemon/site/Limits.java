package io.perennial.daemon.site;

/** The most that a site may hold. Each is checked while reading, so excess is refused early. */
final class Limits {
  static final int NODES = 200_000;
  static final int LINKS = 5_000_000;

  /** Each link of a trace keeps its running mean. */
  static final int TRACE_LINKS = 1_000_000;

  static final int CHARGERS = 100;
  static final int SOURCES = 100;
  static final int SITE_FILE_MIB = 64;
  static final int TABLE_MIB = 256;

  /** Keys and values in the site file, counting an alias as all that it stands for. */
  static final int VALUES = 4_000_000;

  static final int ANCHORS = 200_000;
  static final int DEPTH = 16;
  static final int NAME_CHARS = 256;

  private Limits() {}
}
