package io.perennial.daemon.cluster;

import io.perennial.daemon.Refusal;
import io.perennial.daemon.health.Fault;
import io.perennial.daemon.http.Peers;
import io.perennial.daemon.http.Relayed;
import io.perennial.daemon.metrics.ClusterMeters;
import io.perennial.daemon.metrics.Metrics;
import io.perennial.daemon.store.Database;
import io.perennial.daemon.store.StoreFailure;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps a daemon in its cluster: it joins, and joins again whenever it has been put out. */
public final class ClusterMember implements Peers, AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(ClusterMember.class);

  private static final long WATCH_MILLIS = 100;
  private static final long RETRY_MILLIS = 2_000;

  /** Longer than a dead cluster takes to lapse, so that an ordinary restart warns of nothing. */
  private static final long SLOW_JOIN_NANOS = TimeUnit.SECONDS.toNanos(20);

  private static final int SITES_NAMED = 5;

  private final ClusterOptions options;
  private final Database database;
  private final SiteHost host;
  private final Function<Relayed.Request, CompletionStage<Relayed.Answer>> routes;
  private final Thread keeper = new Thread(this::keepJoined, "cluster-member");
  private final CountDownLatch closing = new CountDownLatch(1);
  private final LongAdder expulsions = new LongAdder();
  private volatile @Nullable Term term;

  /** Why it is outside, once more is known than that it is on its way in. */
  private volatile @Nullable String setback;

  private long begunNanos;
  private boolean wary;

  /**
   * Does nothing until it is started.
   *
   * @param routes answers what other members pass on
   * @throws Refusal if the port cannot be had
   */
  public ClusterMember(
      ClusterOptions options,
      Database database,
      SiteHost host,
      Function<Relayed.Request, CompletionStage<Relayed.Answer>> routes) {
    ClusterSystems.checkPort(options.listen());
    this.options = options;
    this.database = database;
    this.host = host;
    this.routes = routes;
  }

  /** Returns at once. Sites start as the cluster gives them to this member. */
  public void start(Metrics metrics) {
    metrics.readiness().watch(Fault.CLUSTER, this::problem);
    metrics.watchCluster(this::census);
    if (options.tls() != null) {
      metrics.access().watchCertificate("cluster", options.tls());
    }
    keeper.start();
  }

  /** What keeps any site of the cluster from having an owner. It never blocks. */
  private Optional<String> problem() {
    List<Holding> holdings = holdings();
    if (holdings.isEmpty()) {
      return Optional.of(
          "This member is not in its cluster. "
              + Objects.requireNonNullElse(setback, "It is joining."));
    }
    List<String> unowned =
        holdings.stream().filter(one -> one.owner() == null).map(Holding::site).toList();
    if (unowned.isEmpty()) {
      return Optional.empty();
    }
    String named = unowned.stream().limit(SITES_NAMED).collect(Collectors.joining(", "));
    int more = unowned.size() - SITES_NAMED;
    return Optional.of(
        "No member runs %s%s just now.".formatted(named, more > 0 ? " or " + more + " more" : ""));
  }

  /** A member that is outside knows of no owner for any of its sites. */
  private ClusterMeters.Census census() {
    List<State> states = members().stream().map(Member::state).toList();
    return new ClusterMeters.Census(
        Collections.frequency(states, State.UP),
        Collections.frequency(states, State.UNREACHABLE),
        host.names().stream().filter(host::runs).count(),
        states.isEmpty()
            ? host.names().size()
            : holdings().stream().filter(one -> one.owner() == null).count(),
        expulsions.sum());
  }

  @Override
  public String self() {
    return options.self().toString();
  }

  @Override
  public List<Member> members() {
    return joined().map(now -> now.directory.members()).orElse(List.of());
  }

  @Override
  public List<Holding> holdings() {
    return joined().map(now -> now.directory.holdings()).orElse(List.of());
  }

  @Override
  public CompletionStage<Relayed.Answer> ask(String member, Relayed.Request request) {
    return joined()
        .map(now -> now.ask(member, request))
        .orElseGet(
            () ->
                CompletableFuture.completedFuture(
                    Relayed.Answer.notYet("This member has just lost its cluster. Try another.")));
  }

  /** Hands this member's sites to the others, and leaves. */
  @Override
  public void close() {
    closing.countDown();
    try {
      keeper.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private Optional<Term> joined() {
    return Optional.ofNullable(term).filter(Term::hasJoined);
  }

  private void keepJoined() {
    try {
      long pauseMillis = 0;
      while (!closing.await(pauseMillis, TimeUnit.MILLISECONDS)) {
        pauseMillis = step() ? WATCH_MILLIS : RETRY_MILLIS;
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    Term last = term;
    if (last != null) {
      last.leave();
      term = null;
    }
  }

  /** Returns false after a failure that trying again at once would only repeat. */
  private boolean step() {
    try {
      Term current = term;
      if (current == null) {
        term = Term.begin(options, database.takeSeat(self()), wary, host, routes);
        begunNanos = System.nanoTime();
        return true;
      }
      return watch(current);
    } catch (StoreFailure away) {
      setback = "It cannot join without the store.";
    } catch (RuntimeException e) {
      complain("Joining failed: " + e + ".");
    }
    return false;
  }

  private boolean watch(Term current) {
    Optional<String> end = current.end();
    if (end.isPresent()) {
      term = null;
      if (current.hasJoined()) {
        expulsions.increment();
      }
      wary = current.metAnotherStore();
      complain(end.get());
      current.abandon();
      return current.hasJoined();
    }
    if (current.hasJoined()) {
      setback = null;
      current.giveUpOnTheLost();
    } else if (!wary && System.nanoTime() - begunNanos > SLOW_JOIN_NANOS) {
      complain(
          ("No member lets it in at %s. Check that the members can reach each other's"
                  + " --cluster-address, and that each one's certificate is for that host.")
              .formatted(current.others()));
    }
    return true;
  }

  private void complain(String why) {
    if (!why.equals(setback)) {
      LOG.warn("{} This member runs no site until it has joined. Retrying.", why);
    }
    setback = why;
  }
}
