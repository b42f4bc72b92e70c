package dev.heddle.samples.weak.races;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Exploration;
import dev.heddle.Heddle;
import dev.heddle.samples.Threads;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Class initialisers and final fields publish safely with no synchronisation. */
class InitialisationEdgesTest {
  static final class Holder {
    static final Box BOX = filledBox();
  }

  static final class Wrapper {
    final Box frozen;
    Box loose;

    Wrapper(Box box) {
      loose = box;
      frozen = box;
    }
  }

  @Test
  void aClassInitialiserPrecedesEveryUse() {
    Box.assertRacesUnless(
        true, () -> Threads.runTogether(() -> Holder.BOX.read(), () -> Holder.BOX.read()));
  }

  @Test
  void aWriteAfterTheInitialiserIsNotCovered() {
    Box.assertRacesUnless(
        false, () -> Threads.runTogether(() -> Holder.BOX.write(), () -> Holder.BOX.read()));
  }

  @Test
  void aFinalFieldCoversWhatItReaches() {
    Box.assertRacesUnless(
        true, () -> publish(() -> new Wrapper(filledBox()), wrapper -> wrapper.frozen.read()));
  }

  @Test
  void anObjectWithoutFinalFieldsIsNotCovered() {
    Box.assertRacesUnless(false, () -> publish(InitialisationEdgesTest::filledBox, Box::read));
  }

  @Test
  void aWriteAfterTheConstructorIsNotCovered() {
    Supplier<Wrapper> filledLate =
        () -> {
          Wrapper wrapper = new Wrapper(new Box());
          wrapper.frozen.write();
          return wrapper;
        };
    Box.assertRacesUnless(false, () -> publish(filledLate, wrapper -> wrapper.frozen.read()));
  }

  @Test
  void aPlainFieldBesideAFinalOneIsNotCovered() {
    Exploration found =
        Heddle.explore(
            () ->
                publish(
                    () -> new Wrapper(new Box()),
                    wrapper -> Heddle.observe(wrapper.loose == null)));

    assertThat(found.races()).singleElement().matches(race -> race.location().endsWith(".loose"));
  }

  private static Box filledBox() {
    Box box = new Box();
    box.write();
    return box;
  }

  /** Opaque accesses do not race themselves, and order nothing else. */
  private static <T> void publish(Supplier<T> make, Consumer<T> use) throws InterruptedException {
    AtomicReference<T> slot = new AtomicReference<>();
    Threads.runTogether(
        () -> slot.setOpaque(make.get()),
        () -> {
          T seen = slot.getOpaque();
          if (seen != null) {
            use.accept(seen);
          }
        });
  }
}
