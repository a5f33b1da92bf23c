package io.perennial.daemon.http;

import java.util.List;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** The rest of a cluster, as the routes need it. No method blocks. */
public interface Peers {
  /** How a member stands. */
  enum State {
    JOINING,
    UP,
    UNREACHABLE,
    LEAVING
  }

  /** A member, by its host and cluster port. */
  record Member(String address, State state) {}

  /** A site, and the member that runs it; none does while the site is being moved. */
  record Holding(String site, @Nullable String owner) {}

  /** This member's address. */
  String self();

  /** By address; empty until this member has joined. */
  List<Member> members();

  /** Every site of which any member has the file, by name. */
  List<Holding> holdings();

  /** Asks another member. If that is lost meanwhile, the answer is a 503. */
  CompletionStage<Relayed.Answer> ask(String member, Relayed.Request request);
}
