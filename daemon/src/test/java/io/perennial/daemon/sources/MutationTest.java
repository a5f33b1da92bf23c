package io.perennial.daemon.sources;

import static io.perennial.daemon.sources.SparkplugTest.alias;
import static io.perennial.daemon.sources.SparkplugTest.battery;
import static io.perennial.daemon.sources.SparkplugTest.payload;
import static io.perennial.daemon.sources.SparkplugTest.session;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.perennial.daemon.site.Presets;
import io.perennial.daemon.wire.Decoded;
import io.perennial.model.Level;
import io.perennial.model.Report;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Damages sound messages of every preset, in their bytes, their values and their topics. */
class MutationTest {
  private record Sample(String topic, byte[] payload) {
    Sample(String topic, String json) {
      this(topic, json.replace('\'', '"').getBytes(UTF_8));
    }
  }

  private static final int MUTANTS = 2_000;
  private static final Pattern SCALAR = Pattern.compile("\"[^\"]*\"|-?[\\d.]+");
  private static final Pattern OBJECT = Pattern.compile("\\{[^{}]*}");
  private static final List<String> ODD_VALUES =
      List.of(
          ("null true [] {} [[]] 0 -1 -0.0 1e999 -1e999 1e308 1e-320 0.5 99999999999999999999999"
                  + " 9223372036854775807 '' '/' '.' 'NaN' '1e999V' '-3V' '\\u0000' '\\ud800'"
                  + " '9999-12-31T23:59:60-18:00' '0000-00-00T00:00:00Z' '1/2/3' '%s'")
              .replace('\'', '"')
              .split(" "));
  private static final String TIME = "'2027-01-01T06:00:00Z'";
  private static final List<Sample> SAMPLES =
      List.of(
          new Sample(
              "application/a/device/01/event/up",
              "{'time':" + TIME + ",'fCnt':3,'batteryLevel':9,'object':{'Bat':3.3,'temp':4}}"),
          new Sample(
              "v3/a/devices/d/up",
              "{'received_at':%1$s,'uplink_message':{'f_cnt':1,'decoded_payload':{'Bat':'3.3 V'},"
                      .formatted(TIME)
                  + "'last_battery_percentage':{'value':9,'received_at':1798700000}}}"),
          new Sample("zigbee2mqtt/a/b", "{'battery':9,'voltage':2900,'last_seen':" + TIME + "}"),
          new Sample("zigbee2mqtt/a/b/availability", "{'state':'offline'}"),
          new Sample("zigbee2mqtt/bridge/state", "{'state':'online'}"),
          new Sample(
              "msh/US/2/json/c/g",
              "{'from':7,'id':0,'timestamp':1798783200,'type':'telemetry',"
                  + "'payload':{'battery_level':9,'voltage':3.5}}"),
          new Sample(
              "senml/a",
              "[{'bn':'a:','bt':1798783200,'bv':1,'n':'vbat','u':'V','v':2},"
                  + "{'u':'%EL','t':-5,'v':9},{'n':'note','vs':'x'}]"),
          new Sample(
              "",
              "{'mac':'m','fields':{'moteId':1,'macAddress':'00-00-00-00-00-00-00-01'},"
                  + "'hr':{'Device':{'batteryVoltage':3000},'Neighbors':{'neighbors':"
                  + "[{'neighborId':1,'numTxPackets':4,'numTxFailures':1}]}}}"),
          new Sample(
              "spBv1.0/g/NBIRTH/e", payload(session(1), battery("V", 1).setFloatValue(3.3f))),
          new Sample(
              "spBv1.0/g/NDATA/e",
              payload(alias(1).setDoubleValue(3.2).setIsHistorical(true).setTimestamp(1L << 40))),
          new Sample("spBv1.0/g/NDEATH/e", payload(session(1))),
          new Sample("perennial/v1/site/a/report", "{'seq':1,'time':" + TIME + ",'energy_j':5}"),
          new Sample("perennial/v1/site/a/event", "{'type':'burst','bytes':9}"));

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void noMutantThrowsVanishesOrGivesAnImpossibleValue(long seed) {
    Random random = new Random(seed);
    Tap tap = new Tap(Presets.all(), seed % 2 == 0);
    int reports = 0;
    for (int i = 0; i < MUTANTS; i++) {
      Sample mutant = mutate(SAMPLES.get(random.nextInt(SAMPLES.size())), random);
      Supplier<String> shown = () -> mutant.topic() + " " + new String(mutant.payload(), UTF_8);

      assertDoesNotThrow(() -> tap.send(mutant.topic(), mutant.payload(), false), shown);
      assertFalse(tap.last.isEmpty(), shown);
      for (Decoded<Heard> result : tap.last) {
        if (result instanceof Decoded.Valid<Heard> valid
            && valid.value().uplink() instanceof Report report) {
          assertTrue(isPossible(report), shown);
          reports++;
        }
      }
    }
    assertThat(reports).as("mutants that got past the parser").isGreaterThan(MUTANTS / 10);
  }

  private static boolean isPossible(Report report) {
    Level level = report.level();
    Double celsius = report.temperatureCelsius();
    return (!(level instanceof Level.Percent p) || (p.value() >= 0 && p.value() <= 100))
        && (!(level instanceof Level.Volts v) || (v.value() > 0 && Double.isFinite(v.value())))
        && (celsius == null || Double.isFinite(celsius))
        && report.neighbours().stream().allMatch(n -> Math.abs(n.deliveryRatio() - 0.5) <= 0.5);
  }

  private static Sample mutate(Sample sample, Random random) {
    return switch (random.nextInt(5)) {
      case 0 ->
          new Sample(
              new String(damage(sample.topic().getBytes(UTF_8), random), UTF_8), sample.payload());
      case 1 -> new Sample(sample.topic(), damage(sample.payload(), random));
      default ->
          new Sample(
              sample.topic(),
              sample.topic().startsWith("spB")
                  ? damage(sample.payload(), random)
                  : swapValue(new String(sample.payload(), UTF_8), random).getBytes(UTF_8));
    };
  }

  private static byte[] damage(byte[] sound, Random random) {
    int length = random.nextInt(4) == 0 ? random.nextInt(sound.length + 4) : sound.length;
    byte[] bytes = Arrays.copyOf(sound, length);
    for (int left = random.nextInt(3); left > 0 && length > 0; left--) {
      bytes[random.nextInt(length)] = (byte) (random.nextBoolean() ? '/' : random.nextInt());
    }
    return bytes;
  }

  private static String swapValue(String json, Random random) {
    List<MatchResult> values =
        Stream.of(SCALAR, OBJECT).flatMap(shape -> shape.matcher(json).results()).toList();
    MatchResult value = values.get(random.nextInt(values.size()));
    return json.substring(0, value.start())
        + ODD_VALUES.get(random.nextInt(ODD_VALUES.size()))
        + json.substring(value.end());
  }
}
