package io.perennial.daemon.results;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.perennial.daemon.simulation.Result;
import io.perennial.daemon.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** Results for a spreadsheet, under the names that they have in JSON. */
public final class ResultCsv {
  /** What a spreadsheet would take for a formula. */
  private static final Pattern FORMULA = Pattern.compile("\\h*[=+\\-@]");

  private ResultCsv() {}

  /** A header, and a row for each result. */
  public static List<String> lines(List<Result> results) {
    List<ObjectNode> rows = results.stream().map(ResultJson::summary).toList();
    return lines(rows.get(0).properties().stream().map(Map.Entry::getKey).toList(), rows);
  }

  /** A header, and those fields of each object. */
  public static List<String> lines(List<String> columns, List<ObjectNode> rows) {
    List<String> lines = new ArrayList<>();
    lines.add(line(columns));
    for (ObjectNode row : rows) {
      lines.add(line(columns.stream().map(column -> cell(row.required(column))).toList()));
    }
    return lines;
  }

  private static String line(List<String> cells) {
    return CSVFormat.RFC4180.format(cells.toArray());
  }

  private static String cell(JsonNode value) {
    if (value.isNumber()) {
      return value.decimalValue().stripTrailingZeros().toPlainString();
    }
    String text = value.isNull() ? "" : Words.printable(value.asText());
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }
}
