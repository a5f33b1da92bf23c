package io.perennial.daemon.site;

import static io.perennial.daemon.site.SiteFolder.HEAD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertThrows;

import io.perennial.daemon.Refusal;
import io.perennial.model.Position;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DegreesTest {
  private static final String SITE =
      HEAD.replace("1e-4", "1e-4, range_m: 2km") + "nodes: nodes.csv\n";
  private static final String TABLE = "id;role;Lat;Long\ngw;sink;45;-5\n";

  /** A hundredth of a degree at 45°, from the ellipsoid's two radii of curvature there. */
  private static final double NORTH_METRES = 1111.32;

  private static final double EAST_METRES = 788.47;
  private static final double TOLERANCE_METRES = 0.2;

  private final SiteFolder folder;

  DegreesTest(@TempDir Path path) {
    folder = new SiteFolder(path);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "45.01;-4.99",
        "45,010;−4,990",
        "45.01° N;4.99° W",
        "N 45.01;W 4.99",
        "45°00'36\"N;4°59'24\"W",
        "45° 0.6′;-4° 59.4′"
      })
  void nodesLieEastAndNorthOfTheFirst(String degrees) {
    folder.save("nodes.csv", TABLE + "a;;" + degrees);

    SiteFile read = folder.read(SITE);

    Position a = read.site().nodes().get(1).position();
    assertThat(a.x()).isCloseTo(EAST_METRES, within(TOLERANCE_METRES));
    assertThat(a.y()).isCloseTo(NORTH_METRES, within(TOLERANCE_METRES));
    assertThat(read.site().links()).hasSize(2);
    assertThat(read.warnings()).isEmpty();
  }

  @Test
  void theDateLineIsNoEdge() {
    assertThat(new Degrees(45, -179.995).from(new Degrees(45, 179.995)).x())
        .isCloseTo(EAST_METRES, within(TOLERANCE_METRES));
  }

  @Test
  void distancesHoldFarFromTheOrigin() {
    Degrees one = new Degrees(45, 0);
    Degrees other = new Degrees(45, 0.01);
    Degrees origin = new Degrees(44.1, 0);

    assertThat(one.from(origin).metresTo(other.from(origin)))
        .isCloseTo(EAST_METRES, within(1e-4 * EAST_METRES));
  }

  @Test
  void anAdoptedNodeIsPlacedFromTheSameOrigin() {
    Map<String, String> row = Map.of("id", "b", "latitude_deg", "45.01", "longitude_deg", "-5");

    folder.save("nodes.csv", TABLE);
    assertThat(folder.read(SITE).defaults().node(row).position().y())
        .isCloseTo(NORTH_METRES, within(TOLERANCE_METRES));

    folder.save("nodes.csv", "id,role,x,y\ngw,sink,0,0\n");
    Defaults inMetres = folder.read(SITE).defaults();
    assertThat(assertThrows(Refusal.class, () -> inMetres.node(row)))
        .hasMessageContaining("Give x and y");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a;;120;45      | swapped?
          a;;45;         | has no longitude_deg
          a;;45 E;5      | must be degrees from -90 to 90
          a;;45°61';5    | must be degrees from -90 to 90
          a;;;;3;4       | mixes two kinds of position
          """)
  void aPositionInDoubtIsRefused(String row, String cause) {
    folder.save("nodes.csv", TABLE.replace("Long", "Long;x;y") + row);

    assertThat(folder.errors(SITE)).singleElement().asString().contains("line 3", cause);
  }

  @Test
  void aLostSignIsPointedOut() {
    folder.save("nodes.csv", TABLE + "a;;45;5\n");

    assertThat(folder.warnings(SITE).get(0)).contains("line 3", "Check their signs");
  }
}
