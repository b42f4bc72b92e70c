package dev.heddle.programs;

import static dev.heddle.Failure.Kind.EXCEPTION;
import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.fails;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.together;
import static dev.heddle.programs.Programs.verified;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Native code and intrinsics read and write what they are given, and no more. */
@SuppressWarnings({"JdkObsolete", "UnnecessaryStringBuilder"})
class BulkAccessIT {
  @Test
  void aCloneMaySeeHalfAnUpdate() {
    assertThat(
            outcomes(
                () -> {
                  Box box = new Box();
                  together(
                      () -> {
                        box.plain = 1;
                        box.wide = 1;
                      },
                      () -> {
                        Box copy = box.clone();
                        Heddle.observe(copy.plain + copy.wide);
                      });
                }))
        .containsExactlyInAnyOrder("0", "1", "2");
  }

  @Test
  void aStringCopiesTheCharactersAtSomeMoment() {
    assertThat(
            outcomes(
                () -> {
                  char[] text = {'a'};
                  together(() -> text[0] = 'b', () -> Heddle.observe(new String(text)));
                }))
        .containsExactlyInAnyOrder("a", "b");
  }

  @Test
  void soDoesAReferenceToItsConstructor() {
    Function<char[], String> copy = String::new;
    assertThat(
            outcomes(
                () -> {
                  char[] text = {'a'};
                  together(() -> text[0] = 'b', () -> Heddle.observe(copy.apply(text)));
                }))
        .containsExactlyInAnyOrder("a", "b");
  }

  @Test
  void aStringWritesToTheArrayThatItFills() {
    assertThat(
            outcomes(
                () -> {
                  char[] text = {'a'};
                  together(() -> "b".getChars(0, 1, text, 0), () -> Heddle.observe(text[0]));
                }))
        .containsExactlyInAnyOrder("a", "b");
  }

  @Test
  void comparingReadsBothArrays() {
    assertThat(
            outcomes(
                () -> {
                  long[] values = new long[20];
                  together(
                      () -> values[17] = 1,
                      () -> Heddle.observe(Arrays.equals(values, new long[20])));
                }))
        .containsExactlyInAnyOrder("true", "false");
  }

  @Test
  void sortingTwoHalvesIsNoRace() {
    Exploration result =
        verified(
            () -> {
              int[] values = {2, 1, 4, 3};
              together(
                  () -> Arrays.sort(values, 0, 2),
                  () -> {
                    values[2] = 3;
                    values[3] = 4;
                  });
              Heddle.observe(Arrays.toString(values));
            });
    assertThat(result.races()).isEmpty();
    assertThat(result.outcomes()).containsOnlyKeys("[1, 2, 3, 4]");
  }

  @Test
  void aStringOfOneHalfDoesNotRaceWithTheOther() {
    Exploration result =
        verified(
            () -> {
              char[] text = {'a', 'b'};
              together(() -> text[1] = 'c', () -> Heddle.observe(new String(text, 0, 1)));
            });
    assertThat(result.races()).isEmpty();
  }

  @Test
  void aWideAccessOverlapsTheBytesInIt() {
    VarHandle ints = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    assertThat(
            outcomes(
                () -> {
                  byte[] bytes = new byte[4];
                  together(() -> bytes[1] = 1, () -> Heddle.observe((int) ints.get(bytes, 0)));
                }))
        .containsExactlyInAnyOrder("0", "256");
  }

  @Test
  void aHotBuilderStillRaces() {
    int length = 0;
    for (int i = 0; i < 200_000; i++) {
      length += new StringBuilder().append("a").append(i).toString().length();
    }
    assertThat(length).isPositive();
    fails(
        EXCEPTION,
        () -> {
          StringBuilder text = new StringBuilder();
          together(() -> text.append("a"), () -> text.append("b"));
          check(text.length() == 2);
        });
  }

  @Test
  void concatenationReadsABuilder() {
    assertThat(
            outcomes(
                () -> {
                  StringBuffer text = new StringBuffer();
                  together(() -> text.append("a"), () -> Heddle.observe("<" + text));
                }))
        .containsExactlyInAnyOrder("<", "<a");
  }
}
