package io.perennial.daemon.http;

import static java.util.concurrent.CompletableFuture.completedFuture;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.perennial.agents.BatchResult;
import io.perennial.control.Rejection;
import io.perennial.daemon.metrics.SiteCounters;
import io.perennial.daemon.replay.Recorder;
import io.perennial.daemon.store.JournalEntry.Channel;
import io.perennial.daemon.wire.Decoded;
import io.perennial.daemon.wire.ReportJson;
import io.perennial.model.Labels;
import io.perennial.model.Report;
import io.perennial.model.Uplink;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.apache.pekko.http.javadsl.model.HttpResponse;
import org.apache.pekko.http.javadsl.model.StatusCodes;

/**
 * What one post held: an array of reports, or a source's message. The good ones are applied, and
 * the answer names the others.
 */
final class ReportBatch {
  /** A body can hold half a million faults, and the answer should not be a hundred times it. */
  private static final int MAX_LISTED = 1_000;

  private record Fault(int index, String reason, String detail) {}

  private final List<Uplink> reports = new ArrayList<>();

  /** Where each of {@link #reports} stood in the posted array. */
  private final List<Integer> places = new ArrayList<>();

  private final List<Fault> faults = new ArrayList<>();

  /** A source's server must not be told off for the routine messages that it posts. */
  private boolean unreadable;

  private ReportBatch(List<? extends Decoded<? extends Uplink>> items, SiteCounters counters) {
    for (int index = 0; index < items.size(); index++) {
      if (items.get(index) instanceof Decoded.Valid<? extends Uplink> valid) {
        reports.add(valid.value());
        places.add(index);
      } else if (items.get(index) instanceof Decoded.Rejected<?> rejected) {
        unreadable |= !rejected.reason().isRoutine();
        counters.rejected(rejected.reason());
        faults.add(new Fault(index, Labels.of(rejected.reason()), rejected.detail()));
      }
    }
  }

  /** A body with no readable report is refused without being stored. */
  static CompletionStage<HttpResponse> post(
      byte[] body, ServedSite site, SiteCounters counters, Recorder recorder) {
    Decoded<List<Decoded<Report>>> decoded = ReportJson.decodeBatch(body);
    if (decoded instanceof Decoded.Valid<List<Decoded<Report>>> items) {
      ReportBatch batch = new ReportBatch(items.value(), counters);
      if (batch.isUseless()) {
        return completedFuture(batch.refusal());
      }
      recorder.record(
          site.handle().site().name(), batch.reports.stream().map(Report.class::cast).toList());
      return site.post(Channel.REPORTS, body).thenApply(posted -> batch.answer(posted.result()));
    }
    Decoded.Rejected<?> rejected = (Decoded.Rejected<?>) decoded;
    counters.rejected(rejected.reason());
    return completedFuture(Answers.error(StatusCodes.BAD_REQUEST, rejected.detail()));
  }

  /**
   * Applies one message in a source's own format. Its decoder has a memory, so it is read in turn.
   */
  static CompletionStage<HttpResponse> postNotification(
      byte[] body, ServedSite site, SiteCounters counters) {
    return site.post(Channel.NOTIFICATIONS, body)
        .thenApply(
            posted -> {
              ReportBatch batch = new ReportBatch(posted.items(), counters);
              return batch.isUseless() ? batch.refusal() : batch.answer(posted.result());
            });
  }

  private boolean isUseless() {
    return reports.isEmpty() && unreadable;
  }

  private HttpResponse refusal() {
    String error = "No report could be read. The first: " + faults.get(0).detail();
    return Answers.json(StatusCodes.BAD_REQUEST, outcome(0).put("error", error));
  }

  private HttpResponse answer(BatchResult result) {
    for (BatchResult.Rejected one : result.rejected()) {
      String detail = "The report from " + one.node() + " " + explain(one.reason());
      faults.add(new Fault(places.get(one.index()), Labels.of(one.reason()), detail));
    }
    return Answers.ok(outcome(result.accepted()));
  }

  private ObjectNode outcome(int accepted) {
    List<Fault> listed =
        faults.stream().sorted(Comparator.comparingInt(Fault::index)).limit(MAX_LISTED).toList();
    ObjectNode json = Answers.object().put("accepted", accepted).put("rejected", faults.size());
    return json.set(
        "rejections",
        ViewJson.array(
            listed,
            fault ->
                Answers.object()
                    .put("index", fault.index())
                    .put("reason", fault.reason())
                    .put("detail", fault.detail())));
  }

  private static String explain(Rejection reason) {
    return switch (reason) {
      case UNLISTED_NODE -> "names a node that the site file does not list.";
      case DUPLICATE -> "has been heard before.";
      case OUT_OF_ORDER, RETAINED -> "is older than one that has been applied.";
      case IMPLAUSIBLE -> "gives a level that the node's store cannot have.";
      case OVERFLOW -> "came while too many bursts or streams were under way.";
    };
  }
}
