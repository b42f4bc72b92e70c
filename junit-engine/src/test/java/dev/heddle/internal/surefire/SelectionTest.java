package dev.heddle.internal.surefire;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.engine.support.descriptor.MethodSource;

class SelectionTest {
  @ParameterizedTest
  @CsvSource({", true", "transfer, true", "trans, false", "tr?ns*, true", "x+transfer, true"})
  void matchesMethodGlobs(String globs, boolean included) {
    TestDescriptor transfer =
        new AbstractTestDescriptor(
            UniqueId.forEngine("any"), "any", MethodSource.from("Bank", "transfer")) {
          @Override
          public Type getType() {
            return Type.TEST;
          }
        };
    assertThat(Selection.ofMethods(globs).apply(transfer).included()).isEqualTo(included);
  }

  @Test
  void tellsJUnit3TestsFromAnnotatedOnes() {
    assertThat(Selection.isJUnit3Test(Named.class)).isTrue();
    assertThat(Selection.isJUnit3Test(Annotated.class)).isFalse();
  }

  public static class Named {
    public void testTransfer() {}
  }

  public static class Annotated {
    @Test
    public void testTransfer() {}
  }
}
