package dev.heddle.internal.diagnosis.recording;

import dev.heddle.internal.heap.Block;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.heap.layout.Layout;
import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.report.table.Targets;
import dev.heddle.internal.schedule.Caption;
import dev.heddle.internal.schedule.Step;
import dev.heddle.internal.scheduler.step.Frames;
import dev.heddle.internal.scheduler.step.Variable;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/** Names for the objects and values of one execution. No code of the program is called for them. */
public final class Descriptions {
  private static final int MAX_STRING = 24;

  private final Map<Object, Integer> numbers = new IdentityHashMap<>();
  private final Map<String, Integer> counts = new HashMap<>();

  public static String step(List<Step> steps, int place) {
    if (place >= steps.size()) {
      return "the end";
    }
    Step step = steps.get(place);
    return "\""
        + (step.action() + " " + step.target()).trim()
        + "\""
        + (step.thread().isEmpty() ? "" : " in thread " + step.thread())
        + (step.at().isEmpty() ? "" : " at " + step.at());
  }

  public static String target(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    Object object = cell.object.reference();
    if (Variable.CLOCK.is(cell)) {
      return "clock";
    } else if (Variable.SPURIOUS_WAKEUPS.is(cell)) {
      return "spurious wake-ups";
    } else if (cell.isOffHeap()) {
      return "off-heap[" + ((Block) object).indexOf(cell.offset) + "]";
    } else if (cell.isModel() || isLibrarySynchronizer(object)) {
      return object instanceof Thread ? "Thread" : typeName(object);
    }
    return target(cell.object, cell.offset, cell.family instanceof FieldInfo field ? field : null);
  }

  /** An array's element has no field. */
  static String target(Tracked object, long offset, @Nullable FieldInfo field) {
    return field != null
        ? field(field)
        : simpleName(object.reference().getClass().getComponentType().getTypeName())
            + ("[" + object.layout().indexOf(offset) + "]");
  }

  static String field(FieldInfo field) {
    return simpleName(field.owner) + "." + field.name;
  }

  /** Whether a cell belongs to no object of the program. */
  static boolean isEnvironment(Cell cell) {
    return Variable.CLOCK.is(cell) || Variable.SPURIOUS_WAKEUPS.is(cell) || cell.isOffHeap();
  }

  int number(@Nullable Cell cell) {
    return cell == null ? 0 : numberOfOwner(cell.object.reference());
  }

  /** Counts the objects of each type in order of appearance; 0 for a class or a thread. */
  int numberOfOwner(Object object) {
    return object instanceof Class || object instanceof Thread ? 0 : number(object);
  }

  String numbered(Cell cell) {
    return Targets.numbered(target(cell), number(cell));
  }

  /** What the running thread sees in a cell. */
  String value(Cell cell) {
    if (cell.isModel() || cell.isGone()) {
      return "";
    }
    char type = cell.family instanceof FieldInfo f ? f.type : cell.object.layout().elementType;
    // It keeps its truth in an int.
    boolean isTruth =
        type == 'I'
            && cell.family instanceof FieldInfo f
            && f.owner.equals(AtomicBoolean.class.getName());
    return reference(valueAt(cell.base(), cell.offset, cell.width, isTruth ? 'Z' : type));
  }

  /** Boxed if it is primitive. */
  static @Nullable Object valueAt(Tracked object, long offset, @Nullable FieldInfo field) {
    Layout layout = object.layout();
    return field == null
        ? valueAt(object.reference(), offset, layout.elementWidth, layout.elementType)
        : valueAt(object.reference(), offset, field.width, field.type);
  }

  private static @Nullable Object valueAt(
      @Nullable Object base, long offset, int width, char type) {
    if (width == Raw.REFERENCE) {
      return Raw.UNSAFE.getReference(base, offset);
    }
    long bits = Raw.bits(base, offset, width);
    return switch (type) {
      case 'Z' -> Boolean.valueOf(bits != 0);
      case 'C' -> Character.valueOf((char) bits);
      case 'F' -> Float.valueOf(Float.intBitsToFloat((int) bits));
      case 'D' -> Double.valueOf(Double.longBitsToDouble(bits));
      default -> Long.valueOf(bits);
    };
  }

  /** A method without a value gives {@code void.class}. */
  String result(@Nullable Object value) {
    return value == void.class ? Caption.NO_VALUE : reference(value);
  }

  String reference(@Nullable Object value) {
    if (value instanceof String text) {
      return "\""
          + (text.length() > MAX_STRING ? text.substring(0, MAX_STRING) + "..." : text)
          + "\"";
    } else if (value instanceof Character letter) {
      return "'" + letter + "'";
    } else if (value instanceof Enum<?> constant) {
      return constant.name();
    } else if (value instanceof Thread thread) {
      return thread.getName();
    } else if (value == null || isBox(value)) {
      return String.valueOf(value);
    }
    return value instanceof Class ? typeName(value) : typeName(value) + "#" + number(value);
  }

  int number(Object object) {
    Integer number = numbers.get(object);
    if (number == null) {
      String family = family(object);
      number = counts.getOrDefault(family, 0) + 1;
      counts.put(family, number);
      numbers.put(object, number);
    }
    return number;
  }

  /** A field goes by the class that declares it, so the subclasses of that share their numbers. */
  private static String family(Object object) {
    Class<?> root = object.getClass();
    while (!Frames.isJdk(root)
        && root.getSuperclass() != null
        && !Frames.isJdk(root.getSuperclass())) {
      root = root.getSuperclass();
    }
    return root == object.getClass() ? typeName(object) : simpleName(root.getName());
  }

  public static boolean isBox(Object value) {
    return (value instanceof Number || value instanceof Boolean)
        && value.getClass().getName().startsWith("java.lang.");
  }

  static boolean isLibrarySynchronizer(Object object) {
    return object instanceof AbstractOwnableSynchronizer
        && Frames.isJdk(object.getClass())
        && object.getClass().getName().endsWith("Sync");
  }

  private static String typeName(Object object) {
    if (object instanceof Class<?> type) {
      return simpleName(type.getTypeName()) + ".class";
    } else if (object instanceof Condition && Frames.isJdk(object.getClass())) {
      return "Condition";
    }
    Class<?> type = object.getClass();
    return simpleName((isLibrarySynchronizer(object) ? type.getNestHost() : type).getTypeName());
  }

  /** Without its package and enclosing classes; an anonymous class keeps the one around it. */
  private static String simpleName(String binaryName) {
    int lambda = binaryName.indexOf("$$Lambda");
    if (lambda >= 0) {
      return "lambda";
    }
    String name = binaryName.substring(binaryName.lastIndexOf('.') + 1);
    String inner = name.substring(name.lastIndexOf('$') + 1);
    boolean vague = inner.isEmpty() || Character.isDigit(inner.charAt(0));
    return vague ? name : inner;
  }
}
