package dev.heddle.internal.diagnosis.recording;

import dev.heddle.internal.execution.Instrumenter;
import dev.heddle.internal.scheduler.step.CallKey;
import dev.heddle.internal.scheduler.step.Frames;
import java.lang.StackWalker.StackFrame;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Finds where a thread is, as the author of the test sees it. */
final class Locator {
  /**
   * A thread's position.
   *
   * @param own the innermost frame of the test's own code
   * @param called the method of the JDK or a library that this frame called, if it is in one
   * @param call as "Cache.put"; without own code on the stack, the outermost method of a library
   * @param library the innermost library above the own frame; empty if there is only the JDK
   * @param host without own code on the stack, the library that {@code call} belongs to
   */
  record Place(
      @Nullable StackFrame own,
      @Nullable StackFrame called,
      String call,
      String library,
      String host) {
    static final Place UNKNOWN = new Place(null, null, "", "", "");

    boolean isInOwnCode() {
      return own != null && called == null;
    }

    String line() {
      return own == null ? "" : Frames.line(own);
    }

    /** The {@link CallKey} of its call, or 0. */
    int key() {
      return own == null || called == null
          ? 0
          : CallKey.of(own.getClassName(), own.getLineNumber(), called.getMethodName());
    }
  }

  private static final StackWalker WALKER =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

  private final OwnCode ownCode;
  private final Instrumenter agent;

  Locator(OwnCode ownCode, Instrumenter agent) {
    this.ownCode = ownCode;
    this.agent = agent;
  }

  /** That of the calling thread. */
  Place here() {
    return WALKER.walk(frames -> find(frames.iterator()));
  }

  private Place find(Iterator<StackFrame> frames) {
    StackFrame called = null;
    StackFrame outermost = null;
    String library = "";
    while (frames.hasNext()) {
      StackFrame frame = frames.next();
      if (Frames.isBottom(frame)) {
        break;
      } else if (Frames.isHeddle(frame.getClassName()) || Frames.isPlumbing(frame.getClassName())) {
        continue;
      } else if (ownCode.includes(frame)
          && (called == null || !agent.isWoven(called.getClassName(), called.getMethodName()))) {
        return new Place(frame, called, called == null ? "" : nameOf(called), library, "");
      }
      called = frame;
      String its = ownCode.libraryOf(frame.getDeclaringClass());
      library = library.isEmpty() ? its : library;
      // Every thread starts in a method of this name, so it says nothing.
      boolean telling = outermost == null || !frame.getMethodName().equals("run");
      outermost = !its.isEmpty() && telling ? frame : outermost;
    }
    return outermost == null
        ? Place.UNKNOWN
        : new Place(
            null,
            null,
            nameOf(outermost),
            library,
            ownCode.libraryOf(outermost.getDeclaringClass()));
  }

  private String nameOf(StackFrame called) {
    String owner = visibleOwner(called).getName();
    return owner.substring(owner.lastIndexOf('.') + 1) + "." + called.getMethodName();
  }

  /** A generated class goes by the type that it stands in for. */
  private Class<?> visibleOwner(StackFrame frame) {
    Class<?> type = frame.getDeclaringClass();
    if (!ownCode.isGenerated(frame)) {
      return type;
    }
    Class<?> parent = type.getSuperclass();
    if (parent != null && !Frames.isJdk(parent)) {
      return parent;
    }
    return type.getInterfaces().length > 0 ? type.getInterfaces()[0] : type;
  }
}
