package dev.heddle.internal.worker.wire;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.ObjectInputStream;
import org.junit.jupiter.api.Test;

class ThrownTest {
  private static final class Own extends RuntimeException {
    private static final long serialVersionUID = 1;
    static boolean isKnown;

    private void readObject(ObjectInputStream in) throws IOException, ClassNotFoundException {
      if (!isKnown) {
        throw new ClassNotFoundException();
      }
      in.defaultReadObject();
    }
  }

  @Test
  void anExceptionKeepsItsClassThroughAJvmThatLacksIt() {
    Own.isKnown = false;
    Throwable between = sent(new Own());
    assertThat(between).isNotInstanceOf(Own.class);
    Own.isKnown = true;
    assertThat(sent(between)).isInstanceOf(Own.class);
  }

  private static Throwable sent(Throwable thrown) {
    return RecordCodec.decode(Throwable.class, RecordCodec.encode(Throwable.class, thrown));
  }
}
