package io.perennial.daemon.security;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.input.Problems;
import io.perennial.daemon.input.TextFile;
import io.perennial.daemon.input.Unreadable;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A password or a token. Its text hides it, so whatever holds one is safe to log. */
public final class Secret {
  static final String HOW_TO_MAKE = "Make one with: openssl rand -hex 32";

  /** Nobody is locked out for guessing, so what the daemon asks for must be past guessing. */
  private static final int MIN_CHARS = 16;

  private final String text;

  public Secret(String text) {
    this.text = text;
  }

  /**
   * What a flag gives, or the file of its twin, whose name ends in {@code -file}.
   *
   * @return absent if neither is given
   * @throws Refusal if both are, or if the secret is empty or the file is not one line
   */
  public static @Nullable Secret given(String flag, @Nullable String text, @Nullable Path file) {
    if (text != null && file != null) {
      throw Refusal.badInput("%s and %s-file are both given. Keep one.".formatted(flag, flag));
    }
    if (file != null) {
      return read(file);
    }
    if (text != null && text.isBlank()) {
      throw Refusal.badInput(flag + " is empty. Give it a value, or leave it out.");
    }
    return text == null ? null : new Secret(text);
  }

  /** A complaint about a command line, less what may be a secret in the words that it quotes. */
  public static String hideIn(String complaint) {
    return complaint
        .replaceAll("(?s)'(--?[\\w-]+)=.*?'(?=, '|$)", "'$1=...'")
        .replaceAll("(?i)(password=)[^&'\\s]+", "$1...")
        .replaceAll("[^\\s'/:]+:(?!//)\\S*@", "...@");
  }

  /** For whoever must be shown it, and never for a message. */
  public String reveal() {
    return text;
  }

  /** Takes a time that depends only on the length of what is offered. */
  public boolean matches(byte[] offered) {
    return MessageDigest.isEqual(offered, text.getBytes(UTF_8));
  }

  @Override
  public String toString() {
    return "(secret)";
  }

  void requireLong(String flag) {
    if (text.length() < MIN_CHARS) {
      throw Refusal.badInput(
          "%s has %d characters but must have %d or more. %s"
              .formatted(flag, text.length(), MIN_CHARS, HOW_TO_MAKE));
    }
  }

  private static Secret read(Path file) {
    Problems problems = new Problems(file);
    try {
      List<String> lines =
          TextFile.read(file, 1, problems).head().stream().filter(line -> !line.isBlank()).toList();
      if (lines.size() != 1) {
        throw Refusal.badInput(
            "%s has %d lines but must have one: the password or token alone."
                .formatted(file, lines.size()));
      }
      return new Secret(lines.get(0).strip());
    } catch (Unreadable e) {
      e.addTo(problems);
      throw problems.refusal();
    }
  }
}
