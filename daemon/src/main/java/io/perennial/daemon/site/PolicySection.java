package io.perennial.daemon.site;

import io.perennial.model.Policies;
import io.perennial.model.Tuning;
import java.util.List;

/** Reads {@code policies}: the choices, and the settings of the published methods. */
final class PolicySection {
  private static final List<String> KEYS =
      List.of(
          "routing",
          "activity",
          "duty_cycle",
          "burst",
          "stream",
          "stream_search",
          "equalize",
          "threshold",
          "fixed",
          "overflow",
          "balanced");
  private static final Range WEIGHT = Range.between(0, 1e6, "1");
  private static final Range SEED = new Range(0, 1e15, true, "1");

  private PolicySection() {}

  static Policies read(Fields site) {
    return site.section("policies", KEYS).map(PolicySection::policies).orElse(Policies.DEFAULT);
  }

  private static Policies policies(Fields fields) {
    Policies usual = Policies.DEFAULT;
    return new Policies(
        fields.choice("routing", Policies.Routing.class).orElse(usual.routing()),
        fields.choice("activity", Policies.Activity.class).orElse(usual.activity()),
        fields.choice("duty_cycle", Policies.DutyCycle.class).orElse(usual.dutyCycle()),
        fields.choice("burst", Policies.Burst.class).orElse(usual.burst()),
        fields.choice("stream", Policies.Stream.class).orElse(usual.stream()),
        tuning(fields));
  }

  private static Tuning tuning(Fields fields) {
    Tuning usual = Tuning.DEFAULT;
    return new Tuning(
        fields
            .section("equalize", List.of("w1", "w2", "span"))
            .map(PolicySection::equalize)
            .orElse(usual.equalize()),
        fields
            .section("threshold", List.of("theta", "phi"))
            .map(PolicySection::threshold)
            .orElse(usual.threshold()),
        fields.section("fixed", List.of("cycles")).map(PolicySection::fixed).orElse(usual.fixed()),
        fields
            .section("overflow", List.of("alpha", "seed"))
            .map(PolicySection::overflow)
            .orElse(usual.overflow()),
        fields
            .section("balanced", List.of("epsilon", "seed", "effort"))
            .map(PolicySection::balanced)
            .orElse(usual.balanced()),
        fields
            .section("stream_search", List.of("tie_break", "seed", "generations"))
            .map(PolicySection::stream)
            .orElse(usual.stream()));
  }

  private static Tuning.Balanced balanced(Fields fields) {
    Tuning.Balanced usual = Tuning.DEFAULT.balanced();
    return new Tuning.Balanced(
        fields.number("epsilon", Range.between(0, 0.99, "0.01")).orElse(usual.epsilon()),
        (long) fields.number("seed", SEED).orElse((double) usual.seed()),
        fields.number("effort", Range.between(1e-3, 1e6, "10")).orElse(usual.effort()));
  }

  private static Tuning.Equalize equalize(Fields fields) {
    Tuning.Equalize usual = Tuning.DEFAULT.equalize();
    double w1 = fields.number("w1", WEIGHT).orElse(usual.w1());
    double w2 = fields.number("w2", WEIGHT).orElse(usual.w2());
    if (w1 == 0 && w2 == 0) {
      fields.reject("w2", "above 0 when w1 is 0, or there is nothing to minimise.");
    }
    double span = fields.number("span", Range.count(1000, "5")).orElse(usual.spanFrames());
    return new Tuning.Equalize(w1, w2, (int) span);
  }

  private static Tuning.Threshold threshold(Fields fields) {
    Tuning.Threshold usual = Tuning.DEFAULT.threshold();
    return new Tuning.Threshold(
        fields.number("theta", Range.ratio("0.1")).orElse(usual.theta()),
        fields.number("phi", Range.positive("10")).orElse(usual.phi()));
  }

  private static Tuning.Fixed fixed(Fields fields) {
    return new Tuning.Fixed(
        fields
            .number("cycles", new Range(1, 1e15, true, "100000"))
            .orElse(Tuning.DEFAULT.fixed().cycles()));
  }

  private static Tuning.Overflow overflow(Fields fields) {
    Tuning.Overflow usual = Tuning.DEFAULT.overflow();
    return new Tuning.Overflow(
        fields.number("alpha", Range.ratio("0.5")).orElse(usual.alpha()),
        (long) fields.number("seed", SEED).orElse((double) usual.seed()));
  }

  private static Tuning.Stream stream(Fields fields) {
    Tuning.Stream usual = Tuning.DEFAULT.stream();
    return new Tuning.Stream(
        fields.choice("tie_break", Tuning.TieBreak.class).orElse(usual.tieBreak()),
        (long) fields.number("seed", SEED).orElse((double) usual.seed()),
        (int)
            fields.number("generations", Range.count(1_000_000, "24")).orElse(usual.generations()));
  }
}
