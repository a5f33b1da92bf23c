package io.perennial.daemon.reproduce;

import java.util.List;

/** A paper, with what its experiments gave. */
public record Rerun(Paper paper, List<Finding> findings) {
  public Rerun {
    findings = List.copyOf(findings);
  }
}
