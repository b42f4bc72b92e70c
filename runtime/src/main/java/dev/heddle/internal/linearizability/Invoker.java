package dev.heddle.internal.linearizability;

import dev.heddle.internal.linearizability.history.Reply;
import dev.heddle.internal.linearizability.scenario.Menu;
import dev.heddle.internal.loop.record.Activity;
import dev.heddle.internal.scheduler.Strand;
import dev.heddle.internal.scheduler.step.Ending;
import java.util.concurrent.Callable;

/** Runs the user's code for a sealed strand, as explored code. */
final class Invoker {
  private final Menu menu;

  /** The objects before this one were made before the check, and are alike in every execution. */
  private final int firstOwnObject;

  Invoker(Strand checker, Menu menu) {
    this.menu = menu;
    this.firstOwnObject = checker.heap.objectCount();
  }

  Object make(Strand strand, Callable<?> factory, String role) {
    Object made;
    strand.setMode(Strand.EXPLORED);
    try {
      made = factory.call();
    } catch (Exception e) {
      strand.setMode(Strand.SEALED);
      throw new IllegalStateException(
          "The " + role + " could not be made: " + Ending.describe(e), e);
    } finally {
      strand.setMode(Strand.SEALED);
    }
    strand.unwindIfOver();
    if (made == null) {
      throw new IllegalStateException("The factory of the " + role + " returned null.");
    }
    return made;
  }

  /** An exception is a reply. An {@link Error}, such as a failed assertion, fails the test. */
  Reply call(Strand strand, int call, Object structure) {
    Activity.of(strand).noteEffect();
    Reply reply;
    try {
      strand.setMode(Strand.EXPLORED);
      Object value = menu.run(call, structure);
      strand.setMode(Strand.SEALED);
      reply = new ResultCopier(strand, firstOwnObject).of(value);
    } catch (Exception e) {
      strand.setMode(Strand.SEALED);
      reply = Reply.thrown(e);
    } finally {
      strand.setMode(Strand.SEALED);
    }
    strand.unwindIfOver();
    return reply;
  }
}
