package io.perennial.daemon.run;

import io.perennial.agents.SiteListener;
import io.perennial.control.Decision;
import io.perennial.control.Notice;
import io.perennial.model.NodeId;
import java.time.InstantSource;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Logs each decision, and the rejections that someone has to act on. Routine traffic is silent. */
public final class SiteLog implements SiteListener {
  private static final Logger LOG = LoggerFactory.getLogger(SiteLog.class);

  private static final int STRANGERS_KEPT = 10_000;

  private final Complaints complaints = new Complaints(InstantSource.system(), LOG::warn);

  /** A shared broker carries lamps and plugs for ever, and one word about each is enough. */
  private final Set<Stranger> strangers = ConcurrentHashMap.newKeySet();

  private record Stranger(String site, NodeId node) {}

  @Override
  public void on(String site, Notice notice) {
    if (notice instanceof Notice.Decided decided) {
      log(site, decided.decision());
    } else if (notice instanceof Notice.Rejected rejected) {
      log(site, rejected);
    }
  }

  private static void log(String site, Decision decision) {
    switch (decision.kind()) {
      case FAILED, GATEWAY_SUSPECTED, RELOAD_REFUSED -> LOG.warn("{}: {}", site, decision.text());
      case ADOPTED, EPOCH_RAISED ->
          LOG.info("{}: {} (epoch {})", site, decision.text(), decision.epoch());
      case KEPT, GATEWAY_RECOVERED, TRANSFER, DOWNLINK, OPERATOR ->
          LOG.info("{}: {}", site, decision.text());
    }
  }

  private boolean isNews(String site, NodeId node) {
    if (strangers.size() >= STRANGERS_KEPT) {
      strangers.clear();
    }
    return strangers.add(new Stranger(site, node));
  }

  private void log(String site, Notice.Rejected rejected) {
    String why =
        switch (rejected.reason()) {
          case UNLISTED_NODE ->
              isNews(site, rejected.node())
                  ? "The site file does not list it, and it has not been discovered."
                  : null;
          case IMPLAUSIBLE -> "Its store cannot have that level; check the units and the capacity.";
          case OVERFLOW -> "Too many bursts or streams are under way.";
          case DUPLICATE, OUT_OF_ORDER, RETAINED -> null;
        };
    if (why != null) {
      complaints.add(
          site + "/" + rejected.reason(),
          () -> site + ": dropped a message from " + rejected.node() + ". " + why);
    }
  }
}
