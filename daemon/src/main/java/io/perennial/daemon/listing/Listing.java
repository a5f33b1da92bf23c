package io.perennial.daemon.listing;

import io.perennial.agents.SiteHandle;
import io.perennial.control.Action;
import io.perennial.control.ActionResult;
import io.perennial.control.SiteView;
import io.perennial.daemon.Refusal;
import io.perennial.daemon.site.Defaults;
import io.perennial.daemon.site.SiteFile;
import io.perennial.daemon.sources.Decoder;
import io.perennial.daemon.sources.Source;
import io.perennial.daemon.text.Amounts;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Plan;
import io.perennial.model.Site;
import io.perennial.model.Uplink;
import io.perennial.planning.Outcome;
import io.perennial.planning.Planner;
import io.perennial.planning.Snapshot;
import java.nio.file.Path;
import java.time.Duration;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One running site's file, and the nodes adopted or discovered since. Each change is checked in
 * full before the site hears of it. The methods block until the changed site has been planned, and
 * take turns.
 */
public final class Listing {
  private static final Duration TRIAL_LIMIT = Duration.ofSeconds(10);

  /** What came of a reload, an adoption or a drop. */
  public sealed interface Result {}

  /**
   * The site has changed.
   *
   * @param lines what the site file lacks to list the node just adopted; otherwise empty
   */
  public record Changed(List<String> warnings, String lines) implements Result {}

  /** The file or the request is at fault, and the site is as it was. */
  public record Unfit(List<String> problems) implements Result {}

  /** The site's state does not allow it. */
  public record Conflict(String reason) implements Result {}

  private final SiteHandle handle;
  private final @Nullable Path file;
  private final Consumer<SiteFile> onReload;
  private volatile List<Newcomer> newcomers = List.of();
  private volatile Discovery discovery;
  private List<Source> sources;
  private volatile Decoder decoder;

  /** Set before the site is told of a change, so that the save which follows has both. */
  private volatile Additions additions = Additions.NONE;

  /**
   * Starts with the site as it runs.
   *
   * @param origin absent for a site that was not read from a file
   * @param onReload hears of each file that the site has taken
   */
  public Listing(SiteHandle handle, @Nullable Origin origin, Consumer<SiteFile> onReload) {
    this.handle = handle;
    this.onReload = onReload;
    file = origin == null ? null : origin.file();
    Defaults defaults = origin == null ? Defaults.NONE : origin.content().defaults();
    discovery = Discovery.of(handle.site(), defaults, List.of());
    sources = origin == null ? List.of() : origin.content().sources();
    decoder = newDecoder();
  }

  /** Says which of the nodes that the site started with an earlier run had added. */
  public synchronized void recall(Additions earlier) {
    additions = earlier;
    newcomers = earlier.adopted();
    discovery = Discovery.of(handle.site(), discovery.defaults(), earlier.discovered());
  }

  /** What a later run must add to the file's site. It never blocks. */
  public Additions additions() {
    return additions;
  }

  /** The decoder of the file's sources as they are now. It never blocks. */
  public Decoder decoder() {
    return decoder;
  }

  /**
   * Reads the file again. An adopted or discovered node stays until the file lists it, and is then
   * the file's. A discovered node that is dead is forgotten.
   */
  public synchronized Result reload() {
    String name = handle.site().name();
    if (file == null) {
      return new Conflict(
          "The site " + name + " was not started from a file, so there is none to reload.");
    }
    try {
      SiteFile read = SiteFile.read(file);
      Site site = read.site();
      checkSameSite(file, site);
      Set<NodeId> listed = site.nodes().stream().map(Node::id).collect(Collectors.toSet());
      List<Newcomer> staying =
          newcomers.stream().filter(one -> !listed.contains(one.id())).toList();
      for (Newcomer newcomer : staying) {
        site = newcomer.join(site, read.defaults());
      }
      List<NodeId> found = discovery.survivors(handle.view(), listed, read.defaults());
      site = read.defaults().discovered(site, found);
      List<String> warnings = new ArrayList<>(read.warnings());
      warnings.addAll(relist(site, staying, found, "the site file was reloaded"));
      discovery = Discovery.of(site, read.defaults(), found);
      // A decoder remembers its devices, so it stays for as long as it can.
      if (!read.sources().equals(sources)) {
        sources = read.sources();
        decoder = newDecoder();
      }
      onReload.accept(read);
      return new Changed(warnings, "");
    } catch (Refusal refusal) {
      List<String> problems = problems(refusal);
      act(new Action.NoteBadFile(problems));
      return new Unfit(problems);
    }
  }

  /** Whether {@link #discover} would add a message's node. It never blocks. */
  public boolean wouldDiscover(Uplink uplink) {
    return discovery.admits(uplink);
  }

  /** Adds the unlisted nodes behind some messages, all in one change, as far as there is room. */
  public void discover(List<? extends Uplink> uplinks) {
    if (uplinks.stream().anyMatch(this::wouldDiscover)) {
      admit(uplinks);
    }
  }

