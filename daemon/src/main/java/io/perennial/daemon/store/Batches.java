package io.perennial.daemon.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perennial.daemon.store.JournalEntry.Channel;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * Packs a batch of the journal into one value, so that a commit costs the same few statements
 * however many messages it holds. An entry is a byte each for its channel and retain flag, 8 for
 * its Unix milliseconds, and then its topic and payload, each after 4 bytes of length.
 */
final class Batches {
  private static final int HEADER_BYTES = 2 + Long.BYTES + 2 * Integer.BYTES;
  private static final List<Channel> CHANNELS = List.of(Channel.values());

  private Batches() {}

  @SuppressWarnings("EnumOrdinal")
  static byte[] pack(List<JournalEntry> batch) {
    byte[][] topics = new byte[batch.size()][];
    int size = 0;
    int index = 0;
    for (JournalEntry entry : batch) {
      topics[index] = entry.topic().getBytes(UTF_8);
      size += HEADER_BYTES + topics[index++].length + entry.payload().length;
    }
    ByteBuffer out = ByteBuffer.allocate(size);
    index = 0;
    for (JournalEntry entry : batch) {
      out.put((byte) entry.channel().ordinal()).put((byte) (entry.retained() ? 1 : 0));
      out.putLong(entry.received().toEpochMilli());
      out.putInt(topics[index].length).put(topics[index++]);
      out.putInt(entry.payload().length).put(entry.payload());
    }
    return out.array();
  }

  static List<JournalEntry> unpack(byte[] packed) {
    List<JournalEntry> batch = new ArrayList<>();
    ByteBuffer in = ByteBuffer.wrap(packed);
    while (in.hasRemaining()) {
      Channel channel = CHANNELS.get(in.get());
      boolean retained = in.get() == 1;
      Instant received = Instant.ofEpochMilli(in.getLong());
      String topic = new String(take(in), UTF_8);
      batch.add(new JournalEntry(channel, topic, take(in), received, retained));
    }
    return batch;
  }

  private static byte[] take(ByteBuffer in) {
    byte[] bytes = new byte[in.getInt()];
    in.get(bytes);
    return bytes;
  }
}
