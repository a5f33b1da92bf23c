package io.perennial.network;

import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Every link between working nodes, usable or not, by the nodes' places in the site. */
final class LinkTable {
  final int[] from;
  final int[] to;

  /** The chance that an attempt succeeds, or 0 for a link that may not carry a route. */
  final double[] success;

  final Buckets bySender;
  private final Buckets byReceiver;
  private final List<Node> nodes;

  LinkTable(Site site, Map<NodeId, Integer> working) {
    nodes = site.nodes();
    int[] senders = new int[site.links().size()];
    int[] receivers = new int[senders.length];
    double[] ratios = new double[senders.length];
    int count = 0;
    for (Link link : site.links()) {
      Integer sender = working.get(link.from());
      Integer receiver = working.get(link.to());
      if (sender != null && receiver != null && !sender.equals(receiver)) {
        senders[count] = sender;
        receivers[count] = receiver;
        ratios[count++] = link.deliveryRatio();
      }
    }
    from = Arrays.copyOf(senders, count);
    to = Arrays.copyOf(receivers, count);
    bySender = new Buckets(nodes.size(), from);
    byReceiver = new Buckets(nodes.size(), to);
    success = site.radio().acks() ? bothWays(ratios) : Arrays.copyOf(ratios, count);
    for (int link = 0; link < count; link++) {
      Node sender = nodes.get(from[link]);
      Node receiver = nodes.get(to[link]);
      boolean allowed =
          !sender.isSink()
              && (receiver.isSink() || receiver.forwards())
              && site.radio().reaches(sender, receiver);
      if (!allowed || success[link] < site.radio().minDelivery()) {
        success[link] = 0;
      }
    }
  }

  private double[] bothWays(double[] ratios) {
    double[] product = new double[from.length];
    double[] reverse = new double[nodes.size()];
    for (int node = 0; node < nodes.size(); node++) {
      for (int k = byReceiver.start(node); k < byReceiver.end(node); k++) {
        reverse[from[byReceiver.item(k)]] = ratios[byReceiver.item(k)];
      }
      for (int k = bySender.start(node); k < bySender.end(node); k++) {
        int link = bySender.item(k);
        product[link] = ratios[link] * reverse[to[link]];
      }
      for (int k = byReceiver.start(node); k < byReceiver.end(node); k++) {
        reverse[from[byReceiver.item(k)]] = 0;
      }
    }
    return product;
  }

  /** The given sinks, and every node that has a route to one. */
  boolean[] reaching(int[] sinks) {
    boolean[] reached = new boolean[nodes.size()];
    int[] queue = Arrays.copyOf(sinks, nodes.size());
    int size = sinks.length;
    for (int sink : sinks) {
      reached[sink] = true;
    }
    for (int next = 0; next < size; next++) {
      for (int k = byReceiver.start(queue[next]); k < byReceiver.end(queue[next]); k++) {
        int link = byReceiver.item(k);
        if (success[link] > 0 && !reached[from[link]]) {
          reached[from[link]] = true;
          queue[size++] = from[link];
        }
      }
    }
    return reached;
  }
}
