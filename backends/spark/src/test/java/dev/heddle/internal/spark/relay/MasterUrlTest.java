package dev.heddle.internal.spark.relay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MasterUrlTest {
  @Test
  void aLocalSparkRetriesUnlessItsUrlSaysOtherwise() {
    assertThat(
            Stream.of("local", "local[2]", "local[*]", "local[2,1]", "spark://host:7077")
                .map(url -> new MasterUrl(url).withAttempts(4)))
        .containsExactly(
            "local[1,4]", "local[2,4]", "local[*,4]", "local[2,1]", "spark://host:7077");
  }

  @Test
  void aStandaloneMasterNeedsAHostAndAPort() {
    for (String url : new String[] {"spark://", "spark://127.0.0.1", "spark://127.0.0.1:99999"}) {
      assertThatThrownBy(new MasterUrl(url)::requireAnswer).hasMessageContaining("HOST:PORT");
    }
  }
}
