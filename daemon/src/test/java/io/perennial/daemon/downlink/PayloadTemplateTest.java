package io.perennial.daemon.downlink;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.time.Duration;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PayloadTemplateTest {
  @ParameterizedTest
  @CsvSource({
    "01 {seconds:u24}, 1200, 010004b0",
    "FF03{seconds:u16le}, 1200, ff03b004",
    "{minutes:u8} aa, 1200, 14aa",
    "{minutes:u8}, 1201, 15",
    "{ Hours : U16BE }, 7200, 0002",
    "{seconds:u32le}, 4294967295, ffffffff"
  })
  void theIntervalIsRoundedUpAndWrittenInPlace(String text, long seconds, String hex) {
    PayloadTemplate template = PayloadTemplate.parse(text);

    assertThat(template.fill(template.roundedUp(Duration.ofSeconds(seconds))))
        .isEqualTo(HexFormat.of().parseHex(hex));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0100",
        "1 {seconds:u8}",
        "{days:u8}",
        "{seconds:u12}",
        "{seconds:u8}{seconds:u8}",
        "zz{hours:u8}"
      })
  void anythingButBytesAroundOneFieldIsRefused(String text) {
    assertThatIllegalArgumentException().isThrownBy(() -> PayloadTemplate.parse(text));
  }

  @Test
  void itMustFitTheSlowestDataRate() {
    assertThat(PayloadTemplate.parse("00".repeat(50) + "{hours:u8}").longest()).hasHours(255);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PayloadTemplate.parse("00".repeat(50) + "{hours:u16}"))
        .withMessageContaining("51 bytes");
  }
}
