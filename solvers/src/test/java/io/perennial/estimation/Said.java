package io.perennial.estimation;

import io.perennial.model.Level;
import io.perennial.model.NodeId;
import io.perennial.model.Report;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Builds a report that carries only what a test names. */
public final class Said {
  private final Level level;
  private final List<Report.Neighbour> neighbours = new ArrayList<>();
  private Long seq;
  private Long boot;
  private Instant time;
  private Double harvestedJoules;
  private Long epoch;
  private Double celsius;

  private Said(Level level) {
    this.level = level;
  }

  public static Said joules(double value) {
    return new Said(new Level.Joules(value));
  }

  public static Said percent(double value) {
    return new Said(new Level.Percent(value));
  }

  public static Said volts(double value) {
    return new Said(new Level.Volts(value));
  }

  public Said seq(long value) {
    seq = value;
    return this;
  }

  public Said boot(long value) {
    boot = value;
    return this;
  }

  public Said at(Instant value) {
    time = value;
    return this;
  }

  public Said harvested(double joules) {
    harvestedJoules = joules;
    return this;
  }

  public Said epoch(Long value) {
    epoch = value;
    return this;
  }

  public Said celsius(Double value) {
    celsius = value;
    return this;
  }

  public Said link(String to, double ratio) {
    neighbours.add(new Report.Neighbour(new NodeId(to), ratio));
    return this;
  }

  public Report by(String node) {
    return new Report(
        new NodeId(node),
        level,
        seq,
        boot,
        time,
        harvestedJoules,
        epoch,
        neighbours,
        celsius,
        null);
  }
}
