package dev.heddle.internal.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ClassPatternsTest {
  @ParameterizedTest
  @CsvSource({
    "com.acme.Cache, false, true",
    "com.acme.Cache$Entry, false, true",
    "com.acme.Cache$Lock, true, false",
    "com.acme.CacheKey, true, false",
    "com.acme.deep.Queue, true, false",
    "com.other.Queue, false, true",
    "org.acme.Queue, false, false"
  })
  void theLongerPatternWins(String name, boolean explored, boolean opaque) {
    Settings settings = of("com.acme.*+com.acme.Cache$Lock", "com.*, com.acme.Cache");

    assertThat(ClassPatterns.makeExplored(settings, name)).isEqualTo(explored);
    assertThat(ClassPatterns.makeOpaque(settings, name)).isEqualTo(opaque);
  }

  @ParameterizedTest
  @ValueSource(strings = {"com/acme/Cache", "com.*.impl.*", "com..Cache", "com.acme.", "A#b", ",A"})
  void refusesWhatNamesNoClass(String pattern) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> of("", pattern))
        .withMessageContainingAll("opaque", "at most one *");
  }

  @Test
  void refusesOnePatternInBothLists() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> of("a.* b.*", "b.*"))
        .withMessageContaining("b.* is given to both");
  }

  private static Settings of(String explored, String opaque) {
    return SettingsText.apply(Settings.DEFAULTS, Map.of("explored", explored, "opaque", opaque));
  }
}
