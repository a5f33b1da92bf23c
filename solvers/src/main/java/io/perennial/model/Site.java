package io.perennial.model;

import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One network: its nodes, its directed links and its settings.
 *
 * @param reportInterval how often nodes report; absent when it has to be learned
 * @param climate absent when harvest has to be learned from reports alone
 * @param watched whether another system runs the radio, so that nodes get no schedules
 */
public record Site(
    String name,
    Cycle cycle,
    Radio radio,
    int maxParents,
    @Nullable Duration reportInterval,
    @Nullable Duration targetLifetime,
    Policies policies,
    List<Node> nodes,
    List<Link> links,
    @Nullable Climate climate,
    boolean watched) {

  public Site {
    nodes = List.copyOf(nodes);
    links = List.copyOf(links);
  }

  /** A site whose nodes follow schedules. */
  public Site(
      String name,
      Cycle cycle,
      Radio radio,
      int maxParents,
      @Nullable Duration reportInterval,
      @Nullable Duration targetLifetime,
      Policies policies,
      List<Node> nodes,
      List<Link> links,
      @Nullable Climate climate) {
    this(
        name,
        cycle,
        radio,
        maxParents,
        reportInterval,
        targetLifetime,
        policies,
        nodes,
        links,
        climate,
        false);
  }

  /** A site with the site file's defaults. */
  public static Site of(String name, Cycle cycle, Radio radio, List<Node> nodes, List<Link> links) {
    return new Site(name, cycle, radio, 4, null, null, Policies.DEFAULT, nodes, links, null);
  }

  /** The same site, with its radio left to another system. */
  public Site asWatched() {
    return new Site(
        name,
        cycle,
        radio,
        maxParents,
        reportInterval,
        targetLifetime,
        policies,
        nodes,
        links,
        climate,
        true);
  }

  public Site withCycle(Cycle value) {
    return new Site(
        name,
        value,
        radio,
        maxParents,
        reportInterval,
        targetLifetime,
        policies,
        nodes,
        links,
        climate,
        watched);
  }

  public Site withRadio(Radio value) {
    return new Site(
        name,
        cycle,
        value,
        maxParents,
        reportInterval,
        targetLifetime,
        policies,
        nodes,
        links,
        climate,
        watched);
  }

  public Site withMaxParents(int value) {
    return new Site(
        name,
        cycle,
        radio,
        value,
        reportInterval,
        targetLifetime,
        policies,
        nodes,
        links,
        climate,
        watched);
  }

  public Site withReportInterval(@Nullable Duration value) {
    return new Site(
        name,
        cycle,
        radio,
        maxParents,
        value,
        targetLifetime,
        policies,
        nodes,
        links,
        climate,
        watched);
  }

  public Site withPolicies(Policies value) {
    return new Site(
        name,
        cycle,
        radio,
        maxParents,
        reportInterval,
        targetLifetime,
        value,
        nodes,
        links,
        climate,
        watched);
  }

  public Site withNodes(List<Node> value) {
    return new Site(
        name,
        cycle,
        radio,
        maxParents,
        reportInterval,
        targetLifetime,
        policies,
        value,
        links,
        climate,
        watched);
  }

  public Site withLinks(List<Link> value) {
    return new Site(
        name,
        cycle,
        radio,
        maxParents,
        reportInterval,
        targetLifetime,
        policies,
        nodes,
        value,
        climate,
        watched);
  }

  public Site withTargetLifetime(@Nullable Duration value) {
    return new Site(
        name,
        cycle,
        radio,
        maxParents,
        reportInterval,
        value,
        policies,
        nodes,
        links,
        climate,
        watched);
  }

  public Site withClimate(@Nullable Climate value) {
    return new Site(
        name,
        cycle,
        radio,
        maxParents,
        reportInterval,
        targetLifetime,
        policies,
        nodes,
        links,
        value,
        watched);
  }
}
