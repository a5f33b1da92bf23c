package io.perennial.daemon.page;

import static io.perennial.daemon.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.perennial.control.ClockMode;
import io.perennial.control.Settings;
import io.perennial.daemon.Diamond;
import io.perennial.daemon.Web;
import io.perennial.daemon.run.Daemon;
import io.perennial.daemon.run.DaemonOptions;
import io.perennial.model.Cycle;
import io.perennial.model.Link;
import io.perennial.model.Node;
import io.perennial.model.NodeId;
import io.perennial.model.Position;
import io.perennial.model.Radio;
import io.perennial.model.Role;
import io.perennial.model.Site;
import io.perennial.model.Store;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Reads the page in Chromium. A test that changes a site has that site to itself. */
class PageSlowIT {
  private static final int DESKTOP = 1280;
  private static final int PHONE = 375;
  private static final String ODD_SITE = "<img src=x> \"süd\"";
  private static final List<String> ODD_NODES =
      List.of("<script>", "=1+1", "pier \"3\" α", "a?b=c&d%20", "W".repeat(120));

  private static Browser browser;
  private static Daemon daemon;
  private static Web web;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    browser = new Browser(folder);
    List<Site> sites =
        Stream.concat(Stream.of("still", "live").map(Diamond::named), Stream.of(odd(), grid()))
            .toList();
    Settings settings = new Settings(ClockMode.WALL, false);
    daemon = Daemon.start(DaemonOptions.embedded(sites, settings, 0, 0), (site, notice) -> {});
    web = new Web(daemon.url());
    web.awaitReady();
  }

  @AfterAll
  static void stop() {
    if (daemon != null) {
      daemon.close();
    }
    if (browser != null) {
      browser.close();
    }
  }

  @AfterEach
  void nothingWentWrongOrOutside() throws Exception {
    assertThat(browser.complaints()).isEmpty();
    assertThat(browser.requests()).isNotEmpty().allMatch(url -> url.startsWith(daemon.url() + "/"));
  }

  @Test
  void anUpdateArrivesWithoutMovingFocusSelectionOrScroll() throws Exception {
    open("live", DESKTOP);
    browser.find("#rows [data-key=leaf] button").sendKeys(Keys.ENTER);
    browser.run("getSelection().selectAllChildren(document.querySelector('#decisions li'))");
    String selection = "return getSelection().toString()";
    String place = "return Math.round(document.activeElement.getBoundingClientRect().top)";
    Object selected = browser.run(selection);
    Object top = browser.run(place);

    web.post("/api/v1/sites/live/reports", "[{\"node\": \"leaf\", \"energy_j\": 10}]");
    web.post("/api/v1/sites/live/replan", "");

    browser.awaitText("#first-node", "leaf");
    browser.awaitText("#facts", "10 J of 1 kJ (1%)");
    browser.awaitText("#decisions li:first-child", "epoch 2");
    eventually(
        () ->
            assertThat(browser.find("#energy").getDomAttribute("aria-label"))
                .contains("Reported from 10 J"));
    assertThat(browser.focused().getText()).isEqualTo("leaf");
    assertThat(browser.run(selection)).isEqualTo(selected).asString().contains("epoch 1");
    assertThat((long) browser.run(place)).isCloseTo((long) top, within(2L));
  }

  @Test
  void theKeyboardSortsFiltersAndWalksTheMap() throws Exception {
    open("still", DESKTOP);
    List<String> byName = List.of(Diamond.ODD, "a", "b", "gw", "island", "leaf");
    browser.find("#filter").sendKeys(Keys.TAB);
    browser.focused().sendKeys(Keys.ENTER);
    assertThat(browser.texts("#rows th")).isEqualTo(byName);
    browser.focused().sendKeys(Keys.SPACE);
    assertThat(browser.texts("#rows th")).startsWith("leaf", "island");
    assertThat(browser.texts("[aria-sort=descending]")).containsExactly("Node");

    browser.find("#filter").sendKeys("no route");
    assertThat(browser.texts("#rows th")).containsExactly("island");

    browser.find("#map").sendKeys(Keys.ARROW_LEFT, Keys.ARROW_LEFT, Keys.ARROW_LEFT);
    assertThat(browser.texts("#node-name")).containsExactly("gw");
    assertThat(browser.texts("#view-name")).singleElement().asString().contains("by its routes");
  }

  @Test
  void oddNamesStayTextAndFitAPhoneInTheDark() throws Exception {
    open("still", PHONE);
    browser.preferColours("dark");
    browser.find("#sites option:nth-child(3)").click();
    browser.awaitText("#rows th", "<script>");

    assertThat(browser.texts("#rows th")).containsAll(ODD_NODES);
    for (int row = 1; row <= ODD_NODES.size(); row++) {
      browser.find("#rows tr:nth-child(" + row + ") button").sendKeys(Keys.ENTER);
      String label = "Energy of " + browser.focused().getText() + ".";
      eventually(
          () ->
              assertThat(browser.find("#energy").getDomAttribute("aria-label")).startsWith(label));
      assertThat((long) browser.run("return document.documentElement.scrollWidth"))
          .isLessThanOrEqualTo(PHONE);
    }
    assertThat(browser.run("return document.title")).asString().contains(ODD_SITE);
    assertThat(browser.run("return document.scripts.length + document.images.length"))
        .isEqualTo(2L);
    assertThat(browser.find("body").getCssValue("background-color")).contains("16, 21, 20");
    browser.preferColours("light");
  }

  @Test
  void aThousandNodesMakeASmallDocumentInWhichAnyCanBeFound() throws Exception {
    open("grid", DESKTOP);
    assertThat(browser.texts("#shown")).containsExactly("1 to 12 of 1,000");
    assertThat(browser.texts("#view-name"))
        .containsExactly("from the side, 390 m in x by 240 m in z");
    assertThat((long) browser.run("return document.querySelectorAll('body :not(option)').length"))
        .isLessThan(1000);
    assertThat(web.get("/api/v1/sites/grid/overview").body()).hasSizeLessThan(2000);

    browser.find("#next").click();
    assertThat(browser.texts("#shown")).containsExactly("13 to 24 of 1,000");
    browser.find("#filter").sendKeys("n777");
    browser.find("#rows button").click();
    browser.find("#zoom-in").click();
    browser.find("#map").sendKeys(Keys.ARROW_UP);
    assertThat(browser.texts("#node-name")).containsExactly("n817");

    browser.find("#zoom-fit").click();
    browser.find("#map").click();
    assertThat(browser.texts("#node-name")).as("the wall's centre").containsAnyOf("n499", "n500");
  }

  private static void open(String site, int widthPixels) throws Exception {
    String query = "/?site=" + URLEncoder.encode(site, StandardCharsets.UTF_8);
    browser.open(daemon.url().resolve(query), widthPixels);
  }

  /** A chain of the odd names. */
  private static Site odd() {
    List<Node> nodes = new ArrayList<>(List.of(Node.builder("gw", Role.SINK).build()));
    List<Link> links = new ArrayList<>();
    for (String id : ODD_NODES) {
      links.add(new Link(new NodeId(id), nodes.get(nodes.size() - 1).id(), 0.9));
      nodes.add(Node.builder(id, Role.SENSOR).store(Store.full(1000)).build());
    }
    return Site.of(ODD_SITE, Cycle.every(30), Radio.perPacket(1.6e-4, 1e-4), nodes, links);
  }

  /** A wall of 40 by 25 nodes, whose bottom row is sinks. */
  private static Site grid() {
    int columns = 40;
    List<Node> nodes = new ArrayList<>();
    List<Link> links = new ArrayList<>();
    for (int i = 0; i < 1000; i++) {
      int row = i / columns;
      Node.Builder node =
          row == 0
              ? Node.builder("n" + i, Role.SINK)
              : Node.builder("n" + i, Role.SENSOR).store(Store.full(20_000));
      nodes.add(node.position(new Position(10.0 * (i % columns), 0, 10.0 * row)).build());
      if (row > 0) {
        links.add(new Link(nodes.get(i).id(), nodes.get(i - columns).id(), 0.9));
      }
    }
    return Site.of("grid", Cycle.every(300), Radio.perPacket(1.6e-4, 1e-4), nodes, links);
  }
}
