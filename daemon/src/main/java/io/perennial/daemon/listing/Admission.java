package io.perennial.daemon.listing;

import io.perennial.control.SiteView;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.site.CurveText;
import io.perennial.daemon.site.Defaults;
import io.perennial.model.Calibration;
import io.perennial.model.Labels;
import io.perennial.model.Level;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import io.perennial.model.Store;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns a request to adopt a node into the lines that would list it. */
final class Admission {
  private Admission() {}

  /**
   * Checks a request against the site.
   *
   * @param heard what the node has said while unlisted, if anything
   * @throws Refusal if it cannot be met
   */
  static Newcomer of(
      Application request, SiteView.@Nullable Unlisted heard, Site site, Defaults defaults) {
    Map<NodeId, Node> nodes = new HashMap<>();
    site.nodes().forEach(node -> nodes.put(node.id(), node));
    Map<String, String> row = new LinkedHashMap<>();
    row.put("id", request.node().value());
    if (request.like() != null) {
      Node model = nodes.get(request.like());
      if (model == null) {
        throw Refusal.badInput(
            "like is %s, which is not a node of this site.".formatted(request.like()));
      }
      row.putAll(hardware(model));
      if (request.keys().containsKey("capacity_mah")) {
        row.remove("capacity_j");
      }
    }
    row.putAll(request.keys());
    dropWhatDefaultsGive(row, request.keys().keySet(), defaults);
    Level level = heard == null || row.containsKey("energy_j") ? null : heard.level();
    if (site.watched()) {
      return new Newcomer(row, List.of(), level);
    }
    List<Link> links =
        request.links().isEmpty()
            ? reported(heard, nodes.keySet(), site.radio().acks())
            : checked(request, nodes.keySet());
    if (links.isEmpty() && defaults.reachMetres().isEmpty()) {
      throw Refusal.badInput(
          request.node()
              + " has reported no listed neighbour. Give links, each with from, to and delivery.");
    }
    return new Newcomer(row, links, level);
  }

  /** Position, group and charge belong to one node, so they are not copied. */
  private static Map<String, String> hardware(Node model) {
    Map<String, String> keys = new LinkedHashMap<>();
    Store store = model.store();
    keys.put("role", Labels.of(model.role()));
    keys.put("mains", String.valueOf(store == null));
    if (store != null) {
      keys.put("capacity_j", number(store.capacityJoules()));
      keys.putAll(volts(store));
      keys.put("reserve_j", number(model.reserveJoules()));
      keys.put("cells", String.valueOf(store.cells()));
      if (store.chemistry() != null) {
        keys.put("chemistry", Labels.of(store.chemistry()));
      }
    }
    keys.put("idle_w", number(model.idleWatts()));
    keys.put("sense_j", number(model.senseJoules()));
    keys.put("packets", number(model.packets()));
    keys.put("harvest_w", number(model.harvestWatts()));
    keys.put("panel_m2", number(model.panelSquareMetres()));
    keys.put("forwards", String.valueOf(model.forwards()));
    return keys;
  }

  private static Map<String, String> volts(Store store) {
    Map<String, String> keys = new LinkedHashMap<>();
    Calibration calibration = store.calibration();
    if (calibration.cutoffVolts() == null) {
      keys.put("cutoff_j", number(store.cutoffJoules()));
    } else {
      keys.put("cutoff_v", number(calibration.cutoffVolts()));
    }
    if (calibration.curve() != null) {
      keys.put("curve", CurveText.write(calibration.curve()));
    }
    if (calibration.voltsPerCelsius() != null) {
      keys.put("temperature_v_per_c", number(calibration.voltsPerCelsius()));
    }
    return keys;
  }

  private static String number(double value) {
    return String.valueOf(value).replaceFirst("\\.0$", "").replace('E', 'e');
  }

  /** Keeps the lines short: a copied key stays only if the node would differ without it. */
  private static void dropWhatDefaultsGive(
      Map<String, String> row, Set<String> asked, Defaults defaults) {
    Node wanted = defaults.node(row);
    for (String key : List.copyOf(row.keySet())) {
      Map<String, String> shorter = new HashMap<>(row);
      shorter.remove(key);
      if (!key.equals("id") && !asked.contains(key) && gives(shorter, wanted, defaults)) {
        row.remove(key);
      }
    }
  }

  private static boolean gives(Map<String, String> row, Node wanted, Defaults defaults) {
    try {
      return defaults.node(row).equals(wanted);
    } catch (Refusal incomplete) {
      return false;
    }
  }

  /** A report tells of one direction. The other is assumed only where no link works without it. */
  private static List<Link> reported(
      SiteView.@Nullable Unlisted heard, Set<NodeId> listed, boolean acks) {
    if (heard == null) {
      return List.of();
    }
    Map<NodeId, Double> ratios = new LinkedHashMap<>();
    heard.neighbours().forEach(neighbour -> ratios.put(neighbour.id(), neighbour.deliveryRatio()));
    List<Link> links = new ArrayList<>();
    ratios.forEach(
        (other, ratio) -> {
          if (ratio > 0 && listed.contains(other)) {
            links.add(new Link(heard.id(), other, ratio));
            if (acks) {
              links.add(new Link(other, heard.id(), ratio));
            }
          }
        });
    return links;
  }

  private static List<Link> checked(Application request, Set<NodeId> listed) {
    Set<List<NodeId>> seen = new HashSet<>();
    for (Link link : request.links()) {
      boolean leaves = link.from().equals(request.node()) && listed.contains(link.to());
      boolean enters = link.to().equals(request.node()) && listed.contains(link.from());
      String name = "The link from %s to %s".formatted(link.from(), link.to());
      if (!leaves && !enters) {
        throw Refusal.badInput(name + " must join " + request.node() + " and a listed node.");
      }
      if (!seen.add(List.of(link.from(), link.to()))) {
        throw Refusal.badInput(name + " is given twice. Keep one.");
      }
    }
    return request.links();
  }
}
