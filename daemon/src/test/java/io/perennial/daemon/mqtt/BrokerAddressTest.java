package io.perennial.daemon.mqtt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.perennial.daemon.Refusal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BrokerAddressTest {
  @ParameterizedTest
  @CsvSource({
    "tcp://host:1884, tcp://host:1884",
    "MQTT://my_broker/, tcp://my_broker:1883",
    "mqtts://host, mqtts://host:8883",
    "ssl://host:443, mqtts://host:443",
    "host:1884, tcp://host:1884",
    "[::1], tcp://[::1]:1883"
  })
  void urlsAreReadAsPeopleWriteThem(String given, String read) {
    assertThat(BrokerAddress.parse(given)).hasToString(read);
  }

  @Test
  void aLoginReachesTheBrokerButIsNeverShown() {
    BrokerAddress address = BrokerAddress.parse("mqtt://gate:p%40ss+word@host");
    assertThat(address.user()).isEqualTo("gate");
    assertThat(address.password()).isEqualTo("p@ss+word");
    assertThat(address).hasToString("tcp://host:1883");
  }

  @ParameterizedTest
  @CsvSource({
    "wss://u:secret@host, only MQTT over TCP or TLS",
    "tcp://u:secret@host:99999, port outside",
    "tcp://u:secret@host/path, has a path",
    "tcp://u:secret%@host, %25",
    "tcp://u:secret@, not a host"
  })
  void aBadUrlIsRefusedWithoutQuotingIt(String url, String fault) {
    assertThatThrownBy(() -> BrokerAddress.parse(url))
        .isInstanceOf(Refusal.class)
        .hasMessageContaining(fault)
        .hasMessageNotContaining("secret");
  }
}
