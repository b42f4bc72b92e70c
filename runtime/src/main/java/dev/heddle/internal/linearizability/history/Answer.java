package dev.heddle.internal.linearizability.history;

import dev.heddle.internal.collect.Ints;
import dev.heddle.internal.linearizability.scenario.Menu;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the specification gives for the last of a sequence of calls. The answers form a tree, whose
 * root stands for no calls. One counts as known only once the specification has repeated it.
 */
public final class Answer {
  private final @Nullable Answer parent;
  private final int call;
  private final @Nullable Answer[] next;
  private @Nullable Reply reply;
  private int repeats;
  private boolean blocks;
  private @Nullable String fault;

  /** The root, for a menu of so many calls. */
  public Answer(int calls) {
    this(null, -1, calls);
  }

  private Answer(@Nullable Answer parent, int call, int calls) {
    this.parent = parent;
    this.call = call;
    this.next = new Answer[calls];
  }

  public Answer after(int nextCall) {
    Answer child = next[nextCall];
    if (child == null) {
      child = new Answer(this, nextCall, next.length);
      next[nextCall] = child;
    }
    return child;
  }

  /**
   * Takes in what a run gave.
   *
   * @param again whether another instance has made the same calls in this execution
   */
  public void give(Reply given, boolean again, Menu menu) {
    if (reply == null && !blocks) {
      reply = given;
    } else if (reply == null || !reply.matches(given)) {
      differ(given.deed(), given.fragile(), menu);
    } else if (again) {
      repeats++;
    }
  }

  /** Takes in that the call did not end. */
  public void block(Menu menu) {
    if (reply == null) {
      blocks = true;
    } else {
      differ("blocks", false, menu);
    }
  }

  /** Takes in that no verdict can rest on it, and why. */
  public void refuse(String why) {
    fault = fault == null ? why : fault;
  }

  /** Whether no further call can follow it. */
  public boolean isLast() {
    return blocks || fault != null;
  }

  /** A fragile reply has to be the same in a second execution too. */
  boolean isKnown() {
    return isLast() || (reply != null && repeats >= (reply.fragile() ? 2 : 1));
  }

  /** Of one that is known. It is null if the call blocks. */
  @Nullable Reply reply() {
    if (fault != null) {
      throw new IllegalStateException(fault);
    }
    return reply;
  }

  /** The calls that lead here, with its own. */
  Ints path() {
    Ints path = parent == null ? new Ints() : parent.path();
    if (parent != null) {
      path.add(call);
    }
    return path;
  }

  /** As "poll() after offer(1), peek()". */
  public String describe(Menu menu) {
    Ints path = path();
    List<String> earlier = new ArrayList<>();
    for (int i = 0; i < path.size() - 1; i++) {
      earlier.add(menu.label(path.get(i)));
    }
    return menu.label(call)
        + (earlier.isEmpty() ? " as the first call" : " after " + String.join(", ", earlier));
  }

  private void differ(String deed, boolean fragile, Menu menu) {
    refuse(
        "The specification does not repeat: "
            + describe(menu)
            + (" "
                + (reply == null ? "blocks" : reply.deed())
                + " in one run, and "
                + deed
                + " in another. ")
            + (fragile
                ? "Results are compared with equals, so return values, or give their class an equals and a hashCode."
                : "Each run needs a new instance, whose results depend on its calls alone."));
  }
}
