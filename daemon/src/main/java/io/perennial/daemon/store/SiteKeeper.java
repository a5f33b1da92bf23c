package io.perennial.daemon.store;

import io.perennial.agents.Checkpoint;
import io.perennial.agents.MemoryPort;
import io.perennial.agents.Recollection;
import io.perennial.control.NodeMemory;
import io.perennial.control.SiteMemory;
import io.perennial.daemon.downlink.DownlinkMemory;
import io.perennial.daemon.downlink.Downlinks;
import io.perennial.daemon.listing.Additions;
import io.perennial.daemon.listing.Listing;
import io.perennial.daemon.listing.Origin;
import io.perennial.daemon.page.Histories;
import io.perennial.daemon.site.Defaults;
import io.perennial.daemon.sources.Decoder;
import io.perennial.daemon.store.Records.Kind;
import io.perennial.model.NodeId;
import io.perennial.model.Site;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Saves and restores one site whole. The site's actors decide when to save; what the daemon knows
 * beside them goes into the same commit: the charts' history, adopted and discovered nodes, what
 * the decoder has learned of devices, and the downlinks sent.
 *
 * <p>A start calls {@link #grown}, starts the site with this as its port, and then {@link #attach}.
 */
public final class SiteKeeper implements MemoryPort {
  private static final Logger LOG = LoggerFactory.getLogger(SiteKeeper.class);

  /** The name of a record of which a site has one. */
  private static final String ONLY = "";

  private record Attached(Listing listing, Downlinks downlinks) {}

  private record Learned(long position, Decoder.Changes changes) {}

  private final SiteStore store;
  private final Histories histories;
  private final Records records;

  /** Saving the decoder as it is, a few batches ahead, would make their replay look like copies. */
  private final Queue<Learned> learned = new ConcurrentLinkedQueue<>();

  private volatile @Nullable Attached attached;
  private Additions additions = Additions.NONE;
  private Additions savedAdditions = Additions.NONE;
  private SiteMemory.@Nullable Plans savedPlans;

  public SiteKeeper(SiteStore store, Histories histories) {
    this.store = store;
    this.histories = histories;
    records = new Records(store);
  }

  /** A site as its file has it, with the nodes that were adopted or discovered and still fit. */
  public synchronized Site grown(Site listed, @Nullable Origin origin) {
    Defaults defaults = origin == null ? Defaults.NONE : origin.content().defaults();
    savedAdditions =
        load(Kind.ADDITIONS, Additions.class).stream().findAny().orElse(Additions.NONE);
    Site site =
        savedAdditions.joinedTo(
            listed, defaults, warning -> LOG.warn("{}: {}", store.site(), warning));
    additions = savedAdditions.between(listed, site);
    return site;
  }

  @Override
  public synchronized Recollection recall(String site) {
    SiteMemory.Plans plans =
        load(Kind.PLANS, SiteMemory.Plans.class).stream()
            .findAny()
            .orElseGet(() -> MemoryJson.read(new byte[] {'{', '}'}, SiteMemory.Plans.class));
    SiteMemory memory =
        records.load(Kind.SITE, json -> MemoryJson.readWithPlans(json, plans)).stream()
            .findAny()
            .orElse(null);
    List<NodeMemory> nodes = load(Kind.NODE, NodeMemory.class);
    records.load(Kind.HISTORY, packed -> histories.unpack(site, packed));
    return new Recollection(store.covered(), memory, nodes, store.usedEpoch());
  }

  /** Restores what stands beside the site's actors, and saves it from now on. */
  public synchronized void attach(Listing listing, Downlinks downlinks) {
    listing.recall(additions);
    listing.decoder().recall(load(Kind.DEVICE, Decoder.Known.class));
    downlinks.recall(load(Kind.DOWNLINK, DownlinkMemory.class));
    attached = new Attached(listing, downlinks);
  }

  /**
   * Says that the journal has been decoded up to a position, which the site has yet to be given.
   */
  public void decoded(long position) {
    Attached parts = attached;
    if (parts != null) {
      Decoder.Changes changes = parts.listing().decoder().takeChanges();
      if (changes.whole() || !changes.devices().isEmpty()) {
        learned.add(new Learned(position, changes));
      }
    }
  }

  @Override
  public CompletionStage<Void> save(String site, Checkpoint checkpoint) {
    return CompletableFuture.runAsync(() -> write(site, checkpoint), store.writers());
  }

  private synchronized void write(String site, Checkpoint checkpoint) {
    SiteMemory memory = checkpoint.site();
    records.put(Kind.SITE, ONLY, MemoryJson.writeLessPlans(memory));
    if (!memory.plans().equals(savedPlans)) {
      records.put(Kind.PLANS, ONLY, MemoryJson.write(memory.plans()));
      savedPlans = memory.plans();
    }
    for (NodeId gone : checkpoint.removed()) {
      histories.forget(site, gone);
      List.of(Kind.NODE, Kind.HISTORY, Kind.DOWNLINK)
          .forEach(kind -> records.put(kind, gone.value(), null));
    }
    for (NodeMemory node : checkpoint.nodes()) {
      records.put(Kind.NODE, node.id().value(), MemoryJson.write(node));
    }
    histories.takeChanged(site, (node, packed) -> records.put(Kind.HISTORY, node.value(), packed));
    stageDevices(checkpoint.position());
    Attached parts = attached;
    if (parts != null) {
      stage(parts.listing().additions());
      for (DownlinkMemory node : parts.downlinks().takeChanged()) {
        records.put(Kind.DOWNLINK, node.node().value(), MemoryJson.write(node));
      }
    }
    records.commit(checkpoint.position(), memory.epoch());
  }

  private void stage(Additions now) {
    if (!now.equals(savedAdditions)) {
      records.put(Kind.ADDITIONS, ONLY, MemoryJson.write(now));
      savedAdditions = now;
    }
  }

  private void stageDevices(long covered) {
    while (!learned.isEmpty() && learned.element().position() <= covered) {
      Decoder.Changes changes = learned.remove().changes();
      if (changes.whole()) {
        records.clear(Kind.DEVICE);
      }
      for (Decoder.Known device : changes.devices()) {
        records.put(
            Kind.DEVICE, device.key(), device.memory() == null ? null : MemoryJson.write(device));
      }
    }
  }

  private <T> List<T> load(Kind kind, Class<T> type) {
    return records.load(kind, json -> MemoryJson.read(json, type));
  }
}
