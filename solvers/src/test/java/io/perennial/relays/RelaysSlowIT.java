package io.perennial.relays;

import static org.assertj.core.api.Assertions.assertThat;

import io.perennial.model.Site;
import io.perennial.sites.Harvesters;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sites of the sizes that docs/relays.md speaks of. */
class RelaysSlowIT {
  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void fewestEqualsTheIntegerProgramAtFortyNodes(int seed) {
    OptimalityTest.agreesWithProgram(Harvesters.graded(40, 5, seed % 2 == 0, seed));
  }

  @Test
  void theHeuristicAsksForUnderHalfOfHarvestTreeAndHasNothingToDrop() {
    Site site = Harvesters.graded(200, 5, false, 1);
    List<String> relays = Cases.ids(Cases.advise(site, RelayPolicy.FEWEST));
    assertThat(2 * relays.size())
        .isLessThanOrEqualTo(Cases.advise(site, RelayPolicy.HARVEST_TREE).relays().size());
    AdviceTest.assertJustEnough(site, relays, Cases.FOR_EVER);
  }
}
