package io.perennial.daemon.reproduce.djenouri;

import io.perennial.model.Cycle;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.Position;
import io.perennial.model.Radio;
import io.perennial.model.Role;
import io.perennial.model.Site;
import io.perennial.model.Store;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Random connected sites: points in a square, joined by their shortest spanning tree and then by
 * the shortest other links until the mean degree is reached. One of the points is the sink.
 */
record Layout(int sensors, int degree) {
  private static final double PERIOD_SECONDS = 30;
  private static final double SEND_JOULES = 1.635e-4;
  private static final double RECEIVE_JOULES = 9.78e-5;

  /** A plan reaches a load only to within its tolerance, so harvests have this much to spare. */
  private static final double MARGIN = 1.001;

  private record Pair(int first, int second, double metres) {}

  /** The paper's own model: a node can forward either everything or nothing. */
  Site allOrNothing(int percentWithout, long seed) {
    Random random = randomOf(seed);
    long without = Math.round(sensors * percentWithout / 100.0);
    return site(IntStream.range(0, sensors).map(k -> k < without ? 0 : sensors).toArray(), random);
  }

  /** Each node can forward from none to so many other nodes' packets. */
  Site graded(int most, long seed) {
    Random random = randomOf(seed);
    return site(random.ints(sensors, 0, most + 1).toArray(), random);
  }

  /** Neighbouring seeds would start alike, so they are mixed first. */
  private static Random randomOf(long seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  private Site site(int[] forwardable, Random random) {
    List<Node> sensing = new ArrayList<>();
    for (int packets : forwardable) {
      double joules = SEND_JOULES + packets * (RECEIVE_JOULES + SEND_JOULES);
      sensing.add(
          Node.builder("n" + sensing.size(), Role.SENSOR)
              .store(Store.full(10))
              .harvestWatts(MARGIN * joules / PERIOD_SECONDS)
              .build());
    }
    // Ties go by the order of the nodes, which must not tell the rich from the poor.
    Collections.shuffle(sensing, random);
    List<Node> nodes =
        Stream.concat(Stream.of(Node.builder("sink", Role.SINK).build()), sensing.stream())
            .toList();
    List<Link> links = new ArrayList<>();
    for (Pair pair : linked(random)) {
      links.add(new Link(nodes.get(pair.first).id(), nodes.get(pair.second).id(), 1));
      links.add(new Link(nodes.get(pair.second).id(), nodes.get(pair.first).id(), 1));
    }
    Radio radio = Radio.perPacket(SEND_JOULES, RECEIVE_JOULES);
    return Site.of("random", Cycle.every(PERIOD_SECONDS), radio, nodes, links);
  }

  private List<Pair> linked(Random random) {
    List<Position> places =
        Stream.generate(() -> new Position(random.nextDouble(), random.nextDouble(), 0))
            .limit(sensors + 1L)
            .toList();
    List<Pair> pairs = new ArrayList<>();
    for (int a = 0; a < places.size(); a++) {
      for (int b = 0; b < a; b++) {
        pairs.add(new Pair(a, b, places.get(a).metresTo(places.get(b))));
      }
    }
    pairs.sort(Comparator.comparingDouble(Pair::metres));
    int[] part = IntStream.range(0, places.size()).toArray();
    int spare = places.size() * degree / 2 - sensors;
    List<Pair> linked = new ArrayList<>();
    for (Pair pair : pairs) {
      int kept = part[pair.first];
      int merged = part[pair.second];
      if (kept != merged) {
        Arrays.setAll(part, node -> part[node] == merged ? kept : part[node]);
        linked.add(pair);
      } else if (spare-- > 0) {
        linked.add(pair);
      }
    }
    return linked;
  }
}
