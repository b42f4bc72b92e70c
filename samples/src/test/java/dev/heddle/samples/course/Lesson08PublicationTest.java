package dev.heddle.samples.course;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Heddle;
import dev.heddle.MemoryModel;
import dev.heddle.Options;
import dev.heddle.Verdict;
import dev.heddle.junit.ExploreInterleavings;
import dev.heddle.samples.Threads;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

/**
 * Under PSO, stores to different fields may reach memory out of order, so a flag can arrive before
 * the data that it announces. A release store keeps the order.
 */
class Lesson08PublicationTest {
  static final class Mailbox {
    final AtomicBoolean ready = new AtomicBoolean();
    int letter;

    void postPlainly() {
      letter = 42;
      ready.setPlain(true);
    }

    void postWithRelease() {
      letter = 42;
      ready.setRelease(true);
    }

    void check() {
      if (ready.getAcquire()) {
        assertEquals(42, letter);
      }
    }
  }

  @ExploreInterleavings(memoryModel = MemoryModel.TSO)
  void aPlainFlagWorksUnderTso() throws InterruptedException {
    Mailbox mailbox = new Mailbox();
    Threads.runTogether(mailbox::postPlainly, mailbox::check);
  }

  @Test
  void aPlainFlagFailsUnderPso() {
    Options pso = Options.defaults().withMemoryModel(MemoryModel.PSO);

    assertEquals(Verdict.FAILED, Heddle.explore(pso, this::aPlainFlagWorksUnderTso).verdict());
  }

  @ExploreInterleavings(memoryModel = MemoryModel.PSO)
  void aReleasedFlagWorksUnderPso() throws InterruptedException {
    Mailbox mailbox = new Mailbox();
    Threads.runTogether(mailbox::postWithRelease, mailbox::check);
  }
}
