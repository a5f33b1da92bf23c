package io.perennial.daemon.wire;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.perennial.daemon.wire.Fields.Range;
import io.perennial.model.Cell;
import io.perennial.model.Parent;
import io.perennial.model.Schedule;
import io.perennial.model.Turn;
import java.util.List;
import java.util.Objects;

/** A schedule's payload, as in docs/schemas/schedule.schema.json. */
public final class ScheduleJson {
  /** A sink's schedule lists a cell for each of its children, and it may have many thousands. */
  public static final int MAX_BYTES = 8 * 1024 * 1024;

  private ScheduleJson() {}

  public static Decoded<Schedule> decode(byte[] payload) {
    return Json.decode(payload, MAX_BYTES, ScheduleJson::read);
  }

  public static byte[] encode(Schedule schedule) {
    ObjectNode json =
        Json.object()
            .put("epoch", schedule.epoch())
            .put("effective", schedule.effective().toString())
            .put("period_s", schedule.periodSeconds())
            .put("activity", schedule.activity())
            .put("turn_from", schedule.turn().from())
            .put("turn_to", schedule.turn().to());
    ArrayNode parents = json.putArray("parents");
    for (Parent parent : schedule.parents()) {
      parents.addObject().put("id", parent.id().value()).put("share", parent.share());
    }
    json.put("backup", Objects.toString(schedule.backup(), null));
    putCells(json, schedule.cells());
    return Json.bytes(json);
  }

  static void putCells(ObjectNode json, List<Cell> cells) {
    ArrayNode array = json.putArray("cells");
    for (Cell cell : cells) {
      ObjectNode entry =
          array
              .addObject()
              .put("from", cell.from().value())
              .put("to", cell.to().value())
              .put("start", cell.start())
              .put("length", cell.length())
              .put("channel", cell.channel());
      if (cell.powerDbm() != null) {
        entry.put("power_dbm", cell.powerDbm());
      }
    }
  }

  private static Schedule read(Fields fields) {
    double activity = fields.required("activity", Range.RATIO);
    return new Schedule(
        fields.required("epoch", fields::count),
        fields.required("effective", fields::time),
        fields.required("period_s", Range.POSITIVE),
        activity,
        turn(fields, activity),
        fields.list("parents", ScheduleJson::parent),
        fields.id("backup"),
        fields.list("cells", ScheduleJson::cell));
  }

  private static Turn turn(Fields fields, double activity) {
    Integer from = fields.smallCount("turn_from");
    if (from == null) {
      return Turn.after(0, activity);
    }
    int to = fields.required("turn_to", fields::smallCount);
    if (to < from || to > Turn.TICKETS) {
      throw fields.wrong("turn_to", "between turn_from and " + Turn.TICKETS);
    }
    return new Turn(from, to);
  }

  private static Parent parent(Fields fields) {
    return new Parent(fields.required("id", fields::id), fields.required("share", Range.RATIO));
  }

  static Cell cell(Fields fields) {
    return new Cell(
        fields.required("from", fields::id),
        fields.required("to", fields::id),
        fields.required("start", fields::smallCount),
        fields.required("length", fields::smallCount),
        fields.required("channel", fields::smallCount),
        fields.number("power_dbm", Range.DBM));
  }
}
