package dev.heddle.internal.schedule;

/**
 * One step of an execution. Texts that do not apply are empty.
 *
 * @param thread the thread's path in the spawn tree: "0" runs the scenario, "0.2" is its second
 *     child
 * @param action a short verb phrase, such as "read", "lock", "start", {@link #BUFFER} or {@link
 *     #FLUSH}
 * @param target what is acted on, such as "Account.balance", "int[3]" or "Object"
 * @param object tells apart the objects behind equal targets, counting from 1; 0 for none
 * @param value what was read, written or chosen, for people only
 * @param option the alternative that a choice took; for a buffered store and its flush, the number
 *     of the store in its thread, counting from 1; otherwise 0
 * @param at the innermost source line outside the JDK, as "File.java:12"
 * @param within the JDK method that this line called, as "HashMap.put"
 * @param source for a step that reads, the number of the write, update or buffer step whose value
 *     it took, counting from 1; 0 for none
 * @param local whether no other thread touches its target in this execution
 */
public record Step(
    String thread,
    String action,
    String target,
    int object,
    String value,
    int option,
    String at,
    String within,
    int source,
    boolean local,
    Caption caption) {

  /** A store enters its thread's buffer. */
  public static final String BUFFER = "buffer";

  /** A buffered store reaches memory. */
  public static final String FLUSH = "flush";

  /** A thread takes its first step. */
  public static final String BEGIN = "begin";

  /** No thread can run, so virtual time jumps. The thread of such a step is empty. */
  public static final String IDLE = "idle";

  public Step marked(String note) {
    return new Step(
        thread,
        action,
        target,
        object,
        value,
        option,
        at,
        within,
        source,
        local,
        caption.marked(note));
  }
}
