package dev.heddle.internal.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class MainArgumentsTest {
  @Test
  void theProcessTellsWhichSpacesAreInAnArgument() {
    assertThat(MainArguments.split("my app.jar a b c", List.of("-jar", "my app.jar", "a b", "c")))
        .containsExactly("a b", "c");
  }

  @Test
  void withoutItEverySpaceSeparates() {
    assertThat(MainArguments.split("Main a  b", List.of("@options"))).containsExactly("a", "", "b");
  }
}
