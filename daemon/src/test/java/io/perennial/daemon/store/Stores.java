package io.perennial.daemon.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perennial.daemon.store.JournalEntry.Channel;
import io.perennial.daemon.store.Records.Kind;
import java.time.Instant;
import java.util.List;

/** Puts text into stores and reads it back. */
final class Stores {
  static final String SITE = "north";
  static final Instant NOON = Instant.parse("2027-01-01T12:00:00.123Z");

  private Stores() {}

  static JournalEntry entry(String text) {
    return new JournalEntry(Channel.MQTT, "t/" + text, text.getBytes(UTF_8), NOON, false);
  }

  /** Commits a node's record for each text, under that name. */
  static void save(SiteStore site, long position, long epoch, String... texts) {
    Records records = new Records(site);
    for (String text : texts) {
      records.put(Kind.NODE, text, text.getBytes(UTF_8));
    }
    records.commit(position, epoch);
  }

  static List<String> saved(SiteStore site) {
    return new Records(site).load(Kind.NODE, body -> new String(body, UTF_8));
  }

  static List<String> topics(List<JournalEntry> entries) {
    return entries.stream().map(JournalEntry::topic).toList();
  }

  /** Changes a store behind its own back. */
  static void tamper(SiteStore site, String statement, Object... values) {
    site.write(sql -> sql.update(statement, values));
  }

  static long count(SiteStore site, String table) {
    return site.query(sql -> sql.number("SELECT count(*) FROM " + table));
  }
}
