package io.perennial.daemon.cli;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.perennial.daemon.Authority;
import io.perennial.daemon.Mosquitto;
import io.perennial.daemon.Postgres;
import io.perennial.daemon.Web;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Members as processes on loopback, linked by TLS, with one Mosquitto and one PostgreSQL. */
final class Fleet implements AutoCloseable {
  /** The leaf reaches the gateway through all of four relays, while it has them. */
  private static final String SITE =
      """
      version: 1
      site: %s
      cycle: {period_s: 30}
      radio: {kind: per-packet, tx_j: 1.6e-4, rx_j: 1.0e-4}
      report_s: 86400
      defaults: {capacity_j: 1000, idle_w: 1.0e-6}
      nodes: [{id: gw, role: sink}, {id: a}, {id: b}, {id: c}, {id: d}, {id: leaf, capacity_j: 9000}]
      links:
      """;

  final List<String> sites;
  final List<String> addresses = new ArrayList<>();
  final Mosquitto broker;
  private final Path folder;
  private final String data = Postgres.shared().newUrl();
  private final Authority authority;
  private final Authority.Issued identity;
  private final Map<String, Program> members = new LinkedHashMap<>();

  Fleet(Path folder, int siteCount) throws IOException {
    this.folder = folder;
    sites = IntStream.range(0, siteCount).mapToObj("span-%03d"::formatted).toList();
    for (String site : sites) {
      StringBuilder text = new StringBuilder(SITE.formatted(site));
      for (String relay : List.of("a", "b", "c", "d")) {
        text.append("  - {from: leaf, to: %s, delivery: 0.9}\n".formatted(relay));
        text.append("  - {from: %s, to: gw, delivery: 0.9}\n".formatted(relay));
      }
      Files.writeString(folder.resolve(site + ".yaml"), text);
    }
    InetAddress loopback = InetAddress.getLoopbackAddress();
    try (ServerSocket one = new ServerSocket(0, 1, loopback);
        ServerSocket two = new ServerSocket(0, 1, loopback);
        ServerSocket three = new ServerSocket(0, 1, loopback)) {
      List.of(one, two, three).forEach(free -> addresses.add("127.0.0.1:" + free.getLocalPort()));
    }
    authority = new Authority(folder, "fleet");
    identity = authority.issue("127.0.0.1");
    broker = new Mosquitto(folder).start();
  }

  void start(String address) throws IOException {
    members.put(address, run(address, addresses, data));
  }

  /** A daemon like the members, but with a store of its own. The caller closes it. */
  Program startOnAnotherStore(String seed) throws IOException {
    return run(freeAddress(), List.of(seed), Postgres.shared().newUrl());
  }

  /** A daemon like the members, but with one flag more. The caller closes it. */
  Program startWith(String flag) throws IOException {
    return run(freeAddress(), addresses, data, flag);
  }

  private static String freeAddress() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return "127.0.0.1:" + free.getLocalPort();
    }
  }

  private Program run(String address, List<String> seeds, String store, String... flags)
      throws IOException {
    List<String> words = new ArrayList<>(List.of("run", "--http-port=0", "--data=" + store));
    words.addAll(List.of(flags));
    words.add("--broker=" + broker.address());
    words.add("--cluster-seeds=" + String.join(",", seeds));
    words.add("--cluster-address=" + address);
    words.add("--cluster-ca=" + authority.file());
    words.add("--cluster-cert=" + identity.certificate());
    words.add("--cluster-key=" + identity.key());
    sites.forEach(site -> words.add(site + ".yaml"));
    return new Program(folder, words.toArray(String[]::new));
  }

  Program member(String address) {
    return members.get(address);
  }

  Web web(String address) throws IOException {
    return member(address).web();
  }

  /** By site, as one member sees them. */
  Map<String, String> owners(String address) throws IOException, InterruptedException {
    Map<String, String> owners = new LinkedHashMap<>();
    for (JsonNode site : web(address).get("/api/v1/cluster").json().get("sites")) {
      owners.put(site.get("site").textValue(), site.get("owner").textValue());
    }
    return owners;
  }

  /** Waits until these members are ready, agree on the owners, and have a fair share each. */
  void awaitSharedBy(List<String> alive) {
    int share = sites.size() / alive.size();
    eventually(
        () -> {
          Map<String, String> owners = owners(alive.get(0));
          assertThat(owners).containsOnlyKeys(sites);
          for (String address : alive) {
            assertThat(web(address).get("/readyz").body()).isEqualTo("{\"ready\":true}");
            assertThat(owners(address)).isEqualTo(owners);
            assertThat(owners.values().stream().filter(address::equals))
                .hasSizeBetween(share, share + 1);
          }
        });
  }

  @Override
  public void close() throws IOException {
    members.values().forEach(Program::close);
    broker.close();
  }
}
