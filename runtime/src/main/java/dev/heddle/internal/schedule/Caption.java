package dev.heddle.internal.schedule;

import java.util.List;

/**
 * What a step means to a reader. A replay compares none of it. Texts that do not apply are empty.
 *
 * @param call the library method that the test's own code called, unless it is {@link Step#within};
 *     where the thread has no own code on its stack, the library's outermost method
 * @param calledAt the line of that call
 * @param library where the thread has no own code on its stack, the library that is at work
 * @param name the target as the source calls it, such as "Tickets.n" for an atomic's value
 * @param result on the last step of a call that returned, its value or {@link #NO_VALUE}
 * @param timeout on a wait whose time ran out, how long that was
 * @param mark why the step's order decides the failure
 * @param hidden what own code went on to do to shared data, which needed no step: each is a "read",
 *     a "write" or a {@link #CALL}
 */
public record Caption(
    String call,
    String calledAt,
    String library,
    String name,
    String result,
    String timeout,
    String mark,
    List<Step> hidden) {
  public static final Caption NONE = new Caption("", "", "", "", "", "", "", List.of());

  /** The result of a method that returns nothing. */
  public static final String NO_VALUE = "void";

  /** The action of a whole call that took no step. */
  public static final String CALL = "call";

  Caption marked(String note) {
    return new Caption(call, calledAt, library, name, result, timeout, note, hidden);
  }
}
