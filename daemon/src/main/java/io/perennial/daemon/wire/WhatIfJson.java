package io.perennial.daemon.wire;

import io.perennial.advice.WhatIf;
import java.util.List;
import java.util.Set;

/** Reads a what-if question. A misspelt key would change nothing unnoticed, so it is refused. */
public final class WhatIfJson {
  private WhatIfJson() {}

  public static Decoded<WhatIf> decode(byte[] payload) {
    return Json.decode(payload, Integer.MAX_VALUE, WhatIfJson::question);
  }

  private static WhatIf question(Fields fields) {
    fields.allowOnly(List.of("lose", "period_s", "batteries"));
    return new WhatIf(
        Set.copyOf(fields.anyIds("lose")),
        fields.number("period_s", Fields.Range.POSITIVE),
        fields.list("batteries", WhatIfJson::battery));
  }

  private static WhatIf.Battery battery(Fields fields) {
    fields.allowOnly(List.of("node", "capacity_j"));
    return new WhatIf.Battery(
        fields.required("node", fields::id), fields.number("capacity_j", Fields.Range.POSITIVE));
  }
}
