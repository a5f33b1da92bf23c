package io.perennial.daemon.store;

import java.sql.SQLException;
import java.util.List;
import java.util.UUID;

/**
 * One daemon's place in the cluster that uses a PostgreSQL store. Members that cannot hear each
 * other still share the store, so it settles what they cannot: a cluster is founded only when no
 * other is alive, and a member that was expelled while it was frozen can claim no site.
 *
 * <p>All times are the server's. Every method throws {@link StoreFailure} while the server is away.
 */
public final class Seat {
  /** A cluster is dead once none of its members has renewed a seat for so long. */
  private static final long LAPSE_MILLIS = 8_000;

  private static final String NOW = "CAST(extract(epoch FROM clock_timestamp()) * 1000 AS BIGINT)";
  private static final String FRESH = "renewed_at_ms > " + NOW + " - " + LAPSE_MILLIS;

  /** Claims a site within a transaction that is under way. */
  interface Claimer {
    SiteStore claim(Sql sql, String site, String owner) throws SQLException;
  }

  private record Occupant(String cluster, String address) {}

  private final Transactions transactions;
  private final Claimer claimer;
  private final String id = UUID.randomUUID().toString();
  private final String address;
  private final List<Occupant> others;

  Seat(Sql sql, Transactions transactions, Engine engine, Claimer claimer, String address)
      throws SQLException {
    this.transactions = transactions;
    this.claimer = claimer;
    this.address = address;
    // Of two daemons that start together, one founds and the other then finds it here.
    engine.lockSchema(sql);
    others =
        sql.list(
            "SELECT cluster, address FROM perennial_members WHERE " + FRESH + " ORDER BY address",
            row -> new Occupant(row.getString(1), row.getString(2)));
    sql.update(
        "DELETE FROM perennial_members WHERE cluster <> ? OR (address = ? AND NOT " + FRESH + ")",
        cluster(),
        address);
    // A joiner's seat is not fresh until it has joined, or joiners would keep a dead cluster alive.
    sql.update(
        "INSERT INTO perennial_members (id, cluster, address, renewed_at_ms) VALUES (?, ?, ?, %s)"
            .formatted(isFounder() ? NOW : "0"),
        id,
        cluster(),
        address);
  }

  public String id() {
    return id;
  }

  /** The id of the founder's seat, which no other cluster has had. */
  public String cluster() {
    return isFounder() ? id : others.get(0).cluster();
  }

  /** Whether no cluster was alive, so that this daemon is to start one. */
  public boolean isFounder() {
    return others.isEmpty();
  }

  /** The addresses of the members that were alive when the seat was taken. */
  public List<String> others() {
    return others.stream().map(Occupant::address).toList();
  }

  /** Shows that the cluster is alive. Returns false if the seat has been taken away. */
  public boolean renew() {
    String renew = "UPDATE perennial_members SET renewed_at_ms = " + NOW + " WHERE id = ?";
    return transactions.run(sql -> sql.update(renew, id)) > 0;
  }

  /** Whether any member of this seat's cluster has renewed lately. */
  public boolean isClusterAlive() {
    String count = "SELECT count(*) FROM perennial_members WHERE cluster = ? AND " + FRESH;
    return transactions.run(sql -> sql.number(count, cluster())) > 0;
  }

  /** Takes a seat away, unless this one has been taken away first. */
  public void expel(String seat) {
    transactions.run(
        sql -> isHeld(sql) ? sql.update("DELETE FROM perennial_members WHERE id = ?", seat) : 0);
  }

  /** Gives the seat up, so that a new cluster need not wait for it to lapse. */
  public void vacate() {
    expel(id);
  }

  /**
   * Takes a site over, as {@link Database#claim} does.
   *
   * @throws Fenced if the seat has been taken away
   */
  public SiteStore claim(String site) {
    return transactions.write(
        sql -> {
          if (!isHeld(sql)) {
            throw new Fenced(site, Owner.of(sql, site));
          }
          return claimer.claim(sql, site, "the cluster's member " + address);
        });
  }

  private boolean isHeld(Sql sql) throws SQLException {
    return sql.number("SELECT count(*) FROM perennial_members WHERE id = ?", id) > 0;
  }
}
