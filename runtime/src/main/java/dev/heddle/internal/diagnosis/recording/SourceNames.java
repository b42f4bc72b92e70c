package dev.heddle.internal.diagnosis.recording;

import dev.heddle.internal.heap.Block;
import dev.heddle.internal.heap.Cell;
import dev.heddle.internal.heap.Tracked;
import dev.heddle.internal.heap.layout.FieldInfo;
import dev.heddle.internal.heap.layout.Layout;
import dev.heddle.internal.heap.layout.Raw;
import dev.heddle.internal.report.table.Targets;
import dev.heddle.internal.scheduler.step.DebugInfo;
import dev.heddle.internal.scheduler.step.Frames;
import java.lang.StackWalker.StackFrame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.Condition;
import org.jspecify.annotations.Nullable;

/**
 * Names the objects of one execution whose classes say nothing, such as atomics, arrays and locks,
 * after the field or variable through which own code reaches them. A name that is met for two
 * objects is used for neither, unless the objects that hold them tell them apart.
 */
final class SourceNames {
  /** The better first. */
  private enum Kind {
    FIELD,
    VARIABLE,
    PARAMETER
  }

  private record Name(Kind kind, String text) {}

  private static final int MAX_OBJECTS = 10_000;

  private final OwnCode ownCode;
  private final DebugInfo debugInfo;
  private final Descriptions descriptions;
  private final Map<Object, List<Name>> names = new IdentityHashMap<>();

  /** The objects that each name was met for, each with the object whose field it is. */
  private final Map<Name, IdentityHashMap<Object, Object>> bearers = new HashMap<>();

  SourceNames(OwnCode ownCode, DebugInfo debugInfo, Descriptions descriptions) {
    this.ownCode = ownCode;
    this.debugInfo = debugInfo;
    this.descriptions = descriptions;
  }

  /** Own code reads a field. */
  void read(Object holder, FieldInfo field) {
    Object value = field.type == 'L' ? Raw.UNSAFE.getReference(holder, field.offset) : null;
    if (value == null
        || !needsName(value)
        || !ownCode.includes(holder instanceof Class<?> type ? type : holder.getClass())) {
      return;
    }
    // Java keeps a captured variable in a field val$name, and Kotlin in one called $name.
    String variable =
        field.name.substring(
            field.name.startsWith("val$") ? 4 : field.name.startsWith("$") ? 1 : 0);
    if (!variable.contains("$")) {
      add(
          value,
          holder,
          variable.equals(field.name)
              ? new Name(Kind.FIELD, Descriptions.field(field))
              : new Name(Kind.VARIABLE, variable));
    }
  }

  /** Own code acts on an object, by an instruction or through a call. */
  void use(Object object, Locator.Place place) {
    StackFrame own = place.own();
    StackFrame called = place.called();
    if (own == null || !needsName(object) || (called != null && !isReceiver(object, called))) {
      return;
    }
    DebugInfo.Operand operand = debugInfo.operandOf(own);
    if (operand != null) {
      Kind kind =
          operand.name().contains(".")
              ? Kind.FIELD
              : operand.isParameter() ? Kind.PARAMETER : Kind.VARIABLE;
      add(object, object, new Name(kind, operand.name()));
    }
  }

  /** For when the execution has ended; empty if the source has no name for it. */
  String of(Cell cell) {
    return Descriptions.isEnvironment(cell)
        ? ""
        : of(cell.object, cell.offset, cell.family instanceof FieldInfo field ? field : null);
  }

  String of(Tracked object, long offset, @Nullable FieldInfo field) {
    String name = best(object.reference());
    if (name.isEmpty() || offset < 0 || Descriptions.isLibrarySynchronizer(object.reference())) {
      return name;
    } else if (field == null) {
      return name + "[" + object.layout().indexOf(offset) + "]";
    }
    return object.layout().instanceFields.length == 1 ? name : name + "." + field.name;
  }

  private String best(Object object) {
    for (Kind kind : Kind.values()) {
      for (Name name : names.getOrDefault(object, List.of())) {
        String text = name.kind == kind ? spell(name, object) : "";
        if (!text.isEmpty()) {
          return text;
        }
      }
    }
    return "";
  }

  private String spell(Name name, Object object) {
    Map<Object, Object> holders = Objects.requireNonNull(bearers.get(name));
    Object holder = Objects.requireNonNull(holders.get(object));
    if (holders.size() == 1) {
      return name.text;
    }
    boolean isToldApart =
        name.kind == Kind.FIELD
            && holder != object
            && !(holder instanceof Class)
            && holders.values().stream().filter(other -> other == holder).count() == 1;
    return isToldApart ? Targets.numbered(name.text, descriptions.number(holder)) : "";
  }

  private void add(Object named, Object holder, Name name) {
    Object object = contentOf(named);
    IdentityHashMap<Object, Object> holders =
        bearers.computeIfAbsent(name, first -> new IdentityHashMap<>());
    // Past the limit an object still spoils a name, though it gets none.
    if ((names.size() < MAX_OBJECTS || holders.size() < 2)
        && holders.putIfAbsent(object, holder) == null) {
      names.computeIfAbsent(object, first -> new ArrayList<>()).add(name);
    }
  }

  private boolean needsName(Object object) {
    return !(object instanceof Thread || object instanceof Class || object instanceof Block)
        && !ownCode.includes(object.getClass());
  }

  /** A method may work on other objects of its class too, but hardly one of a class so simple. */
  private static boolean isReceiver(Object object, StackFrame called) {
    Class<?> type = called.getDeclaringClass();
    if (!Frames.isJdk(type)
        || (Layout.of(type).instanceFields.length != 1 && !(object instanceof Condition))) {
      return false;
    }
    return type.isInstance(object) || isContent(object, type);
  }

  /** The steps of a lock or an atomic array are on an object that it wraps. */
  private static Object contentOf(Object object) {
    FieldInfo[] fields = Layout.of(object.getClass()).instanceFields;
    Object content =
        fields.length == 1 && fields[0].isFinal && fields[0].type == 'L'
            ? Raw.UNSAFE.getReference(object, fields[0].offset)
            : null;
    return content != null && isContent(content, object.getClass()) ? content : object;
  }

  private static boolean isContent(Object object, Class<?> wrapper) {
    return object.getClass().isArray()
        ? wrapper.getPackageName().endsWith(".atomic") && wrapper.getName().endsWith("Array")
        : Descriptions.isLibrarySynchronizer(object) && object.getClass().getNestHost() == wrapper;
  }
}
