package dev.heddle.samples.weak.races;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A flag orders the data only if its store releases and its load acquires. */
class AccessModeEdgesTest {
  static final class Flag {
    volatile boolean field;
  }

  enum Store {
    VOLATILE,
    RELEASE,
    CAS,
    RELEASE_FENCE,
    FULL_FENCE,
    FENCE_TOO_LATE,
    OPAQUE;

    void raise(AtomicBoolean flag) {
      switch (this) {
        case VOLATILE -> flag.set(true);
        case RELEASE -> flag.setRelease(true);
        case CAS -> flag.compareAndSet(false, true);
        case RELEASE_FENCE -> {
          VarHandle.releaseFence();
          flag.setOpaque(true);
        }
        case FULL_FENCE -> {
          VarHandle.fullFence();
          flag.setOpaque(true);
        }
        case FENCE_TOO_LATE -> {
          flag.setOpaque(true);
          VarHandle.releaseFence();
        }
        case OPAQUE -> flag.setOpaque(true);
      }
    }
  }

  enum Load {
    VOLATILE,
    ACQUIRE,
    ACQUIRE_FENCE,
    OPAQUE;

    void await(AtomicBoolean flag) {
      while (!(this == VOLATILE
          ? flag.get()
          : this == ACQUIRE ? flag.getAcquire() : flag.getOpaque())) {
        Thread.onSpinWait();
      }
      if (this == ACQUIRE_FENCE) {
        VarHandle.acquireFence();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "VOLATILE, VOLATILE, true",
    "RELEASE, ACQUIRE, true",
    "CAS, ACQUIRE, true",
    "RELEASE_FENCE, ACQUIRE_FENCE, true",
    "RELEASE_FENCE, ACQUIRE, true",
    "FULL_FENCE, ACQUIRE, true",
    "RELEASE, ACQUIRE_FENCE, true",
    "VOLATILE, OPAQUE, false",
    "RELEASE, OPAQUE, false",
    "RELEASE_FENCE, OPAQUE, false",
    "FENCE_TOO_LATE, ACQUIRE, false",
    "OPAQUE, VOLATILE, false",
    "OPAQUE, ACQUIRE_FENCE, false"
  })
  void bothSidesMustTakePart(Store store, Load load, boolean ordered) {
    Box.assertRacesUnless(
        ordered,
        () -> {
          AtomicBoolean flag = new AtomicBoolean();
          new Box().handOver(() -> store.raise(flag), () -> load.await(flag));
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aVolatileFieldOrdersOnlyItsOwnReaders(boolean sameField) {
    Box.assertRacesUnless(
        sameField,
        () -> {
          Flag written = new Flag();
          Flag read = sameField ? written : new Flag();
          Box box = new Box();
          box.handOver(
              () -> {
                written.field = true;
                box.post();
              },
              () -> {
                box.awaitPost();
                assertEquals(sameField, read.field);
              });
        });
  }
}