  private synchronized void admit(List<? extends Uplink> uplinks) {
    List<NodeId> ids = discovery.choose(uplinks);
    if (!ids.isEmpty()) {
      Site site = discovery.defaults().discovered(handle.site(), ids);
      Discovery next = discovery.after(site, ids);
      additions = Additions.of(site, newcomers, next.found());
      act(
          new Action.Relist(
              site, next.room() == 0 ? "discovery has reached max_nodes" : "discovery"));
      discovery = next;
    }
  }

  private Decoder newDecoder() {
    return new Decoder(handle.site().name(), sources, id -> discovery.hasCurve(id));
  }

  private void checkSameSite(Path from, Site next) {
    Site running = handle.site();
    if (!next.name().equals(running.name())) {
      throw Refusal.badInput(
          "%s: site is %s but must stay %s. Restart the daemon to rename a site."
              .formatted(from, next.name(), running.name()));
    }
    if (next.watched() != running.watched()) {
      throw Refusal.badInput(
          from + ": a running site cannot gain or lose its radio. Restart the daemon.");
    }
  }

  /** Adds a node until it is dropped. */
  public synchronized Result adopt(Application request) {
    Site site = handle.site();
    Defaults defaults = discovery.defaults();
    NodeId id = request.node();
    if (site.nodes().stream().anyMatch(node -> node.id().equals(id))) {
      return new Conflict(
          id + " is already a node of this site. To change it, edit the site file and reload.");
    }
    SiteView.Unlisted heard =
        handle.view().unlisted().stream().filter(one -> one.id().equals(id)).findAny().orElse(null);
    try {
      Newcomer newcomer = Admission.of(request, heard, site, defaults);
      List<Newcomer> adopted = Stream.concat(newcomers.stream(), Stream.of(newcomer)).toList();
      Site grown = newcomer.join(site, defaults);
      List<String> warnings =
          new ArrayList<>(relist(grown, adopted, discovery.found(), "an operator adopted " + id));
      discovery = Discovery.of(handle.site(), defaults, discovery.found());
      Plan plan = handle.view().adopted();
      if (plan != null && plan.unreachable().contains(id)) {
        warnings.add(
            0,
            id + " has no route to a sink, and is not planned for until it reports a better link.");
      }
      return new Changed(warnings, newcomer.lines(defaults));
    } catch (Refusal refusal) {
      return new Unfit(problems(refusal));
    }
  }

  /** Undoes an adoption or a discovery. The node's links go with it. */
  public synchronized Result drop(NodeId id) {
    if (!droppable().contains(id)) {
      return new Conflict(
          id + " was neither adopted nor discovered. To remove it, edit the site file and reload.");
    }
    Site site = handle.site();
    Site without =
        site.withLinks(
                site.links().stream()
                    .filter(link -> !link.from().equals(id) && !link.to().equals(id))
                    .toList())
            .withNodes(site.nodes().stream().filter(node -> !node.id().equals(id)).toList());
    try {
      List<Newcomer> adopted = newcomers.stream().filter(one -> !one.id().equals(id)).toList();
      List<NodeId> found = discovery.found().stream().filter(one -> !one.equals(id)).toList();
      List<String> warnings = relist(without, adopted, found, "an operator dropped " + id);
      discovery = Discovery.of(without, discovery.defaults(), found);
      return new Changed(warnings, "");
    } catch (Refusal refusal) {
      return new Unfit(problems(refusal));
    }
  }

  /** The nodes that the site has only by adoption or discovery. It never blocks. */
  public Set<NodeId> droppable() {
    return Stream.concat(newcomers.stream().map(Newcomer::id), discovery.found().stream())
        .collect(Collectors.toSet());
  }

  /** Returns the warnings. */
  private List<String> relist(
      Site next, List<Newcomer> adopted, List<NodeId> found, String occasion) {
    SiteView view = handle.view();
    // A site that has no plan as it is cannot lose one.
    if (!next.equals(handle.site()) && view.problem() == null) {
      checkTrafficFits(next);
    }
    additions = Additions.of(next, adopted, found);
    newcomers = adopted;
    return act(new Action.Relist(next, occasion)) instanceof ActionResult.Done done
        ? Stream.ofNullable(done.warning()).toList()
        : List.of();
  }

  private static void checkTrafficFits(Site site) {
    if (new Planner(InstantSource.system()).plan(Snapshot.of(site), TRIAL_LIMIT, () -> true)
        instanceof Outcome.Overloaded overload) {
      throw Refusal.badInput(
          "One cycle's traffic would need %s but the period may be at most %s; %s is the busiest node. Raise cycle.max_period_s, or send fewer packets."
              .formatted(
                  Amounts.time(overload.neededSeconds()),
                  Amounts.time(overload.allowedSeconds()),
                  overload.busiest()));
    }
  }

  private ActionResult act(Action action) {
    return handle.act(action).toCompletableFuture().join();
  }

  /** A refusal's errors, without its warnings and its closing count. */
  static List<String> problems(Refusal refusal) {
    return String.valueOf(refusal.getMessage())
        .lines()
        .filter(line -> !line.startsWith("warning: ") && !line.matches("[\\d,]+ errors\\."))
        .toList();
  }
}
