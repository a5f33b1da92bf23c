package io.perennial.model;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The answer to a burst. Its cells repeat in every cycle that begins from {@code effective} on and
 * before {@code until}.
 *
 * @param burst the event that is answered
 * @param epoch that of the plan beside whose cells these were placed
 * @param cycles how many cycles of that plan's period this is; 0 if nothing needs the radio
 * @param routes what goes now
 * @param rest what does not; absent if the whole record goes
 */
public record Transfer(
    Event burst,
    long epoch,
    Instant effective,
    Instant until,
    int cycles,
    List<Route> routes,
    @Nullable Rest rest)
    implements Reply {

  /**
   * Whole packets on one path.
   *
   * @param path from the source to a sink, both included
   * @param cells hop by hop; they carry this route's packets only
   */
  public record Route(List<NodeId> path, long packets, List<Cell> cells) {
    public Route {
      path = List.copyOf(path);
      cells = List.copyOf(cells);
    }
  }

  /**
   * The part of a record that has to wait. The source keeps it, and announces it as a new burst.
   *
   * @param retryAt when to do that; absent if waiting is not expected to be enough
   * @param allBy when the last of it can go, which is later than {@code retryAt} if it must go in
   *     instalments; absent when that is
   */
  public record Rest(
      long packets,
      long bytes,
      Reason reason,
      @Nullable Instant retryAt,
      @Nullable Instant allBy) {}

  /** Why part of a record has to wait. */
  public enum Reason {
    /** More would take some node to its cutoff. */
    ENERGY,
    /** The plan and other transfers leave too few slots. */
    AIRTIME,
    /** The source has no route to a sink. */
    UNREACHABLE,
    /** The site has no plan, or the solve failed. */
    UNPLANNED
  }

  public Transfer {
    routes = List.copyOf(routes);
  }

  @Override
  public NodeId source() {
    return burst.node();
  }

  /** How many packets go now. */
  public long packets() {
    return routes.stream().mapToLong(Route::packets).sum();
  }
}
