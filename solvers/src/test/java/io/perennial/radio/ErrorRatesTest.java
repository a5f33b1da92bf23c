package io.perennial.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.perennial.model.Coding;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ErrorRatesTest {
  /** The figures are those that the tests of the IT++ library publish for this code. */
  @Test
  void theTrellisGivesThePublishedSpectrum() {
    assertThat(DistanceSpectrum.wrongBits(18))
        .containsExactly(0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 36, 0, 211, 0, 1404, 0, 11_633, 0, 77_433);
  }

  /** The rates are erfc(√SINR) / 2, from Python's math.erfc. */
  @ParameterizedTest
  @CsvSource({
    "0, 0.0786496035251",
    "6, 0.00238829078093",
    "7, 0.000772674815378",
    "10, 3.87210821552e-06",
    "20, 1.04424379188e-45"
  })
  void uncodedBpskFollowsTheGaussianTail(double sinrDb, double rate) {
    assertThat(ErrorRates.ofHop(Coding.UNCODED, sinrDb)).isCloseTo(rate, withinPercentage(1e-8));
  }

  /** The last two columns enclose the bound's ratio to what a decoder really gets wrong. */
  @ParameterizedTest
  @CsvSource({
    "CONVOLUTIONAL_SOFT, 2, 500000, 5, 10",
    "CONVOLUTIONAL_SOFT, 3, 500000, 1.5, 3",
    "CONVOLUTIONAL_SOFT, 4, 4000000, 0.7, 1.6",
    "CONVOLUTIONAL_HARD, 4, 500000, 10, 20",
    "CONVOLUTIONAL_HARD, 5, 500000, 2, 5",
    "CONVOLUTIONAL_HARD, 6, 4000000, 0.9, 1.8"
  })
  void theUnionBoundClosesInOnAViterbiDecoder(
      Coding coding, double sinrDb, int bits, double least, double most) {
    double simulated = Viterbi.errorRate(coding == Coding.CONVOLUTIONAL_SOFT, sinrDb, bits, 1);
    double bound = ErrorRates.ofHop(coding, sinrDb);
    System.out.printf(
        Locale.ROOT,
        "%s at %.0f dB: simulated %.1e, bound %.1e%n",
        coding,
        sinrDb,
        simulated,
        bound);

    assertThat(bound / simulated).isBetween(least, most);
  }

  @ParameterizedTest
  @EnumSource(Coding.class)
  void aTargetRateGivesTheLeastSinrThatMeetsIt(Coding coding) {
    for (double rate : new double[] {0.1, 1e-3, 1e-6, 1e-15}) {
      double sinrDb = ErrorRates.sinrDbFor(coding, rate);

      assertThat(ErrorRates.ofHop(coding, sinrDb)).isLessThanOrEqualTo(rate);
      assertThat(ErrorRates.ofHop(coding, sinrDb - 1e-6)).isGreaterThan(rate);
    }
  }

  @Test
  void aRoutesErrorsAddUpEvenWhenTheyAreTiny() {
    double often = ErrorRates.ofHop(Coding.UNCODED, 0);

    assertThat(ErrorRates.ofRoute(Coding.UNCODED, 0, 3))
        .isCloseTo(1 - Math.pow(1 - often, 3), withinPercentage(1e-9));
    assertThat(ErrorRates.ofRoute(Coding.UNCODED, 20, 3))
        .isCloseTo(3 * ErrorRates.ofHop(Coding.UNCODED, 20), withinPercentage(1e-9));
  }
}
