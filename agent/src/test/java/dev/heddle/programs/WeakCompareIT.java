package dev.heddle.programs;

import static dev.heddle.programs.Programs.check;
import static dev.heddle.programs.Programs.options;
import static dev.heddle.programs.Programs.outcomes;
import static dev.heddle.programs.Programs.together;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Scenario;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicStampedReference;
import org.junit.jupiter.api.Test;

/** Weak compare-and-sets, and the writes that a final field covers. */
@SuppressWarnings("UnnecessaryAsync")
class WeakCompareIT {
  private static final class Holder {
    final AtomicLong count = new AtomicLong();

    Holder() {
      count.addAndGet(2);
    }
  }

  @Test
  void eachFormMayFailAndThenWritesNothing() throws Exception {
    VarHandle wide = MethodHandles.lookup().findVarHandle(Box.class, "wide", long.class);
    Scenario program =
        () -> {
          Box box = new Box();
          AtomicReference<String> text = new AtomicReference<>();
          AtomicStampedReference<String> stamped = new AtomicStampedReference<>("old", 0);
          AtomicIntegerArray array = new AtomicIntegerArray(1);
          boolean[] results = {
            wide.weakCompareAndSet(box, 0L, 1),
            text.weakCompareAndSetPlain(null, "new"),
            stamped.weakCompareAndSet("old", "new", 0, 1),
            array.weakCompareAndSetAcquire(0, 0, 1)
          };
          check(results[0] == (box.wide == 1) && results[1] == (text.get() != null));
          check(
              results[2] == stamped.getReference().equals("new")
                  && results[3] == (array.get(0) == 1));
          Heddle.observe(Arrays.toString(results));
        };
    assertThat(outcomes(program)).hasSize(1);
    assertThat(outcomes(options().withSpuriousFailures(1), program)).hasSize(1 + 4);
    assertThat(outcomes(options().withSpuriousFailures(2), program)).hasSize(1 + 4 + 6);
  }

  @Test
  void aRetryLoopSurvivesThem() {
    assertThat(
            outcomes(
                options().withSpuriousFailures(2),
                () -> {
                  AtomicLong count = new AtomicLong();
                  Scenario add =
                      () -> {
                        for (long seen = count.get();
                            !count.weakCompareAndSetVolatile(seen, seen + 1); ) {
                          seen = count.get();
                        }
                      };
                  together(add, add);
                  Heddle.observe(count.get());
                }))
        .containsExactly("2");
  }

  @Test
  void aFinalFieldCoversAnAtomicUpdate() {
    assertThat(
            outcomes(
                options().withMemoryModel(MemoryModel.RC11),
                () -> {
                  Box box = new Box();
                  together(
                      () -> box.reference = new Holder(),
                      () ->
                          Heddle.observe(
                              box.reference instanceof Holder holder ? holder.count.get() : -1));
                }))
        .containsExactly("-1", "2");
  }
}
