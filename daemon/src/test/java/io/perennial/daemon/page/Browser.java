package io.perennial.daemon.page;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.perennial.daemon.Prerequisites;
import io.perennial.daemon.Web;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.openqa.selenium.By;
import org.openqa.selenium.ImmutableCapabilities;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.remote.RemoteWebDriver;

/** The installed Chromium, headless, with its own traffic to the outside switched off. */
public final class Browser implements AutoCloseable {
  private static final JsonMapper JSON = new JsonMapper();
  private static final Pattern PORT = Pattern.compile("started successfully on port (\\d+)");
  private static final List<String> FLAGS =
      List.of(
          "--headless",
          "--disable-gpu",
          "--disable-quic",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync");

  private final Process process;
  private final Web commands;
  private final RemoteWebDriver driver;

  public Browser(Path folder) throws IOException {
    Path chromium = Prerequisites.program("chromium");
    Path log = folder.resolve("chromedriver.log");
    process =
        new ProcessBuilder(Prerequisites.program("chromedriver").toString(), "--port=0")
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      eventually(() -> assertThat(log).content().containsPattern(PORT));
      Matcher port = PORT.matcher(Files.readString(log));
      assertThat(port.find()).isTrue();
      commands = new Web(URI.create("http://127.0.0.1:" + port.group(1)));
      driver = new RemoteWebDriver(commands.base().toURL(), capabilities(chromium), false);
    } catch (IOException | RuntimeException | AssertionError e) {
      process.destroy();
      throw e;
    }
  }

  private static ImmutableCapabilities capabilities(Path chromium) {
    List<String> flags = new ArrayList<>(FLAGS);
    if (System.getProperty("user.name").equals("root")) {
      flags.add("--no-sandbox");
    }
    return new ImmutableCapabilities(
        "goog:chromeOptions",
        Map.of("binary", chromium.toString(), "args", flags),
        "goog:loggingPrefs",
        Map.of("browser", "ALL", "performance", "ALL"));
  }

  /** Leaves the last page, forgets what it logged, and waits until the new one shows a node. */
  public void open(URI url, int widthPixels) throws Exception {
    driver.get("about:blank");
    complaints();
    requests();
    devTools(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", widthPixels, "height", 800, "deviceScaleFactor", 1, "mobile", false));
    driver.get(url.toString());
    awaitText("#facts", "Time left");
  }

  void preferColours(String scheme) throws Exception {
    devTools(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  WebElement focused() {
    return driver.switchTo().activeElement();
  }

  /** The text of each visible match, read at one instant. */
  public List<String> texts(String selector) {
    Object texts =
        run(
            "return [...document.querySelectorAll(arguments[0])]"
                + ".filter(one => one.checkVisibility()).map(one => one.textContent)",
            selector);
    return ((List<?>) texts).stream().map(String::valueOf).toList();
  }

  void awaitText(String selector, String part) {
    eventually(() -> assertThat(texts(selector)).anyMatch(text -> text.contains(part)));
  }

  void awaitHidden(String selector) {
    eventually(() -> assertThat(texts(selector)).isEmpty());
  }

  Object run(String script, Object... arguments) {
    return driver.executeScript(script, arguments);
  }

  /** The console's warnings and errors since the last call. A breach of the policy is one. */
  public List<String> complaints() {
    return driver.manage().logs().get("browser").getAll().stream()
        .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
        .map(LogEntry::getMessage)
        .toList();
  }

  /** Every address that the page has asked for since the last call. */
  List<String> requests() throws IOException {
    List<String> urls = new ArrayList<>();
    for (LogEntry entry : driver.manage().logs().get("performance")) {
      JsonNode event = JSON.readTree(entry.getMessage()).get("message");
      if (event.get("method").asText().equals("Network.requestWillBeSent")) {
        urls.add(event.at("/params/request/url").asText());
      }
    }
    // Chromium's own date picker has its icon inline.
    return urls.stream().filter(url -> !url.startsWith("data:")).toList();
  }

  private void devTools(String command, Map<String, Object> parameters) throws Exception {
    String body = JSON.writeValueAsString(Map.of("cmd", command, "params", parameters));
    String path = "/session/" + driver.getSessionId() + "/goog/cdp/execute";
    assertThat(commands.post(path, body).status()).isEqualTo(200);
  }

  @Override
  public void close() {
    try {
      driver.quit();
    } finally {
      process.destroy();
    }
  }
}
