package dev.heddle.internal.schedule;

/**
 * What a step means to a reader. A replay compares none of it. Texts that do not apply are empty.
 *
 * @param call the library method that the test's own code called, unless it is {@link Step#within}
 * @param calledAt the line of that call
 * @param result on the last step of a call that returned, its value or {@link #NO_VALUE}
 * @param timeout on a wait whose time ran out, how long that was
 * @param mark why the step's order decides the failure
 */
public record Caption(String call, String calledAt, String result, String timeout, String mark) {
  public static final Caption NONE = new Caption("", "", "", "", "");

  /** The result of a method that returns nothing. */
  public static final String NO_VALUE = "void";
}
