package io.perennial.daemon.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.perennial.daemon.security.HttpAccess;
import io.perennial.daemon.security.Secret;
import java.util.Base64;
import org.apache.pekko.http.javadsl.model.HttpHeader;
import org.apache.pekko.http.javadsl.model.HttpRequest;
import org.jspecify.annotations.Nullable;

/** What a request's token says of its sender. */
enum Caller {
  OPERATOR,
  READER,
  /** Sent no token. */
  STRANGER,
  /** Sent a wrong one. */
  MISTAKEN;

  /** A token comes as a bearer's, or as the password of any user, which a browser can ask for. */
  static Caller of(HttpRequest request, HttpAccess access) {
    if (!access.asksForToken()) {
      return OPERATOR;
    }
    String header = request.getHeader("Authorization").map(HttpHeader::value).orElse(null);
    if (header == null) {
      return STRANGER;
    }
    byte[] offered = token(header).getBytes(UTF_8);
    if (is(access.token(), offered)) {
      return OPERATOR;
    }
    return is(access.readToken(), offered) ? READER : MISTAKEN;
  }

  boolean mayRead() {
    return this == OPERATOR || this == READER;
  }

  private static boolean is(@Nullable Secret token, byte[] offered) {
    return token != null && token.matches(offered);
  }

  /** Empty, which no token is, if the header cannot be read. */
  private static String token(String header) {
    String[] words = header.strip().split(" +", 2);
    if (words.length == 2 && words[0].equalsIgnoreCase("Bearer")) {
      return words[1];
    }
    if (words.length < 2 || !words[0].equalsIgnoreCase("Basic")) {
      return "";
    }
    try {
      String login = new String(Base64.getDecoder().decode(words[1]), UTF_8);
      return login.substring(login.lastIndexOf(':') + 1).strip();
    } catch (IllegalArgumentException e) {
      return "";
    }
  }
}
